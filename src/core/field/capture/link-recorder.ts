import type { Gap, Link } from '../../campaign/recording';
import { addToTally } from '../../campaign/tally';
import { SequenceCounter } from '../boards/sequence-counter';
import type { Packet } from '../decoding/protocol';

/** How late a packet may reach the page without the wait counting as lost packets. */
export const LATENESS_MS = 250;

/** Follows one link through a take. Times count from the start of the take. */
export class LinkRecorder {
  readonly link: Link;
  readonly #counter: SequenceCounter;
  /** The packets sent so far, as far as this link shows, lost ones included. */
  #position = 0;
  #missedAtStart = 0;
  #firstMs: number | null = null;
  #lastMs = 0;
  #openGap: Gap | null = null;
  #firstCount: number | null = null;
  #unnumbered = false;
  readonly #knowsPeriod: boolean;

  constructor(link: Link, periodMs: number, knowsPeriod: boolean) {
    this.#knowsPeriod = knowsPeriod;
    this.link = link;
    this.#counter = new SequenceCounter(periodMs);
  }

  get position(): number {
    return this.#position;
  }

  get periodMs(): number {
    const { periodMs, likelyPeriodMs } = this.#counter;
    return this.#knowsPeriod ? periodMs : (likelyPeriodMs ?? periodMs);
  }

  /** Whether its period is still only assumed, for a sender that may be very slow. */
  get isUnsure(): boolean {
    return !this.#knowsPeriod && this.#counter.likelyPeriodMs === null;
  }

  /** Whether its packets have sequence numbers, without which loss cannot be known. */
  get showsLoss(): boolean {
    return !this.#unnumbered;
  }

  /**
   * Counts a packet, and returns its level and unwrapped sequence number as they are to be stored.
   * Null if it is past the limit.
   */
  accept(
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    limit: number,
  ): { level: number; sequence: number | null } | null {
    const { link } = this;
    const count = this.#counter.unwrap(packet, timeMs);
    const sinceFirst = count - (this.#firstCount ??= count);
    if (this.#firstMs === null) [this.#firstMs, link.offsetDb] = [timeMs, offsetDb];
    this.#unnumbered ||= packet.sequence === null;
    // The packets that share the first chunk were held up on the way, and not lost.
    if (timeMs === this.#firstMs && this.showsLoss && this.#knowsPeriod) {
      this.#missedAtStart = Math.max(0, this.#missedIn(timeMs) - sinceFirst);
    }
    const position = this.#missedAtStart + sinceFirst + 1;
    this.#position = Math.min(position, limit);
    if (position > limit) return null;
    this.#lastMs = timeMs;
    const sequence = packet.sequence === null ? null : count;
    addToTally(link.tally, packet.level - offsetDb, sequence);
    // A link has one offset, so a board of another kind that takes over is brought to it.
    return { level: packet.level + (link.offsetDb - offsetDb), sequence };
  }

  /** The packets sent up to a time, counting those that were due since the last one heard. */
  sentBy(timeMs: number): number {
    if (this.#firstMs === null) return Math.max(1, Math.floor(timeMs / this.periodMs));
    return this.#position + this.#missedIn(timeMs - this.#lastMs);
  }

  noteReadError(timeMs: number): void {
    this.link.gaps.push({ cause: 'read-error', startMs: this.#lastMs, endMs: timeMs });
  }

  disconnect(timeMs: number): void {
    if (this.#openGap) return;
    this.#openGap = { cause: 'disconnected', startMs: timeMs, endMs: timeMs };
    this.link.gaps.push(this.#openGap);
  }

  /** Keeps an open gap up to date, so that it is right whenever the take is saved. */
  extendGap(timeMs: number): void {
    if (this.#openGap) this.#openGap.endMs = Math.max(this.#openGap.startMs, timeMs);
  }

  reconnect(timeMs: number): void {
    this.extendGap(timeMs);
    this.#openGap = null;
  }

  #missedIn(silenceMs: number): number {
    return Math.max(0, Math.floor((silenceMs - LATENESS_MS) / this.periodMs));
  }
}
