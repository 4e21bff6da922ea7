import { group as groupBy } from 'd3-array';
import type { TagReading } from '../../campaign/readings';
import { type Link, type Recording, tagOf } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median, sum } from '../../maths/statistics';
import type { BoardSetup, PortCommand } from '../boards/board-driver';
import { type BoardStatus, BoardMonitor, leaderWithHysteresis } from '../boards/board-monitor';
import type { BoardSettings } from '../boards/board-settings';
import type { TimedPacket } from '../boards/detector';
import type { StreamMonitor, StreamStatistics } from '../boards/stream-monitor';
import type { Endpoints } from '../decoding/protocol';
import { type Route, type Routing, NO_ROUTING, Router, radioNames } from './routing';
import { type TakeRule, TakeRecorder } from './take-recorder';

/** Simulated boards keep their own time, which may run fast. */
export type ClockName = 'serial' | 'simulated';
export type Clocks = Record<ClockName, number>;

export interface TakeRequest {
  /** It has a link for each anchor and tag that is to be recorded. */
  recording: Recording;
  rule: TakeRule;
  clock: ClockName;
}

export type StreamStatus = Endpoints & StreamStatistics & { packets: number; route: Route | null };

export type RoutedStatus = BoardStatus & { streams: StreamStatus[] };

export interface CaptureStatus {
  boards: Record<string, RoutedStatus>;
  dominantTag: string | null;
}

interface Board {
  id: string;
  monitor: BoardMonitor;
  clock: ClockName;
}

const routeOf = (link: Link): Route => ({ anchorId: link.anchorId!, tag: tagOf(link) });

/** Routes every board's bytes to its monitor and to the take being recorded. */
export class Capture {
  readonly #boards = new Map<string, Board>();
  #router = new Router(NO_ROUTING);
  #channel: number | null = null;
  #take: { recorder: TakeRecorder; clock: ClockName } | null = null;
  #truePosition: Position | null = null;
  #heard: TagReading[] = [];

