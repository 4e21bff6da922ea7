// The path from the bytes of every open board to readings:
// 1. A board's driver finds its protocol and decodes its bytes into packets (../boards).
// 2. Its monitor drops retransmissions and keeps running statistics for each stream (../boards).
// 3. The router says which anchor and tag each packet belongs to (routing.ts).
// 4. Routed packets are queued for live tracking, and go to the take if one is being recorded
//    (take-recorder.ts).
// A gateway of Baliza's own kit sends reports, which kit-network.ts turns into timed packets.
// Nothing here touches a port or a clock: the caller brings bytes and times, and collects commands.
import type { MotionSample, TagMotion } from '../../campaign/motion';
import type { TagReading } from '../../campaign/readings';
import { type Recording, tagOf } from '../../campaign/recording';
import type { WalkPlace } from '../../campaign/walks';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { BoardSetup, PortCommand } from '../boards/board-driver';
import { type BoardStatus, BoardMonitor } from '../boards/board-monitor';
import type { BoardSettings } from '../boards/board-settings';
import type { TimedPacket } from '../boards/detector';
import { type Report, isScanner } from '../decoding/kit-messages';
import { type AnchorPlaces, type NetworkStatus, KitNetwork } from './kit-network';
import { MAX_LATENCY_MS } from './link-recorder';
import { MotionSources } from './motion-sources';
import { packetsOf } from './report-packets';
import { type Routing, NO_ROUTING, Router } from './routing';
import { type StreamStatus, followableStreams, streamStatus } from './stream-status';
import type { TakeRule } from './take-deadline';
import {
  type ListeningBoard,
  noteLostBytes,
  noteReport,
  noteSilentAnchors,
  updateGaps,
} from './take-gaps';
import { TakeRecorder } from './take-recorder';
import { dominantTagOf, priorTrafficOf } from './traffic';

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
  /** Only for a network of the kit. */
  anchorPlaces?: AnchorPlaces;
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
  /** Null unless a gateway of the kit has reported. */
  network: NetworkStatus | null;
  /** When the first tag's button was pressed, since the last status. */
  pressTimesMs: number[];
}

interface Board extends ListeningBoard {
  monitor: BoardMonitor;
  clock: ClockName;
}

interface Take {
  recorder: TakeRecorder;
  clock: ClockName;
  /** Set where its packets come in reports, which say when each anchor was listening. */
  network: KitNetwork | null;
}

/** A reading that is older when it arrives says nothing of where the tag is now. */
const MAX_LIVE_AGE_MS = 2000;

