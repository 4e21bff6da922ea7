import { group as groupBy } from 'd3-array';
import type { CaptureSettings } from '../../campaign/campaign';
import { type Readings, ReadingsBuilder } from '../../campaign/readings';
import { type Recording, tagOf } from '../../campaign/recording';
import { type LinkStatistics, linkStatistics } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median } from '../../maths/statistics';
import type { Packet } from '../decoding/protocol';
import { LATENESS_MS, LinkRecorder } from './link-recorder';
import type { Route } from './routing';

export type TakeRule = Pick<
  CaptureSettings,
  'endBy' | 'packetsPerPoint' | 'secondsPerPoint' | 'periodMs'
>;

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
  /** For each link, its transmitter's period, where that has been seen. */
  periodsMs: (number | null)[];
}

/** The links that hear one transmitter, and so count the same packets. */
interface Transmitter {
  links: LinkRecorder[];
  /** Whether it was heard before the take. */
  expected: boolean;
  /** When the first of its links had its full count. */
  fullMs: number;
}

/** An armed take that hears nothing for this long ends, at 100 % loss. */
const ARMED_WAIT_MS = 90_000;
/** How long to wait for the next packet of a sender whose period has not been seen. */
const SLOWEST_PERIOD_MS = 30_000;
/** A burst is over after this many usual waits between packets, which a weak link stretches. */
const BURST_END_WAITS = 30;

function bestOf(links: LinkRecorder[]): LinkRecorder {
  return links.reduce((a, b) => (b.link.tally.arrived > a.link.tally.arrived ? b : a));
}

/**
 * Records one take and decides when it ends. Its packet count is of packets sent, not heard, so
 * that every anchor covers the same time and a deaf one holds nothing up. Where there are several
 * transmitters, each has its count, at its own pace.
 */
export class TakeRecorder {
  readonly recording: Recording;
  readonly #rule: TakeRule;
  readonly #links: LinkRecorder[];
  readonly #transmitters: Transmitter[];
  readonly #requestedAtMs: number;
  #unsaved = new ReadingsBuilder();
  /** Null while a burst is awaited. */
  #startMs: number | null;
  #nowMs: number;
  #lastHeardMs: number;

