// Decodes every board's bytes, keeps their averages and writes takes. It is never terminated.
import { expose } from 'comlink';
import type { Recording } from '../src/core/campaign/recording';
import type { BoardStatus, Sample } from '../src/core/capture/board-monitor';
import { Capture, type Clocks, type TakeRequest } from '../src/core/capture/capture';
import type { TakeProgress } from '../src/core/capture/take-recorder';
import type { Problem } from '../src/core/outcome';
import { TakeSaver } from '../src/storage/take-saver';

export interface Arrival {
  boardId: string;
  timeMs: number;
  /** Null where the port reported that it lost bytes. */
  bytes: Uint8Array | null;
}

export interface TakeStatus extends TakeProgress {
  id: string;
  savedReadings: number;
  saveProblem: Problem | null;
  /** The take, once it has ended and is on disk. */
  saved: Recording | null;
}

const SAVE_EVERY_MS = 200;

const capture = new Capture();
let listener: MessagePort | null = null;
let saver: TakeSaver | null = null;
setInterval(() => void saver?.flush(), SAVE_EVERY_MS);

function takeStatus({ recorder, savedReadings, problem, complete }: TakeSaver): TakeStatus {
  const { recording } = recorder;
  const saved = complete ? recording : null;
  return { ...recorder.progress(), id: recording.id, savedReadings, saveProblem: problem, saved };
}

const api = {
  openBoard: capture.openBoard.bind(capture),
  closeBoard: capture.closeBoard.bind(capture),
  setOffset: capture.setOffset.bind(capture),
  setTruePosition: capture.setTruePosition.bind(capture),
  rejoin: capture.rejoin.bind(capture),
  stopTake: capture.stopTake.bind(capture),
  samples: (boardId: string): Sample[] => capture.samples(boardId),

  receive(arrivals: Arrival[]): void {
    const levels = arrivals.flatMap(({ boardId, bytes, timeMs }) => {
      if (bytes) return capture.receive(boardId, bytes, timeMs);
      capture.readError(boardId, timeMs);
      return [];
    });
    if (levels.length > 0) listener?.postMessage(levels);
  },

  /** Sends every packet's level to a port, past the page, in place of any earlier port. */
  sendLevelsTo(port: MessagePort | null): void {
    listener?.close();
    listener = port;
  },

  startTake(campaignId: string, request: TakeRequest, now: Clocks): void {
    if (saver && !saver.complete) throw new Error('The last take has not been saved yet.');
    saver = new TakeSaver(campaignId, capture.startTake(request, now));
  },

  tick(now: Clocks): { boards: Record<string, BoardStatus>; take: TakeStatus | null } {
    return { boards: capture.tick(now), take: saver && takeStatus(saver) };
  },
};

export type CaptureApi = typeof api;
expose(api);
