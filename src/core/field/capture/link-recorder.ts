import { unpluggedMs } from '../../campaign/gaps';
import type { Gap, Link } from '../../campaign/recording';
import type { LinkLength } from '../../campaign/resuming';
import { addToTally } from '../../campaign/tally';
import { SequenceCounter } from '../boards/sequence-counter';
import type { Packet } from '../decoding/protocol';

/** How late a packet may reach the page without the wait counting as lost packets. */
export const MAX_LATENCY_MS = 250;
/** A counter of one byte wraps after this many packets. */
const SMALLEST_MODULUS = 256;

/** What is known of a link's sender when the take starts. */
export interface KnownSender {
  periodMs: number;
  /** False where the period is only the campaign's setting. */
  isPeriodTrusted: boolean;
  lastPacket: { sequence: number | null; timeMs: number } | undefined;
}

interface CountedPacket {
  timeMs: number;
  /** Its unwrapped sequence number. */
  count: number;
}

/** A time in which the board listens without a break. */
interface Stretch {
  startMs: number;
  /** The packets sent in the earlier stretches. */
  sentBefore: number;
  /** The packets that were due before the first one was heard. */
  missedAtStart: number;
  first: CountedPacket | null;
  last: CountedPacket | null;
}

function newStretch(startMs: number, sentBefore: number): Stretch {
  return { startMs, sentBefore, missedAtStart: 0, first: null, last: null };
}

/**
 * Records one link of a take: its tally, its gaps, and how many packets were sent while its board
 * was listening. Times count from the start of the take.
 */
export class LinkRecorder {
  readonly link: Link;
  readonly planned: LinkLength;
  /** Loss cannot be known without them. */
  hasSequenceNumbers: boolean;
  /** The packets sent up to the last one heard, lost ones included. */
  packetsSent = 0;
  /** The longest time for which the sender is known to have sent nothing. */
  longestPauseMs = 0;
  /** When it reached its packet count; infinite until then. */
  countReachedAtMs: number;
  readonly #counter: SequenceCounter;
  readonly #sender: KnownSender;
  #stretch = newStretch(0, 0);
  #openGap: Gap | null = null;

  constructor(link: Link, planned: LinkLength, sender: KnownSender) {
    this.link = link;
    this.planned = planned;
    this.hasSequenceNumbers = sender.lastPacket?.sequence !== null;
    this.countReachedAtMs = planned.packets === 0 ? 0 : Infinity;
    this.#counter = new SequenceCounter(sender.periodMs);
    this.#sender = sender;
  }

  get periodMs(): number {
    const { periodMs, estimatedPeriodMs } = this.#counter;
    return this.#sender.isPeriodTrusted ? periodMs : (estimatedPeriodMs ?? periodMs);
  }

  /** Whether its period is still only assumed, so that the sender may be far slower. */
  get isPeriodUnknown(): boolean {
    return !this.#sender.isPeriodTrusted && this.#counter.estimatedPeriodMs === null;
  }

  get isUnplugged(): boolean {
    return this.#openGap !== null;
  }

  get wasInterrupted(): boolean {
    return this.isUnplugged || this.#stretch.startMs > 0;
  }

  /** False for a link that has had no board since the take began. */
  get hasListened(): boolean {
    return this.#openGap?.startMs !== 0;
  }

  /** When it last heard a packet, or else began to listen. */
  get silentSinceMs(): number {
    return this.#stretch.last?.timeMs ?? this.#stretch.startMs;
  }

  /** When it will have listened for its planned time, unless it is unplugged before then. */
  get timeLimitMs(): number {
    return this.planned.durationMs + unpluggedMs(this.link);
  }

  isCompleteAt(timeMs: number): boolean {
    if (this.packetsSent >= this.planned.packets) return true;
    return !this.isUnplugged && timeMs >= this.timeLimitMs;
  }

