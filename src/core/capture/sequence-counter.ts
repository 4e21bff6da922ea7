import type { Packet } from '../protocols/protocol';
import { median } from '../statistics';

const WRAP = 256;
/** A counter that starts again is usually first heard at one of these numbers. */
const RESTART_BELOW = 3;
/** How far a sequence may run ahead of the clock, since packets reach the page in bunches. */
const BUNCH_PACKETS = 64;
const PAUSE_MS = 500;
/** The period is the median over recent spells, so that a pause or a stall does not skew it. */
const SPELL_MS = 400;
const MIN_SPELLS = 3;
const MAX_SPELLS = 25;

interface Sighting {
  timeMs: number;
  count: number;
}

/**
 * Unwraps a one-byte sequence number. The byte alone cannot tell 144 lost packets from 400, nor a
 * loss from a transmitter that restarted, so each step is checked against the time that passed.
 */
export class SequenceCounter {
  #periodMs: number;
  #last: (Sighting & { sequence: number }) | null = null;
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

  unwrap(packet: Pick<Packet, 'sequence' | 'afterNoise'>, timeMs: number): number {
    const last = this.#last;
    let count = packet.sequence;
    if (last) {
      const waitMs = timeMs - last.timeMs;
      if (waitMs > 0) this.#chunkWaitMs = waitMs;
      const step = this.#step((packet.sequence - last.sequence + WRAP) % WRAP, waitMs, packet);
      count = last.count + (step ?? 1);
    }
    this.#last = { timeMs, count, sequence: packet.sequence };
    this.#measurePeriod({ timeMs, count });
    return count;
  }

  /** How many packets on this one is, or null where the counter started again. */
  #step(
    byteStep: number,
    waitMs: number,
    { sequence, afterNoise }: Pick<Packet, 'sequence' | 'afterNoise'>,
  ): number | null {
    if (this.#isPause(waitMs)) {
      if (afterNoise && sequence === 0) return null;
      const wraps = Math.max(0, Math.round((waitMs / this.#periodMs - byteStep) / WRAP));
      if (this.#fits(byteStep + wraps * WRAP, waitMs)) return byteStep + wraps * WRAP;
      if (sequence < RESTART_BELOW && byteStep !== 1) return null;
    }
    const possible = this.#chunkWaitMs / this.#periodMs + BUNCH_PACKETS;
    return byteStep <= possible ? byteStep : null;
  }

  #isPause(waitMs: number): boolean {
    return waitMs > Math.max(PAUSE_MS, 3 * this.#periodMs);
  }

  #fits(step: number, waitMs: number): boolean {
    const due = waitMs / this.#periodMs;
    return Math.abs(step - due) <= Math.max(3, 0.15 * due);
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