export class Capture {
  readonly #boards = new Map<string, Board>();
  #router = new Router(NO_ROUTING);
  #routing = NO_ROUTING;
  #channel: number | null = null;
  #truePosition: Position | null = null;
  #latestTake: Take | null = null;
  readonly #liveReadings: (TagReading | TagMotion)[] = [];
  readonly #motionSources = new MotionSources();
  #network: KitNetwork | null = null;
  #anchorPlaces: AnchorPlaces = [];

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
  configure(configuration: CaptureConfiguration, now: Clocks): void {
    const { routing, channel, truePosition, anchorPlaces = [] } = configuration;
    this.#anchorPlaces = anchorPlaces;
    this.#network?.setPlaces(anchorPlaces);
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
    for (const { sender, ...values } of driver.drainMotion()) {
      this.#deliverMotion(board, sender, { ...values, timeMs });
    }
    for (const message of driver.drainMessages()) {
      if ('node' in message) board.monitor.node = message.node;
      else this.#deliverReport(board, message.report, timeMs);
    }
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
    const boards = [...this.#boards.values()];
    const network = compact(boards.map((board) => this.#networkOf(board)))[0] ?? null;
    const neighbourLevels = network?.status(now[clock]).calibration ?? [];
    if (recording.kind === 'track' && neighbourLevels.length > 0) {
      recording.neighbourLevels = neighbourLevels;
    }
    const prior = priorTrafficOf(links, boards, this.#router);
    const recorder = new TakeRecorder(recording, rule, now[clock], prior, earlierParts);
    this.#latestTake = { recorder, clock, network };
    this.#updateGaps(now);
    return recorder;
  }

  stopTake(now: Clocks): void {
    const take = this.#runningTake();
    if (take?.network) take.recorder.stopAt(now[take.clock]);
    else take?.recorder.stop(now[take.clock]);
  }

  /** Says that the tag is at a place now. With null, takes back the last waypoint instead. */
  markWaypoint(place: WalkPlace | null, now: Clocks): void {
    const take = this.#runningTake();
    take?.recorder.markWaypoint(place, now[take.clock]);
  }

  /** Measures the baselines of these anchors' links afresh. */
  recalibrate(anchors: string[]): void {
    for (const anchor of anchors) this.#network?.forget(anchor);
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
    if (take) {
      take.recorder.tick(take.network?.coverage.completeUntilMs(now.serial) ?? now[take.clock]);
    } else {
      this.#router.dominantTag = dominantTagOf(boards, this.#router, ({ clock }) => now[clock]);
    }
    const statuses = boards.map((board) => [board.id, this.#statusOf(board, now[board.clock])]);
    const firstTag = this.#router.chosenTags[0] ?? this.#router.dominantTag;
    return {
      boards: Object.fromEntries(statuses),
      dominantTag: this.#router.dominantTag,
      network: this.#network?.status(now.serial) ?? null,
      pressTimesMs: this.#network?.drainPresses(firstTag, now.serial) ?? [],
    };
  }

  #setRouting(routing: Routing, now: Clocks): void {
    const { rig, dominantTag } = this.#router;
    if (routing.rig !== rig || routing.network !== this.#routing.network) this.#network = null;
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

  /** The packets of a report were heard before they arrived. Live tracking goes by their arrival. */
  #deliver(board: Board, packets: TimedPacket[], arrivalMs?: number): void {
    const { id, monitor } = board;
    if (packets[0] && !board.hasHeard) this.#noteFirstPacket(board, packets[0].timeMs);
    const { offsetDb } = monitor;
    const recorder = this.#runningTake()?.recorder;
    const isPlainTrack = recorder?.recording.kind === 'track' && !recorder.recording.waypoints;
    const truePosition = isPlainTrack ? this.#truePosition : null;
    for (const { packet, timeMs } of monitor.addPackets(packets)) {
      const route = this.#router.route(id, packet);
      if (!route) {
        const isScanning = this.#routing.adoptsRadios && isScanner(monitor.node?.role);
        const tag = isScanning ? this.#router.tagOf(id, packet) : null;
        if (tag !== null) recorder?.addFromNewRadio(tag, packet, offsetDb, timeMs);
        continue;
      }
      recorder?.add(route, packet, offsetDb, timeMs, truePosition);
      const liveMs = arrivalMs ?? timeMs;
      if (liveMs - timeMs > MAX_LIVE_AGE_MS) continue;
      const levelDbm = packet.level - offsetDb;
      this.#liveReadings.push({ ...route, timeMs: liveMs, levelDbm, channel: packet.channel });
    }
  }

  #deliverMotion({ id, monitor }: Board, sender: string, values: MotionSample): void {
    monitor.lastMotionMs = values.timeMs;
    const tag = this.#router.tagOfMotion(id, sender);
    if (tag === null || !this.#motionSources.accepts(tag, id, values.timeMs)) return;
    const sample = { ...values, tag };
    this.#liveReadings.push(sample);
    this.#runningTake()?.recorder.addMotion(sample);
  }

  /** Null for a board that is not the gateway of the campaign's own network. */
  #networkOf({ id, monitor }: Board): KitNetwork | null {
    const { node } = monitor;
    const { rig, network = node?.network } = this.#routing;
    const isOwnGateway = node?.role === 'gateway' && node.network === network;
    if (!isOwnGateway || rig !== 'gateway' || !this.#router.hasBoard(id)) return null;
    if (!this.#network) {
      this.#network = new KitNetwork();
      this.#network.setPlaces(this.#anchorPlaces);
    }
    return this.#network;
  }

  #deliverReport(board: Board, report: Report, arrivalMs: number): void {
    const network = this.#networkOf(board);
    if (!network) {
      board.monitor.addPackets(packetsOf(report, arrivalMs - report.ageMs));
      return;
    }
    const heard = network.addReport(report, arrivalMs);
    if (!heard) return;
    const recorder = this.#runningTake()?.recorder;
    if (recorder) noteReport(recorder, report.anchor, heard.covered);
    this.#deliver(board, heard.packets, arrivalMs);
    for (const { sender, ...sample } of heard.motion) this.#deliverMotion(board, sender, sample);
  }

  #noteFirstPacket(board: Board, timeMs: number): void {
    board.hasHeard = true;
    if (board.clock !== this.#latestTake?.clock) return;
    this.#updateGapsAt(Math.max(board.openedAtMs, timeMs - MAX_LATENCY_MS));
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
    const take = this.#runningTake();
    if (take?.network) noteSilentAnchors(take.recorder, take.network.coverage, timeMs);
    else if (take) updateGaps(take.recorder, this.#router, [...this.#boards.values()], timeMs);
  }
}
