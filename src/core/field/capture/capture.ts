// The path from the bytes of every open board to readings:
// 1. A board's driver finds its protocol and decodes its bytes into packets (../boards).
// 2. Its monitor drops retransmissions and keeps running statistics for each stream (../boards).
// 3. The router says which anchor and tag each packet belongs to (routing.ts).
// 4. Routed packets are queued for live tracking, and go to the take if one is being recorded
//    (take-recorder.ts).
// Nothing here touches a port or a clock: the caller brings bytes and times, and collects commands.
import { rollup } from 'd3-array';
import type { TagMotion } from '../../campaign/motion';
import type { TagReading } from '../../campaign/readings';
import { type Link, type Recording, tagOf } from '../../campaign/recording';
import type { WalkPlace } from '../../campaign/walks';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median, sum } from '../../maths/statistics';
import type { BoardSetup, PortCommand } from '../boards/board-driver';
import { type BoardStatus, BoardMonitor, leaderWithHysteresis } from '../boards/board-monitor';
import type { BoardSettings } from '../boards/board-settings';
import type { TimedPacket } from '../boards/detector';
import type { StreamMonitor } from '../boards/stream-monitor';
import { MAX_LATENCY_MS } from './link-recorder';
import { MotionSources } from './motion-sources';
import { type Routing, NO_ROUTING, Router, radioNames } from './routing';
import { type StreamStatus, followableStreams, streamStatus } from './stream-status';
import type { TakeRule } from './take-deadline';
import { type ListeningBoard, noteLostBytes, updateGaps } from './take-gaps';
import { TakeRecorder } from './take-recorder';

/** Simulated boards keep their own time, which may run fast. */
export type ClockName = 'serial' | 'simulated';
export type Clocks = Record<ClockName, number>;

export interface TakeRequest {
  /** It has a link for each anchor and tag that is to be recorded. */
  recording: Recording;
  rule: TakeRule;
  clock: ClockName;
  /** The parts of the take that this recording resumes. */
  earlierParts?: Recording[];
}

/** All that the open campaign asks of the capture. */
export interface CaptureConfiguration {
  routing: Routing;
  /** The campaign's channel, which overrides the channel in each board's settings. */
  channel: number | null;
  /** Where a simulated tag is, which a track records with each packet. */
  truePosition: Position | null;
}

export const NO_CAMPAIGN: CaptureConfiguration = {
  routing: NO_ROUTING,
  channel: null,
  truePosition: null,
};

export type RoutedStatus = BoardStatus & { streams: StreamStatus[] };

export interface CaptureStatus {
  boards: Record<string, RoutedStatus>;
  dominantTag: string | null;
}

interface Board extends ListeningBoard {
  monitor: BoardMonitor;
  clock: ClockName;
}

interface Take {
  recorder: TakeRecorder;
  clock: ClockName;
}

export class Capture {
  readonly #boards = new Map<string, Board>();
  #router = new Router(NO_ROUTING);
  #routing = NO_ROUTING;
  #channel: number | null = null;
  #truePosition: Position | null = null;
  #latestTake: Take | null = null;
  readonly #liveReadings: (TagReading | TagMotion)[] = [];
  readonly #motionSources = new MotionSources();