  constructor(recording: Recording, rule: TakeRule, nowMs: number, before: PriorTraffic) {
    const { links } = recording;
    this.recording = recording;
    this.#rule = { ...rule, periodMs: median(compact(before.periodsMs)) ?? rule.periodMs };
    this.#links = [];
    // A burst starts with its first packet, so none can have been missed before it.
    const knowsPeriod = rule.endBy === 'burst' || compact(before.periodsMs).length > 0;
    this.#transmitters = [...groupBy(links.keys(), (at) => links[at]!.sender).values()].map(
      (own) => {
        const periodMs = median(compact(own.map((at) => before.periodsMs[at])));
        for (const at of own)
          this.#links[at] = new LinkRecorder(
            links[at]!,
            periodMs ?? this.#rule.periodMs,
            knowsPeriod,
          );
        return {
          links: own.map((at) => this.#links[at]!),
          expected: periodMs !== null,
          fullMs: Infinity,
        };
      },
    );
    this.#requestedAtMs = this.#nowMs = nowMs;
    this.#startMs = rule.endBy === 'burst' ? null : nowMs;
    this.#lastHeardMs = before.lastHeardMs;
  }

  /** `truth` is where the tag is, if that is known and it moves. */
  add(
    route: Route,
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    truth: Position | null,
  ): void {
    const linkIndex = this.#indexOf(route);
    if (this.recording.finished || linkIndex < 0) return;
    if (this.#startMs === null && this.#isSilentAt(timeMs)) this.#startAt(timeMs);
    this.#lastHeardMs = timeMs;
    if (this.#startMs === null || timeMs < this.#startMs) return;
    if (this.#rule.endBy === 'time' && timeMs > this.#endMs()) return;

    const link = this.#links[linkIndex]!;
    const sinceStartMs = this.#sinceStart(timeMs);
    const accepted = link.accept(packet, offsetDb, sinceStartMs, this.#limit());
    if (accepted)
      this.#unsaved.add({ link: linkIndex, timeMs: sinceStartMs, ...accepted, ...truth });
    if (link.position < this.#limit()) return;
    const transmitter = this.#transmitters.find(({ links }) => links.includes(link))!;
    transmitter.fullMs = Math.min(transmitter.fullMs, timeMs);
    if (this.#links.every(({ position }) => position >= this.#limit())) this.#end(timeMs, true);
  }

  tick(nowMs: number): void {
    if (this.recording.finished) return;
    // After a stall, a tick can overtake bytes that were waiting. The tick before it cannot have.
    const settledMs = this.#nowMs;
    this.#nowMs = nowMs;
    this.#advanceTo(nowMs);
    if (settledMs >= this.#endMs()) this.#end(this.#endMs(), true);
  }

  stop(nowMs: number): void {
    if (!this.recording.finished) this.#end(Math.min(nowMs, this.#endMs()), false);
  }

  setConnected(linkIndex: number, isConnected: boolean, nowMs: number): void {
    if (this.recording.finished) return;
    if (isConnected) this.#links[linkIndex]!.reconnect(this.#sinceStart(nowMs));
    else this.#links[linkIndex]!.disconnect(this.#sinceStart(nowMs));
  }

  noteReadError(linkIndex: number, nowMs: number): void {
    if (!this.recording.finished) this.#links[linkIndex]!.noteReadError(this.#sinceStart(nowMs));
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
    const slowestMs = Math.max(...this.#awaited().map(({ links }) => bestOf(links).periodMs));
    const plannedMs = endBy === 'time' ? secondsPerPoint * 1000 : packetsPerPoint * slowestMs;
    return {
      phase: this.#phase(),
      share: Math.min(1, elapsedMs / plannedMs),
      elapsedS: elapsedMs / 1000,
      links: this.#links.map(({ link, periodMs }) => ({
        ...linkStatistics(link),
        anchorId: link.anchorId,
        share: Math.min(
          1,
          link.tally.arrived / (endBy === 'time' ? plannedMs / periodMs : packetsPerPoint),
        ),
      })),
    };
  }

  /** A tag that was silent until the take began is known by its first packet. */
  #indexOf({ anchorId, tag }: Route): number {
    const { links } = this.recording;
    const index = links.findIndex((link) => link.anchorId === anchorId && tagOf(link) === tag);
    if (index >= 0 || links.some(({ sender }) => sender !== '')) return index;
    for (const link of links) link.sender = tag;
    return links.findIndex((link) => link.anchorId === anchorId);
  }

  #phase(): TakePhase {
    if (this.recording.finished) return 'ended';
    if (this.#startMs !== null) return 'recording';
    return this.#isSilentAt(this.#nowMs) ? 'armed' : 'awaiting-silence';
  }

  #isSilentAt(timeMs: number): boolean {
    return timeMs - this.#lastHeardMs >= Math.max(1000, 10 * this.#rule.periodMs);
  }

  #startAt(timeMs: number): void {
    this.#startMs = timeMs;
    if (this.recording.startedAtMs === null) return;
    this.recording.startedAtMs += Math.round(timeMs - this.#requestedAtMs);
  }

  #sinceStart(timeMs: number): number {
    return Math.max(0, Math.round(timeMs - (this.#startMs ?? timeMs)));
  }

  #limit(): number {
    return this.#rule.endBy === 'time' ? Infinity : this.#rule.packetsPerPoint;
  }

  /** A transmitter that has never been heard holds nothing up, unless none has been. */
  #awaited(): Transmitter[] {
    const heard = this.#transmitters.filter(
      ({ links, expected }) => expected || bestOf(links).link.tally.arrived > 0,
    );
    return heard.length > 0 ? heard : this.#transmitters;
  }

  /** When the take ends unless more packets change the picture. */
  #endMs(): number {
    const { endBy, packetsPerPoint, secondsPerPoint } = this.#rule;
    const startMs = this.#startMs;
    if (startMs === null) return Math.max(this.#requestedAtMs, this.#lastHeardMs) + ARMED_WAIT_MS;
    if (endBy === 'time') return startMs + secondsPerPoint * 1000;

    const endsMs = this.#awaited().map(({ links, fullMs }) => {
      const { periodMs } = bestOf(links);
      const overdueMs = bestOf(links).isUnsure
        ? Math.max(startMs, this.#lastHeardMs) + SLOWEST_PERIOD_MS + packetsPerPoint * periodMs
        : startMs + 1.05 * (packetsPerPoint + 3) * periodMs + 1000;
      return Math.min(overdueMs, fullMs + periodMs + LATENESS_MS);
    });
    const endMs = Math.max(...endsMs);
    if (endBy === 'packets') return endMs;
    const { link, periodMs } = bestOf(this.#links);
    const usualWaitMs = (this.#lastHeardMs - startMs) / link.tally.arrived;
    const silenceMs = Math.max(1000, BURST_END_WAITS * Math.max(periodMs, usualWaitMs));
    return Math.min(endMs, this.#lastHeardMs + silenceMs);
  }

  #advanceTo(timeMs: number): void {
    this.recording.durationMs = this.#sinceStart(timeMs);
    for (const link of this.#links) link.extendGap(this.recording.durationMs);
  }

  #end(timeMs: number, ranItsCourse: boolean): void {
    this.#advanceTo(timeMs);
    const counted = ranItsCourse && this.#rule.endBy !== 'time';
    for (const link of this.#links) {
      const sent = Math.min(this.#limit(), link.sentBy(this.#sinceStart(timeMs)));
      if (link.showsLoss) link.link.packetsSent = counted ? this.#limit() : sent;
    }
    this.recording.finished = true;
  }
}
