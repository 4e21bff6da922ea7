import type { Gap, Link } from '../../campaign/recording';
import { addToTally } from '../../campaign/tally';
import { SequenceCounter } from '../boards/sequence-counter';
import type { Packet } from '../decoding/protocol';

/** How late a packet may reach the page without the wait counting as lost packets. */
export const MAX_LATENCY_MS = 250;

/**
 * Records one link of a take: its tally, its gaps, and how many packets have been sent on it.
 * Times count from the start of the take.
 */
export class LinkRecorder {
  readonly link: Link;
  readonly #counter: SequenceCounter;
  /** False where the period that it was given is only the campaign's setting. */
  readonly #isPeriodTrusted: boolean;
  #packetsSent = 0;
  /** The packets that were due before the first one was heard. */
  #missedAtStart = 0;
  #firstPacket: { timeMs: number; count: number } | null = null;
  #lastPacketMs = 0;
  #openGap: Gap | null = null;
  #hasSequenceNumbers = true;

  constructor(link: Link, periodMs: number, isPeriodTrusted: boolean) {
    this.link = link;
    this.#counter = new SequenceCounter(periodMs);
    this.#isPeriodTrusted = isPeriodTrusted;
  }

  /** The packets sent up to the last one heard, lost ones included. */
  get packetsSent(): number {
    return this.#packetsSent;
  }

  get periodMs(): number {
    const { periodMs, estimatedPeriodMs } = this.#counter;
    return this.#isPeriodTrusted ? periodMs : (estimatedPeriodMs ?? periodMs);
  }

  /** Whether its period is still only assumed, so that the sender may be far slower. */
  get isPeriodUnknown(): boolean {
    return !this.#isPeriodTrusted && this.#counter.estimatedPeriodMs === null;
  }

  /** Loss cannot be known without them. */
  get hasSequenceNumbers(): boolean {
    return this.#hasSequenceNumbers;
  }

  /**
   * Counts a packet, and returns its level and unwrapped sequence number as they are to be stored.
   * Null if `maxPackets` were sent before it.
   */
  accept(
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    maxPackets: number,
  ): { level: number; sequence: number | null } | null {
    const { link } = this;
    const count = this.#counter.unwrap(packet, timeMs);
    if (!this.#firstPacket) {
      this.#firstPacket = { timeMs, count };
      link.offsetDb = offsetDb;
    }
    if (packet.sequence === null) this.#hasSequenceNumbers = false;
    const sentSinceFirst = count - this.#firstPacket.count;
    // The packets that share the first chunk were held up on the way, and not lost.
    const isInFirstChunk = timeMs === this.#firstPacket.timeMs;
    if (isInFirstChunk && this.#hasSequenceNumbers && this.#isPeriodTrusted) {
      this.#missedAtStart = Math.max(0, this.#packetsMissedIn(timeMs) - sentSinceFirst);
    }
    const packetsSent = this.#missedAtStart + sentSinceFirst + 1;
    this.#packetsSent = Math.min(packetsSent, maxPackets);
    if (packetsSent > maxPackets) return null;
    this.#lastPacketMs = timeMs;
    const sequence = packet.sequence === null ? null : count;
    addToTally(link.tally, packet.level - offsetDb, sequence);
    // A link stores one offset, so levels from a replacement board of another kind are converted.
    return { level: packet.level + (link.offsetDb - offsetDb), sequence };
  }

  /** The packets sent up to a time, counting those that were due since the last one heard. */
  packetsSentBy(timeMs: number): number {
    if (!this.#firstPacket) return Math.max(1, Math.floor(timeMs / this.periodMs));
    return this.#packetsSent + this.#packetsMissedIn(timeMs - this.#lastPacketMs);
  }

  noteReadError(timeMs: number): void {
    this.link.gaps.push({ cause: 'read-error', startMs: this.#lastPacketMs, endMs: timeMs });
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

  #packetsMissedIn(silenceMs: number): number {
    return Math.max(0, Math.floor((silenceMs - MAX_LATENCY_MS) / this.periodMs));
  }
}
