import { isPlausibleLevel } from '../../campaign/tally';
import { mean } from '../../maths/statistics';
import type { Endpoints, Packet } from '../decoding/protocol';
import { SequenceCounter } from './sequence-counter';

export interface RecentPacket {
  number: number;
  timeMs: number;
  /** As sent, and unwrapped. Without a sequence number, both are null. */
  sequence: number | null;
  unwrapped: number | null;
  level: number;
}

export interface StreamStatistics {
  /** The average of the last second; null if it has not been heard lately. */
  levelDbm: number | null;
  packetsPerS: number | null;
  /** Null where it cannot be known. */
  loss: number | null;
  /** The transmitter's period, once it has been measured. */
  periodMs: number | null;
}

export const UNHEARD: StreamStatistics = {
  levelDbm: null,
  packetsPerS: null,
  loss: null,
  periodMs: null,
};

const THESIS_PERIOD_MS = 100;
const KEPT_SAMPLES = 100;
const AVERAGE_MS = 1000;
export const QUIET_MS = 3000;
/** A radio that gets no acknowledgement sends the same frame again within this time. */
const REPEAT_MS = 2000;
const REPEAT_SAMPLES = 4;
/** How fast the weight of past packets fades. */
const FADE_MS = 5000;

/** The running figures of what one board hears between one pair of radios. */
export class StreamMonitor {
  readonly ends: Endpoints;
  packets = 0;
  readonly #counter = new SequenceCounter(THESIS_PERIOD_MS);
  #samples: RecentPacket[] = [];
  #weight = 0;
  /** The first sequence number, until another comes. Simple firmware sends one number for ever. */
  #only: { sequence: number | null; timeMs: number } | null | undefined;

  constructor({ sender, receiver }: Endpoints) {
    this.ends = { sender, receiver };
  }

  get samples(): RecentPacket[] {
    return this.#samples.slice(-KEPT_SAMPLES);
  }

  get lastHeardMs(): number {
    return this.#samples.at(-1)?.timeMs ?? -Infinity;
  }

  /** The best guess so far, which for a slow sender comes long before the period is measured. */
  get likelyPeriodMs(): number | null {
    return this.#counter.likelyPeriodMs;
  }

  /** Returns the packet as it should be counted, or null for a repeat. */
  add(heard: Packet, timeMs: number): Packet | null {
    const packet = this.#isStuck(heard, timeMs) ? { ...heard, sequence: null } : heard;
    const { sequence, level } = packet;
    if (this.#isRepeat(packet, timeMs)) return null;
    const count = this.#counter.unwrap(packet, timeMs);
    this.#weight = this.weightAt(timeMs) + 1;
    const unwrapped = sequence === null ? null : count;
    this.#samples.push({ number: ++this.packets, timeMs, sequence, unwrapped, level });
    if (this.#samples.length > 2 * KEPT_SAMPLES) this.#samples = this.samples;
    return packet;
  }

  /** How often it has been heard, the recent packets counting most. */
  weightAt(nowMs: number): number {
    return this.#weight * Math.exp(-Math.max(0, nowMs - this.lastHeardMs) / FADE_MS);
  }

  isHeardAt(nowMs: number): boolean {
    return nowMs - this.lastHeardMs < this.#quietMs();
  }

  figures(nowMs: number, offsetDb: number): StreamStatistics {
    const periodMs = this.#counter.periodMeasured ? this.#counter.periodMs : null;
    if (!this.isHeardAt(nowMs)) return { ...UNHEARD, periodMs };
    const sinceMs = this.lastHeardMs - AVERAGE_MS;
    const recent = this.#samples.filter(({ timeMs }) => timeMs > sinceMs);
    const loss = this.#recentLoss();
    return {
      levelDbm: mean(recent.map(({ level }) => level - offsetDb).filter(isPlausibleLevel)),
      packetsPerS: periodMs === null ? null : ((1 - (loss ?? 0)) * 1000) / periodMs,
      loss,
      periodMs,
    };
  }

  #isStuck({ sequence }: Packet, timeMs: number): boolean {
    if (this.#only === undefined) this.#only = { sequence, timeMs };
    if (this.#only?.sequence !== sequence) this.#only = null;
    return this.#only !== null && timeMs - this.#only.timeMs > REPEAT_MS;
  }

  #isRepeat({ sequence, afterNoise }: Packet, timeMs: number): boolean {
    // After boot text, a low number is a counter that started again.
    if (sequence === null || (afterNoise && sequence === 0)) return false;
    for (let back = 1; back <= REPEAT_SAMPLES; back++) {
      const earlier = this.#samples.at(-back);
      if (earlier?.sequence === sequence) return timeMs - earlier.timeMs <= REPEAT_MS;
    }
    return false;
  }

  #quietMs(): number {
    return Math.max(QUIET_MS, 3 * (this.likelyPeriodMs ?? 0));
  }

  /** Counted since the last silence, because the time between two bursts is not loss. */
  #recentLoss(): number | null {
    const [recent, quietMs] = [this.samples, this.#quietMs()];
    const start = recent.findLastIndex(
      ({ timeMs }, index) => index === 0 || timeMs - recent[index - 1]!.timeMs > quietMs,
    );
    const counts = recent.slice(start).map((sample) => sample.unwrapped);
    if (!counts.every((count) => count !== null)) return null;
    return 1 - new Set(counts).size / (counts.at(-1)! - counts[0]! + 1);
  }
}
