import { median } from '../../maths/statistics';
import type { Packet } from '../decoding/protocol';

/** A counter is taken to have one, two or four bytes: the fewest that hold all its numbers. */
const WRAPS = [2 ** 8, 2 ** 16, 2 ** 32];
/** A counter that starts again is usually first heard at one of these numbers. */
const RESTART_BELOW = 3;
/** How far a sequence may run ahead of the clock, since packets reach the page in bunches. */
const BUNCH_PACKETS = 64;
const PAUSE_MS = 500;
/** The period is the median over recent spells, so that a pause or a stall does not skew it. */
const SPELL_MS = 400;
const MIN_SPELLS = 3;
const MAX_SPELLS = 25;

/** `followers` are the packets of the same sender that reached the page together with it. */
export type SequencedPacket = Pick<Packet, 'sequence' | 'afterNoise'> & { followers?: number };

interface Sighting {
  timeMs: number;
  count: number;
}

/**
 * Unwraps a sequence number. One byte alone cannot tell 144 lost packets from 400, nor a
 * loss from a transmitter that restarted, so each step is checked against the time that passed.
 * Packets with no number are counted as they come.
 */
export class SequenceCounter {
  #periodMs: number;
  #last: (Sighting & Pick<Packet, 'sequence'>) | null = null;
  #wrap = WRAPS[0]!;
  #spellStart: Sighting | null = null;
  #spellPeriodsMs: number[] = [];
  /** The wait before the present chunk, which all its packets share. */
  #chunkWaitMs = 0;

  constructor(assumedPeriodMs: number) {
    this.#periodMs = assumedPeriodMs;
  }

  get periodMs(): number {
    return this.#periodMs;
  }

  get periodMeasured(): boolean {
    return this.#spellPeriodsMs.length >= MIN_SPELLS;
  }

  get likelyPeriodMs(): number | null {
    return this.periodMeasured ? this.#periodMs : median(this.#spellPeriodsMs);
  }

  unwrap(packet: SequencedPacket, timeMs: number): number {
    const last = this.#last;
    const { sequence, afterNoise, followers = 0 } = packet;
    if (sequence !== null && sequence >= this.#wrap) {
      this.#wrap = WRAPS.find((wrap) => sequence < wrap) ?? Number.MAX_SAFE_INTEGER;
    }
    let count = last ? last.count + 1 : (sequence ?? 0);
    if (last && sequence !== null && last.sequence !== null) {
      const waitMs = timeMs - last.timeMs;
      if (waitMs > 0) this.#chunkWaitMs = waitMs;
      const shown = sequence - last.sequence + (sequence < last.sequence ? this.#wrap : 0);
      // After a stall of the page, the wait is filled by the packets that were held up.
      const silenceMs = waitMs - followers * this.#periodMs;
      count = last.count + (this.#step(shown, silenceMs, sequence, afterNoise) ?? 1);
    }
    this.#last = { timeMs, count, sequence };
    this.#measurePeriod({ timeMs, count });
    return count;
  }

  /** How many packets on this one is, or null where the counter started again. */
  #step(shown: number, waitMs: number, sequence: number, afterNoise: boolean): number | null {
    // Until the period is measured, a long wait for the very next number is only a slow sender.
    if (this.#isPause(waitMs) && (shown !== 1 || this.periodMeasured)) {
      if (afterNoise && sequence === 0) return null;
      const wraps = Math.max(0, Math.round((waitMs / this.#periodMs - shown) / this.#wrap));
      const step = shown + wraps * this.#wrap;
      // A loss seldom ends on the very next number, so that needs the time to fit closely.
      const slack = Math.max(3, shown === 1 ? 0 : (0.15 * waitMs) / this.#periodMs);
      if (Math.abs(step - waitMs / this.#periodMs) <= slack) return step;
      if (sequence < RESTART_BELOW && shown !== 1) return null;
    }
    const possible = this.#chunkWaitMs / this.#periodMs + BUNCH_PACKETS;
    return shown <= possible ? shown : null;
  }

  #isPause(waitMs: number): boolean {
    return waitMs > Math.max(PAUSE_MS, 3 * this.#periodMs);
  }

  #measurePeriod(now: Sighting): void {
    const start = (this.#spellStart ??= now);
    if (now.timeMs - start.timeMs < SPELL_MS || now.count === start.count) return;
    const periodMs = (now.timeMs - start.timeMs) / (now.count - start.count);
    this.#spellPeriodsMs = [...this.#spellPeriodsMs, periodMs].slice(-MAX_SPELLS);
    this.#spellStart = now;
    if (this.periodMeasured) this.#periodMs = median(this.#spellPeriodsMs)!;
  }
}