  /** Starts a board afresh, as when it is first opened or its protocol is changed. */
  openBoard(id: string, setup: BoardSetup, clock: ClockName, now: Clocks): void {
    const monitor = new BoardMonitor(setup, this.#channel, now[clock]);
    this.#boards.set(id, { id, monitor, clock, openedAtMs: now[clock], hasHeard: false });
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

  /** It is idempotent: only what differs from the last configuration has any effect. */
  configure({ routing, channel, truePosition }: CaptureConfiguration, now: Clocks): void {
    this.#truePosition = truePosition;
    if (channel !== this.#channel) this.setChannel(channel);
    if (JSON.stringify(routing) !== JSON.stringify(this.#routing)) this.#setRouting(routing, now);
  }

  setChannel(channel: number | null): void {
    this.#channel = channel;
    for (const { id, monitor } of this.#boards.values()) this.adjust(id, monitor.settings);
  }

  receive(id: string, bytes: Uint8Array, timeMs: number): void {
    const board = this.#boards.get(id);
    if (!board) return;
    const { driver } = board.monitor;
    const overflowsBefore = driver.overflows;
    this.#deliver(board, driver.receive(bytes, timeMs));
    this.#deliverMotion(board, timeMs);
    if (driver.overflows > overflowsBefore) this.#noteLostBytes(id, timeMs);
  }

  noteReadError(id: string, timeMs: number): void {
    this.monitorOf(id)?.driver.noteLineError();
    this.#noteLostBytes(id, timeMs);
  }

  /** The tags' readings and motion since the last call, for live tracking. */
  drainReadings(): (TagReading | TagMotion)[] {
    return this.#liveReadings.splice(0);
  }

  /** What the boards' ports are to do, in order. */
  drainCommands(): (PortCommand & { boardId: string })[] {
    return [...this.#boards.values()].flatMap(({ id, monitor }) =>
      monitor.driver.drainCommands().map((command) => ({ ...command, boardId: id })),
    );
  }

  startTake({ recording, rule, clock, earlierParts }: TakeRequest, now: Clocks): TakeRecorder {
    const { links } = recording;
    if (this.#router.chosenTags.length === 0) this.#router.dominantTag = tagOf(links[0]!) || null;
    const streamsByLink = links.map((link) => this.#streamsOf(link));
    const periodsMs = streamsByLink.map((streams) =>
      median(compact(streams.map((stream) => stream.estimatedPeriodMs))),
    );
    const lastHeardMs = Math.max(...streamsByLink.flat().map((stream) => stream.lastHeardMs));
    const lastPackets = streamsByLink.map(([stream]) => stream?.recentPackets.at(-1));
    const prior = { lastHeardMs, periodsMs, lastPackets };
    const recorder = new TakeRecorder(recording, rule, now[clock], prior, earlierParts);
    this.#latestTake = { recorder, clock };
    this.#updateGaps(now);
    return recorder;
  }

  stopTake(now: Clocks): void {
    const take = this.#runningTake();
    take?.recorder.stop(now[take.clock]);
  }

  /** Says that the tag is at a place now. With null, takes back the last waypoint instead. */
  markWaypoint(place: WalkPlace | null, now: Clocks): void {
    const take = this.#runningTake();
    take?.recorder.markWaypoint(place, now[take.clock]);
  }

  cancelTake(now: Clocks): void {
    const take = this.#runningTake();
    take?.recorder.cancel(now[take.clock]);
  }

  tick(now: Clocks): CaptureStatus {
    const boards = [...this.#boards.values()];
    const take = this.#runningTake();
    const mayRedetect = !take;
    for (const board of boards) {
      this.#deliver(board, board.monitor.driver.tick(now[board.clock], mayRedetect));
    }
    this.#updateGaps(now);
    if (take) take.recorder.tick(now[take.clock]);
    else this.#updateDominantTag(now);
    const statuses = boards.map((board) => [board.id, this.#statusOf(board, now[board.clock])]);
    return { boards: Object.fromEntries(statuses), dominantTag: this.#router.dominantTag };
  }

  #setRouting(routing: Routing, now: Clocks): void {
    const { rig, dominantTag } = this.#router;
    this.#routing = routing;
    this.#router = new Router(routing);
    if (routing.rig === rig && routing.boards.length > 0) this.#router.dominantTag = dominantTag;
    for (const [id] of routing.boards) {
      const monitor = this.monitorOf(id);
      if (monitor) monitor.chosen = null;
    }
    this.#updateGaps(now);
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

  #deliver(board: Board, packets: TimedPacket[]): void {
    const { id, monitor } = board;
    if (packets[0] && !board.hasHeard) this.#noteFirstPacket(board, packets[0].timeMs);
    const { offsetDb } = monitor;
    const recorder = this.#runningTake()?.recorder;
    const truePosition =
      recorder?.recording.kind === 'track' && !recorder.recording.waypoints
        ? this.#truePosition
        : null;
    for (const { packet, timeMs } of monitor.addPackets(packets)) {
      const route = this.#router.route(id, packet);
      if (!route) continue;
      const { anchorId, tag } = route;
      this.#liveReadings.push({ anchorId, tag, timeMs, levelDbm: packet.level - offsetDb });
      recorder?.add(route, packet, offsetDb, timeMs, truePosition);
    }
  }

  #deliverMotion({ id, monitor }: Board, timeMs: number): void {
    for (const { sender, ...values } of monitor.driver.drainMotion()) {
      monitor.lastMotionMs = timeMs;
      const tag = this.#router.tagOfMotion(id, sender);
      if (tag === null || !this.#motionSources.accepts(tag, id, timeMs)) continue;
      const sample = { ...values, tag, timeMs };
      this.#liveReadings.push(sample);
      this.#runningTake()?.recorder.addMotion(sample);
    }
  }

  #noteFirstPacket(board: Board, timeMs: number): void {
    board.hasHeard = true;
    if (board.clock !== this.#latestTake?.clock) return;
    this.#updateGapsAt(Math.max(board.openedAtMs, timeMs - MAX_LATENCY_MS));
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
    if (recorder) noteLostBytes(recorder, this.#router, boardId, timeMs);
  }

  #updateGaps(now: Clocks): void {
    const take = this.#runningTake();
    if (take) this.#updateGapsAt(now[take.clock]);
  }

  #updateGapsAt(timeMs: number): void {
    const recorder = this.#runningTake()?.recorder;
    if (recorder) updateGaps(recorder, this.#router, [...this.#boards.values()], timeMs);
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
