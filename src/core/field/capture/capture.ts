// The path from the bytes of every open board to readings:
// 1. A board's driver finds its protocol and decodes its bytes into packets (../boards).
// 2. Its monitor drops retransmissions and keeps running statistics for each stream (../boards).
// 3. The router says which anchor and tag each packet belongs to (routing.ts).
// 4. Routed packets are queued for live tracking, and go to the take if one is being recorded
//    (take-recorder.ts).
// Nothing here touches a port or a clock: the caller brings bytes and times, and collects commands.
import { rollup } from 'd3-array';
import type { TagReading } from '../../campaign/readings';
import { type Link, type Recording, tagOf } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median, sum } from '../../maths/statistics';
import type { BoardSetup, PortCommand } from '../boards/board-driver';
import { type BoardStatus, BoardMonitor, leaderWithHysteresis } from '../boards/board-monitor';
import type { BoardSettings } from '../boards/board-settings';
import type { TimedPacket } from '../boards/detector';
import type { StreamMonitor } from '../boards/stream-monitor';
import { type Route, type Routing, NO_ROUTING, Router, radioNames } from './routing';
import { type StreamStatus, followableStreams, streamStatus } from './stream-status';
import type { TakeRule } from './take-deadline';
import { TakeRecorder } from './take-recorder';

/** Simulated boards keep their own time, which may run fast. */
export type ClockName = 'serial' | 'simulated';
export type Clocks = Record<ClockName, number>;

export interface TakeRequest {
  /** It has a link for each anchor and tag that is to be recorded. */
  recording: Recording;
  rule: TakeRule;
  clock: ClockName;
}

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

interface Take {
  recorder: TakeRecorder;
  clock: ClockName;
}

function routeOf(link: Link): Route {
  return { anchorId: link.anchorId!, tag: tagOf(link) };
}

export class Capture {
  readonly #boards = new Map<string, Board>();
  #router = new Router(NO_ROUTING);
  #channel: number | null = null;
  #latestTake: Take | null = null;
  #truePosition: Position | null = null;
  readonly #liveReadings: TagReading[] = [];

