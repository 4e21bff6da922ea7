// Unwraps one sender's sequence numbers into a count of packets sent, from which loss follows.
//
// A number that wraps is ambiguous: one byte cannot tell 144 lost packets from 400, nor a loss from
// a transmitter that restarted. So the counter also measures the sender's period, and checks each
// step in the sequence against the time that passed:
// - After a pause, it adds as many wraps as make the step fit the length of the pause.
// - A step that is too large for the time, or back to the start after a pause, is a restart, and
//   counts as one packet.
// Packets with no sequence number count as one each.
import { median } from '../../maths/statistics';
import type { Packet } from '../decoding/protocol';

/** A counter is taken to have one, two or four bytes: the fewest that hold all its numbers. */
const MODULI = [2 ** 8, 2 ** 16, 2 ** 32] as const;
/** A counter that has restarted is usually first heard at a number up to this. */
const MAX_SEQUENCE_AFTER_RESTART = 2;
/** How far a sequence may run ahead of the clock, since packets reach the page in chunks. */
const MAX_LEAD_PACKETS = 64;
/** A pause is a silence longer than both of these. */
const MIN_PAUSE_MS = 500;
const MIN_PAUSE_PERIODS = 3;
/** How far a step may differ from the length of a pause: a few packets, or a share of them all. */
const MIN_TOLERANCE_PACKETS = 3;
const TOLERANCE_SHARE = 0.15;
/** The period is the median over recent windows, so that a pause or a stall does not skew it. */
const MIN_WINDOW_MS = 400;
const MIN_WINDOWS = 3;
const MAX_WINDOWS = 25;

export interface SequencedPacket extends Pick<Packet, 'sequence' | 'afterNoise'> {
  /**
   * On a sender's first packet in a chunk of bytes, how many more of its packets the chunk holds.
   */
  laterInChunk?: number;
}

interface TimedCount {
  timeMs: number;
  count: number;
}

export class SequenceCounter {
  #periodMs: number;
  #previous: (TimedCount & Pick<Packet, 'sequence'>) | null = null;
  #modulus: number = MODULI[0];
  #windowStart: TimedCount | null = null;
  #windowPeriodsMs: number[] = [];
  /**
   * The time between the last chunk and this one. All the packets of a chunk have the same time.
   */
  #chunkIntervalMs = 0;

  constructor(assumedPeriodMs: number) {
    this.#periodMs = assumedPeriodMs;
  }

  /** The assumed period, until it has been measured. */
  get periodMs(): number {
    return this.#periodMs;
  }

  get isPeriodMeasured(): boolean {
    return this.#windowPeriodsMs.length >= MIN_WINDOWS;
  }

  /** The estimate from however few windows there are; null before the first has ended. */
  get estimatedPeriodMs(): number | null {
    return this.isPeriodMeasured ? this.#periodMs : median(this.#windowPeriodsMs);
  }

  /** Returns the packet's unwrapped sequence number. */
  unwrap(packet: SequencedPacket, timeMs: number): number {
    const { sequence } = packet;
    if (sequence !== null && sequence >= this.#modulus) {
      this.#modulus = MODULI.find((modulus) => sequence < modulus) ?? Number.MAX_SAFE_INTEGER;
    }
    const count = this.#countOf(packet, timeMs);
    this.#previous = { timeMs, count, sequence };
    this.#measurePeriod({ timeMs, count });
    return count;
  }

  #countOf({ sequence, afterNoise, laterInChunk = 0 }: SequencedPacket, timeMs: number): number {
    const previous = this.#previous;
    if (!previous) return sequence ?? 0;
    if (sequence === null || previous.sequence === null) return previous.count + 1;
    const intervalMs = timeMs - previous.timeMs;
    if (intervalMs > 0) this.#chunkIntervalMs = intervalMs;
    const hasWrapped = sequence < previous.sequence;
    const apparentStep = sequence - previous.sequence + (hasWrapped ? this.#modulus : 0);
    // After a stall of the page, the packets that were held up account for part of the interval.
    const silenceMs = intervalMs - laterInChunk * this.#periodMs;
    return previous.count + (this.#trueStep(apparentStep, silenceMs, sequence, afterNoise) ?? 1);
  }

  /** How many packets were sent since the previous one, or null where the counter restarted. */
  #trueStep(
    apparentStep: number,
    silenceMs: number,
    sequence: number,
    afterNoise: boolean,
  ): number | null {
    const periodMs = this.#periodMs;
    const isNextNumber = apparentStep === 1;
    const isPause = silenceMs > Math.max(MIN_PAUSE_MS, MIN_PAUSE_PERIODS * periodMs);
    // Until the period is measured, a long wait for the very next number is only a slow sender.
    const mayBeSlowSender = isNextNumber && !this.isPeriodMeasured;
    if (isPause && !mayBeSlowSender) {
      const hasRebooted = afterNoise && sequence === 0;
      if (hasRebooted) return null;
      const expectedStep = silenceMs / periodMs;
      const wraps = Math.max(0, Math.round((expectedStep - apparentStep) / this.#modulus));
      const step = apparentStep + wraps * this.#modulus;
      // A run of lost packets seldom ends on the very next number, so the time must then fit
      // closely.
      const driftPackets = isNextNumber ? 0 : (TOLERANCE_SHARE * silenceMs) / periodMs;
      const tolerancePackets = Math.max(MIN_TOLERANCE_PACKETS, driftPackets);
      if (Math.abs(step - expectedStep) <= tolerancePackets) return step;
      if (sequence <= MAX_SEQUENCE_AFTER_RESTART && !isNextNumber) return null;
    }
    const maxStep = this.#chunkIntervalMs / periodMs + MAX_LEAD_PACKETS;
    return apparentStep <= maxStep ? apparentStep : null;
  }

  #measurePeriod(latest: TimedCount): void {
    this.#windowStart ??= latest;
    const windowMs = latest.timeMs - this.#windowStart.timeMs;
    const packetsSent = latest.count - this.#windowStart.count;
    if (windowMs < MIN_WINDOW_MS || packetsSent === 0) return;
    this.#windowPeriodsMs = [...this.#windowPeriodsMs, windowMs / packetsSent].slice(-MAX_WINDOWS);
    this.#windowStart = latest;
    if (this.isPeriodMeasured) this.#periodMs = median(this.#windowPeriodsMs)!;
  }
}