  /**
   * Counts a packet, and returns its level and unwrapped sequence number as they are to be stored.
   * Null if the link had its planned length before it.
   */
  accept(
    packet: Packet,
    offsetDb: number,
    timeMs: number,
  ): { level: number; sequence: number | null } | null {
    const { link, planned } = this;
    const isLate = timeMs > planned.durationMs && timeMs > this.timeLimitMs;
    if (isLate || this.isUnplugged || this.countReachedAtMs < timeMs) return null;
    if (packet.sequence === null) this.hasSequenceNumbers = false;
    const counted = { timeMs, count: this.#counter.unwrap(packet, timeMs) };
    const packetsSent = this.#packetsSentWith(counted, packet.sequence);
    this.#setPacketsSent(packetsSent, timeMs);
    if (packetsSent > planned.packets) return null;
    this.#noteHeard(counted);
    if (link.tally.arrived === 0) link.offsetDb = offsetDb;
    const sequence = packet.sequence === null ? null : counted.count;
    addToTally(link.tally, packet.level - offsetDb, sequence);
    // A link stores one offset, so levels from a replacement board of another kind are converted.
    return { level: packet.level + (link.offsetDb - offsetDb), sequence };
  }

  /** The packets sent up to a time, counting those that were due since the last one heard. */
  packetsSentBy(timeMs: number): number {
    if (this.isUnplugged || this.isPeriodUnknown || !this.hasSequenceNumbers) {
      return this.packetsSent;
    }
    // A silence no longer than the sender's known pauses may be one of them.
    const silenceMs = Math.min(timeMs, this.timeLimitMs) - this.silentSinceMs - this.longestPauseMs;
    return Math.min(this.planned.packets, this.packetsSent + this.#packetsMissedIn(silenceMs));
  }

  /** How much of its planned length it has, from 0 to 1. */
  shareAt(timeMs: number): number {
    if (this.isCompleteAt(timeMs)) return 1;
    const timeShare = (timeMs - unpluggedMs(this.link)) / this.planned.durationMs;
    return Math.max(timeShare, this.packetsSentBy(timeMs) / this.planned.packets);
  }

  noteReadError(timeMs: number): void {
    this.link.gaps.push({ cause: 'read-error', startMs: this.silentSinceMs, endMs: timeMs });
  }

  disconnect(timeMs: number, cause: Gap['cause']): void {
    if (this.isUnplugged || this.isCompleteAt(timeMs)) return;
    this.#setPacketsSent(this.packetsSentBy(timeMs), timeMs);
    this.#openGap = { cause, startMs: timeMs, endMs: timeMs };
    this.link.gaps.push(this.#openGap);
  }

  reconnect(timeMs: number): void {
    const gap = this.#openGap;
    if (!gap) return;
    gap.endMs = Math.max(gap.startMs, timeMs);
    this.#openGap = null;
    // The board was back before the take started, or its reports were only late.
    if (gap.endMs === gap.startMs) this.link.gaps = this.link.gaps.filter((other) => other !== gap);
    else this.#stretch = newStretch(gap.endMs, this.packetsSent);
  }

  /** Keeps the link up to date between packets, so that it is right whenever the take is saved. */
  advanceTo(timeMs: number): void {
    if (this.#openGap) this.#openGap.endMs = Math.max(this.#openGap.startMs, timeMs);
    if (this.link.tally.arrived === 0) this.#store(this.packetsSentBy(timeMs));
  }

  /** `wereAllSent` says that the take ran to its packet count. */
  finish(timeMs: number, wereAllSent: boolean): void {
    if (wereAllSent && !this.isUnplugged) return this.#store(this.planned.packets);
    const wasSilentThroughout =
      this.link.tally.arrived === 0 && !this.wasInterrupted && !this.isCompleteAt(0);
    // Even where the period is unknown, such a link has lost everything.
    const leastSent = wasSilentThroughout ? this.#packetsMissedIn(timeMs) : 0;
    this.#store(Math.min(this.planned.packets, Math.max(leastSent, this.packetsSentBy(timeMs))));
  }

  #packetsSentWith(packet: CountedPacket, sequence: number | null): number {
    const stretch = this.#stretch;
    stretch.first ??= packet;
    const sentSinceFirst = packet.count - stretch.first.count;
    // The packets that share the first chunk were held up on the way, and not lost.
    const isInFirstChunk = packet.timeMs === stretch.first.timeMs;
    if (isInFirstChunk && this.hasSequenceNumbers && this.#sender.isPeriodTrusted) {
      const missed = this.#packetsMissedIn(packet.timeMs - stretch.startMs);
      const mostMissed = this.#mostSentUnheard(sequence!, packet.timeMs);
      stretch.missedAtStart = Math.max(0, Math.min(missed, mostMissed) - sentSinceFirst);
    }
    return stretch.sentBefore + stretch.missedAtStart + sentSinceFirst + 1;
  }

  /** The counter's step since the last packet before the take tells a pause from a loss. */
  #mostSentUnheard(sequence: number, timeMs: number): number {
    const before = this.#sender.lastPacket;
    if (!before || before.sequence === null) return Infinity;
    const mayHaveWrapped = (timeMs - before.timeMs) / this.periodMs > SMALLEST_MODULUS / 2;
    if (mayHaveWrapped) return Infinity;
    const skipped = sequence - before.sequence - 1;
    return ((skipped % SMALLEST_MODULUS) + SMALLEST_MODULUS) % SMALLEST_MODULUS;
  }

  #noteHeard(packet: CountedPacket): void {
    const { last } = this.#stretch;
    this.#stretch.last = packet;
    if (!last) return;
    const pauseMs = packet.timeMs - last.timeMs - (packet.count - last.count) * this.periodMs;
    this.longestPauseMs = Math.max(this.longestPauseMs, pauseMs);
  }

  #setPacketsSent(packetsSent: number, timeMs: number): void {
    this.packetsSent = Math.min(packetsSent, this.planned.packets);
    this.#store(this.packetsSent);
    if (packetsSent < this.planned.packets) return;
    this.countReachedAtMs = Math.min(this.countReachedAtMs, timeMs);
  }

  #store(packetsSent: number): void {
    this.link.packetsSent = this.hasSequenceNumbers || !this.hasListened ? packetsSent : null;
  }

  #packetsMissedIn(silenceMs: number): number {
    return Math.max(0, Math.floor((silenceMs - MAX_LATENCY_MS) / this.periodMs));
  }
}