  /** Starts a board afresh, as when it is first opened or its protocol is changed. */
  openBoard(id: string, setup: BoardSetup, clock: ClockName, now: Clocks): void {
    const monitor = new BoardMonitor(setup, this.#channel, now[clock]);
    this.#boards.set(id, { id, monitor, clock });
    this.#updateGaps(now);
  }

  /** Returns the command that stops the board, if it needs one. */
  closeBoard(id: string, now: Clocks): Uint8Array | null {
    const stopCommand = this.monitorOf(id)?.driver.protocol?.stop ?? null;
    this.#boards.delete(id);
    this.#updateGaps(now);
    return stopCommand;
  }

  monitorOf(id: string): BoardMonitor | undefined {
    return this.#boards.get(id)?.monitor;
  }

  /** Applies a new offset or channel, for which the board need not be opened again. */
  adjust(id: string, settings: BoardSettings): void {
    const monitor = this.monitorOf(id);
    if (!monitor) return;
    monitor.settings = settings;
    monitor.driver.tune(this.#channel ?? settings.channel);
  }

  /** The campaign's channel, which overrides the channel in each board's settings. */
  setChannel(channel: number | null): void {
    this.#channel = channel;
    for (const { id, monitor } of this.#boards.values()) this.adjust(id, monitor.settings);
  }

  setRouting(routing: Routing, now: Clocks): void {
    const { rig, dominantTag } = this.#router;
    this.#router = new Router(routing);
    if (routing.rig === rig && routing.boards.length > 0) this.#router.dominantTag = dominantTag;
    for (const [id] of routing.boards) {
      const monitor = this.monitorOf(id);
      if (monitor) monitor.chosen = null;
    }
    this.#updateGaps(now);
  }

  /** Where a simulated tag is, which a track records with each packet. */
  setTruePosition(position: Position | null): void {
    this.#truePosition = position;
  }

  receive(id: string, bytes: Uint8Array, timeMs: number): void {
    const board = this.#boards.get(id);
    if (!board) return;
    const { driver } = board.monitor;
    const overflowsBefore = driver.overflows;
    this.#deliver(board, driver.receive(bytes, timeMs));
    if (driver.overflows > overflowsBefore) this.#noteLostBytes(id, timeMs);
  }

  noteReadError(id: string, timeMs: number): void {
    this.monitorOf(id)?.driver.noteLineError();
    this.#noteLostBytes(id, timeMs);
  }

  /** The tags' readings since the last call, for live tracking. */
  drainReadings(): TagReading[] {
    return this.#liveReadings.splice(0);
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
    const streamsByLink = links.map((link) => this.#streamsOf(link));
    const periodsMs = streamsByLink.map((streams) =>
      median(compact(streams.map((stream) => stream.estimatedPeriodMs))),
    );
    const lastHeardMs = Math.max(...streamsByLink.flat().map((stream) => stream.lastHeardMs));
    const recorder = new TakeRecorder(recording, rule, now[clock], { lastHeardMs, periodsMs });
    this.#latestTake = { recorder, clock };
    this.#updateGaps(now);
    return recorder;
  }

  stopTake(now: Clocks): void {
    const take = this.#runningTake();
    take?.recorder.stop(now[take.clock]);
  }

  tick(now: Clocks): CaptureStatus {
    const boards = [...this.#boards.values()];
    const take = this.#runningTake();
    const mayRedetect = !take;
    for (const board of boards) {
      this.#deliver(board, board.monitor.driver.tick(now[board.clock], mayRedetect));
    }
    if (take) take.recorder.tick(now[take.clock]);
    else this.#updateDominantTag(now);
    const statuses = boards.map((board) => [board.id, this.#statusOf(board, now[board.clock])]);
    return { boards: Object.fromEntries(statuses), dominantTag: this.#router.dominantTag };
  }

  #statusOf({ id, monitor }: Board, nowMs: number): RoutedStatus {
    const { streams, offsetDb } = monitor;
    const status = monitor.status(nowMs, followableStreams(this.#router, id, streams));
    return {
      ...status,
      streams: streams.map((stream) =>
        streamStatus(stream, this.#router.route(id, stream.endpoints), nowMs, offsetDb),
      ),
    };
  }

  #runningTake(): Take | null {
    const take = this.#latestTake;
    return take && !take.recorder.recording.finished ? take : null;
  }

  #deliver({ id, monitor }: Board, packets: TimedPacket[]): void {
    const { offsetDb } = monitor;
    const recorder = this.#runningTake()?.recorder;
    const truePosition = recorder?.recording.kind === 'track' ? this.#truePosition : null;
    for (const { packet, timeMs } of monitor.addPackets(packets)) {
      const route = this.#router.route(id, packet);
      if (!route) continue;
      const { anchorId, tag } = route;
      this.#liveReadings.push({ anchorId, tag, timeMs, levelDbm: packet.level - offsetDb });
      recorder?.add(route, packet, offsetDb, timeMs, truePosition);
    }
  }

  #streamsOf(link: Link): StreamMonitor[] {
    return [...this.#boards.values()].flatMap(({ id, monitor }) =>
      monitor.streams.filter(({ endpoints }) => {
        const route = this.#router.route(id, endpoints);
        return route?.anchorId === link.anchorId && route.tag === tagOf(link);
      }),
    );
  }

  #noteLostBytes(boardId: string, timeMs: number): void {
    const recorder = this.#runningTake()?.recorder;
    if (!recorder) return;
    for (const [linkIndex, link] of recorder.recording.links.entries()) {
      if (this.#router.serves(boardId, routeOf(link))) recorder.noteReadError(linkIndex, timeMs);
    }
  }

  /** Opens a gap in each link of the take that has no board, and closes it in each that has one. */
  #updateGaps(now: Clocks): void {
    const take = this.#runningTake();
    if (!take) return;
    const boardIds = [...this.#boards.keys()];
    for (const [linkIndex, link] of take.recorder.recording.links.entries()) {
      const isConnected = boardIds.some((id) => this.#router.serves(id, routeOf(link)));
      take.recorder.setConnected(linkIndex, isConnected, now[take.clock]);
    }
  }

  /** The dominant tag is the sender that is most active over all the campaign's boards. */
  #updateDominantTag(now: Clocks): void {
    const router = this.#router;
    const namedStreams = [...this.#boards.values()]
      .filter(({ id }) => router.hasBoard(id))
      .flatMap(({ monitor, clock }) =>
        monitor.streams.map((stream) => ({
          tag: radioNames(router.rig, stream.endpoints).tag,
          activity: stream.activityAt(now[clock]),
        })),
      )
      .filter(({ tag }) => tag !== '');
    const activityByTag = rollup(
      namedStreams,
      (streams) => sum(streams.map(({ activity }) => activity)),
      ({ tag }) => tag,
    );
    router.dominantTag = leaderWithHysteresis(
      [...activityByTag.keys()],
      (tag) => activityByTag.get(tag)!,
      router.dominantTag,
    );
  }
}
