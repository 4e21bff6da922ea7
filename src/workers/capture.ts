// Decodes every board's bytes, keeps their averages and writes takes. Only a crash ends it.
import { expose } from 'comlink';
import type { Recording, Waypoint } from '../core/campaign/recording';
import type { Problem } from '../core/common/outcome';
import type { PortCommand } from '../core/field/boards/board-driver';
import type { RecentPacket } from '../core/field/boards/stream-monitor';
import {
  type CaptureStatus,
  type Clocks,
  type TakeRequest,
  Capture,
} from '../core/field/capture/capture';
import type { TakeProgress } from '../core/field/capture/take-recorder';
import type { Endpoints } from '../core/field/decoding/protocol';
import { type UnsavedTake, TakeSaver } from '../storage/take-saver';
import { announceAlive } from './alive';

export interface Arrival {
  boardId: string;
  timeMs: number;
  /** Null where the port reported that it lost bytes. */
  bytes: Uint8Array | null;
}

export interface TakeStatus extends TakeProgress {
  id: string;
  savedReadings: number;
  /** Those of a walk, so far. */
  waypoints: Waypoint[];
  /** Whether any of the tag's motion has been recorded. */
  hasMotion: boolean;
  saveProblem: Problem | null;
  /** The take, once it has ended and is on disk. */
  saved: Recording | null;
}

export type PortCommands = (PortCommand & { boardId: string })[];

const SAVE_EVERY_MS = 200;

const capture = new Capture();
let listener: MessagePort | null = null;
let saver: TakeSaver | null = null;
setInterval(() => void saver?.flush(), SAVE_EVERY_MS);

function takeStatus({ recorder, savedReadings, problem, complete }: TakeSaver): TakeStatus {
  const { recording } = recorder;
  const saved = complete ? recording : null;
  const { id, waypoints = [], motion } = recording;
  const walk = { waypoints, hasMotion: motion !== undefined };
  return { ...recorder.progress(), ...walk, id, savedReadings, saveProblem: problem, saved };
}

/** Sends the tags' new readings to the listener, and returns the commands for the serial ports. */
function dispatch(): PortCommands {
  const readings = capture.drainReadings();
  if (readings.length > 0) listener?.postMessage(readings);
  return capture.drainCommands();
}

const api = {
  openBoard: capture.openBoard.bind(capture),
  closeBoard: capture.closeBoard.bind(capture),
  adjust: capture.adjust.bind(capture),
  configure: capture.configure.bind(capture),
  stopTake: capture.stopTake.bind(capture),
  markWaypoint: capture.markWaypoint.bind(capture),
  recalibrate: capture.recalibrate.bind(capture),
  cancelTake: capture.cancelTake.bind(capture),
  recentPackets: (boardId: string): RecentPacket[] =>
    capture.monitorOf(boardId)?.followed?.recentPackets ?? [],
  latestBytes: (boardId: string): Uint8Array =>
    capture.monitorOf(boardId)?.driver.latestBytes ?? new Uint8Array(0),

  unsavedTake: (): UnsavedTake | null => saver?.unsavedTake() ?? null,

  follow(boardId: string, endpoints: Endpoints | null): void {
    const monitor = capture.monitorOf(boardId);
    if (monitor) monitor.chosen = endpoints;
  },

  reopened(boardId: string, baudRate: number, nowMs: number): PortCommands {
    capture.monitorOf(boardId)?.driver.reopened(baudRate, nowMs);
    return dispatch();
  },

  receive(arrivals: Arrival[]): PortCommands {
    for (const { boardId, bytes, timeMs } of arrivals) {
      if (bytes) capture.receive(boardId, bytes, timeMs);
      else capture.noteReadError(boardId, timeMs);
    }
    return dispatch();
  },

  /** Sends every packet's level straight to another worker. The port replaces any earlier one. */
  sendLevelsTo(port: MessagePort | null): void {
    listener?.close();
    listener = port;
  },

  startTake(campaignId: string, request: TakeRequest, now: Clocks): void {
    if (saver && !saver.complete) throw new Error('The last take has not been saved yet.');
    saver = new TakeSaver(campaignId, capture.startTake(request, now));
  },

  tick(now: Clocks): CaptureStatus & { take: TakeStatus | null; commands: PortCommands } {
    return { ...capture.tick(now), take: saver && takeStatus(saver), commands: dispatch() };
  },
};

export type CaptureApi = typeof api;
expose(api);
announceAlive();
