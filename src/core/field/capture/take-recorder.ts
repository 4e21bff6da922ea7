// Records one take. Its rule says when it starts and ends:
//   time     starts at once, and ends after a number of seconds.
//   packets  starts at once, and ends when a number of packets have been sent.
//   burst    waits for silence, is then armed, and starts with the next packet. It ends at the
//            packet count, or when the burst has died away.
// The count is of packets sent, not heard, so that every anchor covers the same time and one that
// hears nothing does not hold the take up. Each transmitter has its own count, at its own pace.
// link-recorder.ts counts each link's packets, and take-deadline.ts says when to stop waiting.
import { group } from 'd3-array';
import { type Readings, ReadingsBuilder } from '../../campaign/readings';
import { type Recording, tagOf } from '../../campaign/recording';
import { type LinkStatistics, linkStatistics } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median } from '../../maths/statistics';
import type { Packet } from '../decoding/protocol';
import { LinkRecorder } from './link-recorder';
import type { Route } from './routing';
import {
  type TakeRule,
  type Transmitter,
  awaitedTransmitters,
  bestHeard,
  takeDeadlineMs,
  timeLimitMs,
} from './take-deadline';

export type TakePhase = 'awaiting-silence' | 'armed' | 'recording' | 'ended';

export interface TakeProgress {
  phase: TakePhase;
  /** From 0 to 1. */
  share: number;
  elapsedS: number;
  links: (LinkStatistics & { anchorId: string | null; share: number })[];
}

/** What the boards heard before the take. */
export interface PriorTraffic {
  lastHeardMs: number;
  /** For each link, its transmitter's period, where that has been observed. */
  periodsMs: (number | null)[];
}

/** An armed take that hears nothing for this long ends, at 100 % loss. */
const ARMED_TIMEOUT_MS = 90_000;
/** A take is armed after a silence that is at least as long as both of these. */
const MIN_SILENCE_TO_ARM_MS = 1000;
const MIN_SILENCE_TO_ARM_PERIODS = 10;

export class TakeRecorder {
  readonly recording: Recording;
  readonly #rule: TakeRule;
  /** In the order of the recording's links. */
  readonly #recorders: LinkRecorder[] = [];
  readonly #transmitters: Transmitter[] = [];
  readonly #requestedAtMs: number;
  #unsaved = new ReadingsBuilder();
  /** Null while a burst is awaited. */
  #startMs: number | null;
  #lastTickMs: number;
  #lastHeardMs: number;

