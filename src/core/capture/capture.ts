import { known } from '../collections';
import type { Position } from '../campaign/geometry';
import type { Recording } from '../campaign/recording';
import { median } from '../statistics';
import { BoardMonitor, type BoardStatus, type Sample } from './board-monitor';
import { TakeRecorder, type TakeRule } from './take-recorder';

/** Simulated boards keep their own time, which may run fast. */
export type ClockName = 'serial' | 'simulated';
export type Clocks = Record<ClockName, number>;

export interface TakeRequest {
  recording: Recording;
  /** The board behind each link of the recording; null where there is none yet. */
  boardIds: (string | null)[];
  rule: TakeRule;
  clock: ClockName;
}

export interface BoardLevel {
  boardId: string;
  /** The sender; empty where the format names none. */
  tag: string;
  timeMs: number;
  levelDbm: number;
}

/** Routes every board's bytes to its monitor and to the take being recorded. */
export class Capture {
  readonly #boards = new Map<string, { monitor: BoardMonitor; clock: ClockName }>();
  #take: (Pick<TakeRequest, 'boardIds' | 'clock'> & { recorder: TakeRecorder }) | null = null;
  #truePosition: Position | null = null;

  /** Starts a board afresh, as when it is first opened or its baud rate changes. */
  openBoard(id: string, offsetDb: number, clock: ClockName, now: Clocks): void {
    this.#boards.set(id, { monitor: new BoardMonitor(offsetDb, now[clock]), clock });
  }

  closeBoard(id: string, now: Clocks): void {
    this.#boards.delete(id);
    const index = this.#linkOf(id);
    if (!this.#take || index === null) return;
    this.#take.boardIds[index] = null;
    this.#take.recorder.noteOnLink(index, 'disconnect', now[this.#take.clock]);
  }

  setOffset(id: string, offsetDb: number): void {
    const board = this.#boards.get(id);
    if (board) board.monitor.offsetDb = offsetDb;
  }

  /** Gives the packets' levels, for whoever follows them live. */
  receive(id: string, bytes: Uint8Array, timeMs: number): BoardLevel[] {
    const monitor = this.#boards.get(id)?.monitor;
    if (!monitor) return [];
    const index = this.#linkOf(id);
    const truth = this.#take?.recorder.recording.kind === 'track' ? this.#truePosition : null;
    return monitor.receive(bytes, timeMs).map((packet) => {
      if (index !== null) this.#take?.recorder.add(index, packet, timeMs, truth);
      return { boardId: id, tag: '', timeMs, levelDbm: packet.level - monitor.offsetDb };
    });
  }

  /** Where a simulated tag is, which a track records with each packet. */
  setTruePosition(position: Position | null): void {
    this.#truePosition = position;
  }

  readError(id: string, timeMs: number): void {
    this.#boards.get(id)?.monitor.bytesWereLost();
    const index = this.#linkOf(id);
    if (index !== null) this.#take?.recorder.noteOnLink(index, 'noteReadError', timeMs);
  }

  startTake({ recording, boardIds, rule, clock }: TakeRequest, now: Clocks): TakeRecorder {
    const monitors = known(boardIds.map((id) => this.#boards.get(id ?? '')?.monitor));
    const periodMs = median(known(monitors.map((monitor) => monitor.periodMs))) ?? rule.periodMs;
    const lastHeardMs = Math.max(...monitors.map((monitor) => monitor.lastHeardMs));
    const recorder = new TakeRecorder(recording, { ...rule, periodMs }, now[clock], lastHeardMs);
    boardIds.forEach((id, index) => {
      if (id === null) recorder.noteOnLink(index, 'disconnect', now[clock]);
    });
    this.#take = { recorder, boardIds: [...boardIds], clock };
    return recorder;
  }

  /** Lets a board that has come back go on with its anchor's link. */
  rejoin(boardId: string, anchorId: string, now: Clocks): void {
    if (!this.#take) return;
    const { recorder, boardIds, clock } = this.#take;
    const index = recorder.recording.links.findIndex((link) => link.anchorId === anchorId);
    if (index < 0 || boardIds[index] !== null) return;
    boardIds[index] = boardId;
    recorder.noteOnLink(index, 'reconnect', now[clock]);
  }

  stopTake(now: Clocks): void {
    this.#take?.recorder.stop(now[this.#take.clock]);
  }

  tick(now: Clocks): Record<string, BoardStatus> {
    this.#take?.recorder.tick(now[this.#take.clock]);
    return Object.fromEntries(
      [...this.#boards].map(([id, { monitor, clock }]) => [id, monitor.status(now[clock])]),
    );
  }

  samples(id: string): Sample[] {
    return this.#boards.get(id)?.monitor.samples ?? [];
  }

  #linkOf(boardId: string): number | null {
    const index = this.#take?.boardIds.indexOf(boardId) ?? -1;
    return index >= 0 ? index : null;
  }
}
