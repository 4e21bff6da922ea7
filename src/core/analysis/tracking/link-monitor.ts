import { mean } from '../../maths/statistics';

const AVERAGING_WINDOW_MS = 1000;
/**
 * A link is stale when it has been silent for this many times its mean interval between packets, so
 * that a slow beacon is not stale between them. It is never stale sooner than `MIN_STALE_AFTER_MS`.
 */
const STALE_AFTER_INTERVALS = 4;
const MIN_STALE_AFTER_MS = 2000;
/** A longer interval counts as this long, so that one outage does not inflate the mean. */
const MAX_INTERVAL_MS = 15_000;
/** The weight of each new interval in their exponential moving average. */
const INTERVAL_SMOOTHING = 0.1;

export interface LinkState {
  /** The mean level over the second that ends with the last packet. */
  levelDbm: number;
  /** The time since the last packet. */
  ageMs: number;
  stale: boolean;
}

/** The recent packets between one tag and one anchor. */
export class LinkMonitor {
  readonly #recentPackets: { timeMs: number; levelDbm: number }[] = [];
  #meanIntervalMs: number | null = null;

  get lastHeardMs(): number {
    return this.#recentPackets.at(-1)?.timeMs ?? -Infinity;
  }

  add(timeMs: number, levelDbm: number): void {
    const packets = this.#recentPackets;
    if (packets.length > 0) this.#addInterval(Math.min(MAX_INTERVAL_MS, timeMs - this.lastHeardMs));
    packets.push({ timeMs, levelDbm });
    while (packets[0]!.timeMs <= timeMs - AVERAGING_WINDOW_MS) packets.shift();
  }

  /** It needs at least one packet. */
  stateAt(nowMs: number): LinkState {
    const silenceMs = nowMs - this.lastHeardMs;
    const staleAfterMs = STALE_AFTER_INTERVALS * (this.#meanIntervalMs ?? 0);
    return {
      levelDbm: mean(this.#recentPackets.map(({ levelDbm }) => levelDbm))!,
      ageMs: Math.max(0, silenceMs),
      stale: silenceMs > Math.max(MIN_STALE_AFTER_MS, staleAfterMs),
    };
  }

  #addInterval(intervalMs: number): void {
    this.#meanIntervalMs =
      this.#meanIntervalMs === null
        ? intervalMs
        : (1 - INTERVAL_SMOOTHING) * this.#meanIntervalMs + INTERVAL_SMOOTHING * intervalMs;
  }
}