  constructor(recording: Recording, rule: TakeRule, nowMs: number, prior: PriorTraffic) {
    const observedPeriodMs = median(compact(prior.periodsMs));
    this.recording = recording;
    this.#rule = { ...rule, periodMs: observedPeriodMs ?? rule.periodMs };
    this.#requestedAtMs = nowMs;
    this.#startMs = rule.endBy === 'burst' ? null : nowMs;
    this.#lastTickMs = nowMs;
    this.#lastHeardMs = prior.lastHeardMs;

    // A burst starts with its first packet, so a wrong period cannot count any as missed before it.
    const isPeriodTrusted = rule.endBy === 'burst' || observedPeriodMs !== null;
    const linksBySender = group(recording.links.entries(), ([, link]) => link.sender);
    for (const links of linksBySender.values()) {
      const periodMs = median(compact(links.map(([linkIndex]) => prior.periodsMs[linkIndex])));
      const recorders: LinkRecorder[] = [];
      for (const [linkIndex, link] of links) {
        const recorder = new LinkRecorder(link, periodMs ?? this.#rule.periodMs, isPeriodTrusted);
        this.#recorders[linkIndex] = recorder;
        recorders.push(recorder);
      }
      const wasHeardBeforeTake = periodMs !== null;
      this.#transmitters.push({ recorders, wasHeardBeforeTake, completedAtMs: Infinity });
    }
  }

  /** `truePosition` is where the tag is, if that is known and it moves. */
  add(
    route: Route,
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    truePosition: Position | null,
  ): void {
    const linkIndex = this.#linkIndexFor(route);
    if (this.recording.finished || linkIndex < 0) return;
    if (this.#startMs === null && this.#isSilentAt(timeMs)) this.#startBurst(timeMs);
    this.#lastHeardMs = timeMs;
    if (this.#startMs === null || timeMs < this.#startMs) return;
    if (this.#rule.endBy === 'time' && timeMs > timeLimitMs(this.#rule, this.#startMs)) return;

    const recorder = this.#recorders[linkIndex]!;
    const elapsedMs = this.#elapsedMs(timeMs);
    const maxPackets = this.#maxPackets();
    const accepted = recorder.accept(packet, offsetDb, elapsedMs, maxPackets);
    if (accepted) {
      this.#unsaved.add({ link: linkIndex, timeMs: elapsedMs, ...accepted, ...truePosition });
    }
    if (recorder.packetsSent >= maxPackets) this.#noteLinkComplete(recorder, timeMs);
  }

  tick(nowMs: number): void {
    if (this.recording.finished) return;
    // After a stall, a tick can overtake bytes that were waiting. The tick before it cannot have,
    // so that is the one that is compared with the deadline.
    const previousTickMs = this.#lastTickMs;
    this.#lastTickMs = nowMs;
    this.#advanceTo(nowMs);
    const deadlineMs = this.#deadlineMs();
    if (previousTickMs >= deadlineMs) this.#finish(deadlineMs, 'completed');
  }

  stop(nowMs: number): void {
    if (!this.recording.finished) this.#finish(Math.min(nowMs, this.#deadlineMs()), 'stopped');
  }

  setConnected(linkIndex: number, isConnected: boolean, nowMs: number): void {
    if (this.recording.finished) return;
    const recorder = this.#recorders[linkIndex]!;
    if (isConnected) recorder.reconnect(this.#elapsedMs(nowMs));
    else recorder.disconnect(this.#elapsedMs(nowMs));
  }

  noteReadError(linkIndex: number, nowMs: number): void {
    if (this.recording.finished) return;
    this.#recorders[linkIndex]!.noteReadError(this.#elapsedMs(nowMs));
  }

  /** Hands over the readings that have arrived since the last call. */
  drain(): Readings | null {
    const readings = this.#unsaved.length > 0 ? this.#unsaved.build() : null;
    this.#unsaved = new ReadingsBuilder();
    return readings;
  }

  progress(): TakeProgress {
    const elapsedMs = this.recording.durationMs ?? 0;
    const { endBy, packetsPerPoint, secondsPerPoint } = this.#rule;
    const periodsMs = awaitedTransmitters(this.#transmitters).map(
      ({ recorders }) => bestHeard(recorders).periodMs,
    );
    const plannedMs =
      endBy === 'time' ? secondsPerPoint * 1000 : packetsPerPoint * Math.max(...periodsMs);
    const links = this.#recorders.map(({ link, periodMs }) => {
      const plannedPackets = endBy === 'time' ? plannedMs / periodMs : packetsPerPoint;
      const share = Math.min(1, link.tally.arrived / plannedPackets);
      return { ...linkStatistics(link), anchorId: link.anchorId, share };
    });
    return {
      phase: this.#phase(),
      share: Math.min(1, elapsedMs / plannedMs),
      elapsedS: elapsedMs / 1000,
      links,
    };
  }

  /**
   * Gives −1 for a route that the take does not record. If the tag was silent until the take began,
   * the links have no sender yet, and the first packet gives them one.
   */
  #linkIndexFor({ anchorId, tag }: Route): number {
    const { links } = this.recording;
    const index = links.findIndex((link) => link.anchorId === anchorId && tagOf(link) === tag);
    if (index >= 0 || links.some(({ sender }) => sender !== '')) return index;
    for (const link of links) link.sender = tag;
    return links.findIndex((link) => link.anchorId === anchorId);
  }

  #phase(): TakePhase {
    if (this.recording.finished) return 'ended';
    if (this.#startMs !== null) return 'recording';
    return this.#isSilentAt(this.#lastTickMs) ? 'armed' : 'awaiting-silence';
  }

  #isSilentAt(timeMs: number): boolean {
    const silenceMs = timeMs - this.#lastHeardMs;
    return (
      silenceMs >= Math.max(MIN_SILENCE_TO_ARM_MS, MIN_SILENCE_TO_ARM_PERIODS * this.#rule.periodMs)
    );
  }

  #startBurst(timeMs: number): void {
    this.#startMs = timeMs;
    if (this.recording.startedAtMs === null) return;
    this.recording.startedAtMs += Math.round(timeMs - this.#requestedAtMs);
  }

  #elapsedMs(timeMs: number): number {
    return Math.max(0, Math.round(timeMs - (this.#startMs ?? timeMs)));
  }

  #maxPackets(): number {
    return this.#rule.endBy === 'time' ? Infinity : this.#rule.packetsPerPoint;
  }

  #noteLinkComplete(recorder: LinkRecorder, timeMs: number): void {
    const transmitter = this.#transmitters.find(({ recorders }) => recorders.includes(recorder))!;
    transmitter.completedAtMs = Math.min(transmitter.completedAtMs, timeMs);
    const areAllComplete = this.#recorders.every(
      ({ packetsSent }) => packetsSent >= this.#maxPackets(),
    );
    if (areAllComplete) this.#finish(timeMs, 'completed');
  }

  #deadlineMs(): number {
    if (this.#startMs === null) {
      return Math.max(this.#requestedAtMs, this.#lastHeardMs) + ARMED_TIMEOUT_MS;
    }
    return takeDeadlineMs({
      rule: this.#rule,
      startMs: this.#startMs,
      lastHeardMs: this.#lastHeardMs,
      recorders: this.#recorders,
      transmitters: this.#transmitters,
    });
  }

  #advanceTo(timeMs: number): void {
    const elapsedMs = this.#elapsedMs(timeMs);
    this.recording.durationMs = elapsedMs;
    for (const recorder of this.#recorders) recorder.extendGap(elapsedMs);
  }

  #finish(timeMs: number, cause: 'completed' | 'stopped'): void {
    this.#advanceTo(timeMs);
    const maxPackets = this.#maxPackets();
    const wereAllSent = cause === 'completed' && this.#rule.endBy !== 'time';
    for (const recorder of this.#recorders) {
      if (!recorder.hasSequenceNumbers) continue;
      const estimatedSent = Math.min(maxPackets, recorder.packetsSentBy(this.#elapsedMs(timeMs)));
      recorder.link.packetsSent = wereAllSent ? maxPackets : estimatedSent;
    }
    this.recording.finished = true;
  }
}
