import type { CaptureSettings } from '../campaign/campaign';
import type { Position } from '../campaign/geometry';
import { type Readings, ReadingsBuilder } from '../campaign/readings';
import type { Recording } from '../campaign/recording';
import { type LinkFigures, linkFigures } from '../campaign/tally';
import type { Packet } from '../protocols/protocol';
import { LATENESS_MS, TakeLink } from './take-link';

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
  links: (LinkFigures & { anchorId: string | null; share: number })[];
}

/** An armed take that hears nothing for this long ends, at 100 % loss. */
export const ARMED_WAIT_MS = 90_000;
/** A burst is over after this many usual waits between packets, which a weak link stretches. */
const BURST_END_WAITS = 30;

/**
 * Records one take and decides when it ends. Its packet count is of packets sent, not heard, so
 * that every anchor covers the same time and a deaf one holds nothing up.
 */
export class TakeRecorder {
  readonly recording: Recording;
  readonly #rule: TakeRule;
  readonly #links: TakeLink[];
  readonly #requestedAtMs: number;
  #unsaved = new ReadingsBuilder();
  /** Null while a burst is awaited. */
  #startMs: number | null;
  #nowMs: number;
  #lastHeardMs: number;
  #firstFullMs = Infinity;

  constructor(recording: Recording, rule: TakeRule, nowMs: number, lastHeardMs: number) {
    this.recording = recording;
    this.#rule = rule;
    this.#links = recording.links.map((link) => new TakeLink(link, rule.periodMs));
    this.#requestedAtMs = this.#nowMs = nowMs;
    this.#startMs = rule.endBy === 'burst' ? null : nowMs;
    this.#lastHeardMs = lastHeardMs;
  }

  /** `truth` is where the tag is, if that is known and it moves. */
  add(linkIndex: number, packet: Packet, timeMs: number, truth: Position | null = null): void {
    if (this.recording.finished) return;
    if (this.#startMs === null && this.#isSilentAt(timeMs)) this.#startAt(timeMs);
    this.#lastHeardMs = timeMs;
    if (this.#startMs === null || timeMs < this.#startMs) return;
    if (this.#rule.endBy === 'time' && timeMs > this.#endMs()) return;

    const link = this.#links[linkIndex]!;
    const sinceStartMs = this.#sinceStart(timeMs);
    const sequence = link.accept(packet, sinceStartMs, this.#limit());
    if (sequence !== null) {
      this.#unsaved.add({
        link: linkIndex,
        level: packet.level,
        timeMs: sinceStartMs,
        sequence,
        ...truth,
      });
    }
    if (link.position < this.#limit()) return;
    this.#firstFullMs = Math.min(this.#firstFullMs, timeMs);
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

  noteOnLink(
    linkIndex: number,
    event: 'disconnect' | 'reconnect' | 'noteReadError',
    nowMs: number,
  ): void {
    if (!this.recording.finished) this.#links[linkIndex]![event](this.#sinceStart(nowMs));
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
    const plannedMs =
      endBy === 'time' ? secondsPerPoint * 1000 : packetsPerPoint * this.#periodMs();
    const plannedPackets = plannedMs / this.#periodMs();
    return {
      phase: this.#phase(),
      share: Math.min(1, elapsedMs / plannedMs),
      elapsedS: elapsedMs / 1000,
      links: this.recording.links.map((link) => ({
        ...linkFigures(link),
        anchorId: link.anchorId,
        share: Math.min(1, link.tally.arrived / plannedPackets),
      })),
    };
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

  #bestLink(): TakeLink {
    return this.#links.reduce((a, b) => (b.link.tally.arrived > a.link.tally.arrived ? b : a));
  }

  #periodMs(): number {
    return this.#bestLink().periodMs;
  }

  /** When the take ends unless more packets change the picture. */
  #endMs(): number {
    const { endBy, packetsPerPoint, secondsPerPoint } = this.#rule;
    const startMs = this.#startMs;
    if (startMs === null) return Math.max(this.#requestedAtMs, this.#lastHeardMs) + ARMED_WAIT_MS;
    if (endBy === 'time') return startMs + secondsPerPoint * 1000;

    const periodMs = this.#periodMs();
    const overdueMs = startMs + 1.05 * (packetsPerPoint + 3) * periodMs + 1000;
    const endMs = Math.min(overdueMs, this.#firstFullMs + periodMs + LATENESS_MS);
    if (endBy === 'packets') return endMs;
    const usualWaitMs = (this.#lastHeardMs - startMs) / this.#bestLink().link.tally.arrived;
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
      link.link.packetsSent = counted ? this.#limit() : sent;
    }
    this.recording.finished = true;
  }
}