  /** Starts a board afresh, as when it is first opened or its format is changed. */
  openBoard(id: string, setup: BoardSetup, clock: ClockName, now: Clocks): void {
    this.#boards.set(id, {
      id,
      monitor: new BoardMonitor(setup, this.#channel, now[clock]),
      clock,
    });
    this.#markGaps(now);
  }

  /** Returns the command that stops the board, if it needs one. */
  closeBoard(id: string, now: Clocks): Uint8Array | null {
    const stop = this.monitorOf(id)?.driver.protocol?.stop ?? null;
    this.#boards.delete(id);
    this.#markGaps(now);
    return stop;
  }

  monitorOf(id: string): BoardMonitor | undefined {
    return this.#boards.get(id)?.monitor;
  }

  /** Takes a new offset or channel, which need no fresh start. */
  adjust(id: string, settings: BoardSettings): void {
    const monitor = this.monitorOf(id);
    if (monitor) monitor.settings = settings;
    monitor?.driver.tune(this.#channel ?? settings.channel);
  }

  /** The campaign's channel, which overrides each board's own. */
  setChannel(channel: number | null): void {
    this.#channel = channel;
    for (const { id, monitor } of this.#boards.values()) this.adjust(id, monitor.settings);
  }

  setRouting(routing: Routing, now: Clocks): void {
    const { rig, dominantTag: usualTag } = this.#router;
    this.#router = new Router(routing);
    if (routing.rig === rig && routing.boards.length > 0) this.#router.dominantTag = usualTag;
    for (const [id] of routing.boards) {
      const monitor = this.monitorOf(id);
      if (monitor) monitor.chosen = null;
    }
    this.#markGaps(now);
  }

  /** Where a simulated tag is, which a track records with each packet. */
  setTruePosition(position: Position | null): void {
    this.#truePosition = position;
  }

  receive(id: string, bytes: Uint8Array, timeMs: number): void {
    const board = this.#boards.get(id);
    if (!board) return;
    const { driver } = board.monitor;
    const { overflows } = driver;
    this.#deliver(board, driver.receive(bytes, timeMs));
    if (driver.overflows > overflows) this.#noteLostBytes(id, timeMs);
  }

  readError(id: string, timeMs: number): void {
    this.monitorOf(id)?.driver.lineError();
    this.#noteLostBytes(id, timeMs);
  }

  /** The tags' packets since the last call, for whoever follows them live. */
  drainReadings(): TagReading[] {
    return this.#heard.splice(0);
  }

  /** What the boards' ports are to do, in order. */
  drainCommands(): (PortCommand & { boardId: string })[] {
    return [...this.#boards.values()].flatMap(({ id, monitor }) =>
      monitor.driver.drainCommands().map((command) => ({ ...command, boardId: id })),
    );
  }

  startTake({ recording, rule, clock }: TakeRequest, now: Clocks): TakeRecorder {
    const { links } = recording;
    if (this.#router.chosenTags.length === 0) this.#router.dominantTag = tagOf(links[0]!) || null;
    const streams = links.map((link) => this.#streamsOf(link));
    const periodsMs = streams.map((own) => median(compact(own.map((s) => s.likelyPeriodMs))));
    const lastHeardMs = Math.max(...streams.flat().map((stream) => stream.lastHeardMs));
    const recorder = new TakeRecorder(recording, rule, now[clock], { lastHeardMs, periodsMs });
    this.#take = { recorder, clock };
    this.#markGaps(now);
    return recorder;
  }

  stopTake(now: Clocks): void {
    this.#take?.recorder.stop(now[this.#take.clock]);
  }

  tick(now: Clocks): CaptureStatus {
    const boards = [...this.#boards.values()];
    const recorder = this.#recorder();
    for (const board of boards) {
      this.#deliver(board, board.monitor.driver.tick(now[board.clock], !recorder));
    }
    recorder?.tick(now[this.#take!.clock]);
    if (!recorder) this.#electUsualTag(now);
    const statuses = boards.map((board) => [board.id, this.#statusOf(board, now[board.clock])]);
    return { boards: Object.fromEntries(statuses), dominantTag: this.#router.dominantTag };
  }

  #recorder(): TakeRecorder | null {
    return this.#take?.recorder.recording.finished === false ? this.#take.recorder : null;
  }

  #deliver({ id, monitor }: Board, packets: TimedPacket[]): void {
    const { offsetDb } = monitor;
    const recorder = this.#recorder();
    const truth = recorder?.recording.kind === 'track' ? this.#truePosition : null;
    for (const { packet, timeMs } of monitor.count(packets)) {
      const route = this.#router.route(id, packet);
      if (!route) continue;
      const { anchorId, tag } = route;
      this.#heard.push({ anchorId, tag, timeMs, levelDbm: packet.level - offsetDb });
      recorder?.add(route, packet, offsetDb, timeMs, truth);
    }
  }

  #streamsOf(link: Link): StreamMonitor[] {
    return [...this.#boards.values()].flatMap(({ id, monitor }) =>
      monitor.streams.filter(({ ends }) => {
        const route = this.#router.route(id, ends);
        return route?.anchorId === link.anchorId && route.tag === tagOf(link);
      }),
    );
  }

  #noteLostBytes(boardId: string, timeMs: number): void {
    const recorder = this.#recorder();
    recorder?.recording.links.forEach((link, index) => {
      if (this.#router.serves(boardId, routeOf(link))) recorder.noteReadError(index, timeMs);
    });
  }

  #markGaps(now: Clocks): void {
    const [recorder, boardIds] = [this.#recorder(), [...this.#boards.keys()]];
    recorder?.recording.links.forEach((link, index) => {
      const served = boardIds.some((id) => this.#router.serves(id, routeOf(link)));
      recorder.setConnected(index, served, now[this.#take!.clock]);
    });
  }

  #electUsualTag(now: Clocks): void {
    const router = this.#router;
    const votes = [...this.#boards.values()]
      .filter(({ id }) => router.hasBoard(id))
      .flatMap(({ monitor, clock }) =>
        monitor.streams.map((stream) => ({
          tag: radioNames(router.rig, stream.ends).tag,
          weight: stream.weightAt(now[clock]),
        })),
      );
    const byTag = groupBy(
      votes.filter(({ tag }) => tag !== ''),
      ({ tag }) => tag,
    );
    const weightOf = (tag: string): number => sum(byTag.get(tag)!.map(({ weight }) => weight));
    router.dominantTag = leaderWithHysteresis([...byTag.keys()], weightOf, router.dominantTag);
  }

  /** The strip follows the first tag, or an anchor, and anything at all until one is picked. */
  #statusOf({ id, monitor }: Board, nowMs: number): RoutedStatus {
    const router = this.#router;
    const { streams, offsetDb } = monitor;
    const tags = router.hasBoard(id) && router.rig !== 'walking' ? router.chosenTags : [];
    const ofTag = streams.filter(({ ends }) => {
      const tag = router.tagOf(id, ends);
      return tag !== null && (tags.length === 0 || tag === tags[0]);
    });
    const routed = ofTag.filter(({ ends }) => router.route(id, ends));
    const wanted =
      [routed, ofTag].find((some) => some.length > 0) ?? (tags.length > 0 ? [] : streams);
    return {
      ...monitor.status(nowMs, wanted),
      streams: streams.map((stream) => ({
        ...stream.ends,
        ...stream.figures(nowMs, offsetDb),
        packets: stream.packets,
        route: router.route(id, stream.ends),
      })),
    };
  }
}
