import type { SmoothLevel } from './level-filters';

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
  /** The smoothed level, as of the last packet. */
  levelDbm: number;
  /** The time since the last packet. */
  ageMs: number;
  stale: boolean;
}

/** The recent packets between one tag and one anchor. */
export class LinkMonitor {
  readonly #smooth: SmoothLevel;
  #levelDbm = NaN;
  #lastHeardMs: number | null = null;
  #meanIntervalMs: number | null = null;

  constructor(smooth: SmoothLevel) {
    this.#smooth = smooth;
  }

  add(timeMs: number, levelDbm: number): void {
    if (this.#lastHeardMs !== null) {
      this.#addInterval(Math.min(MAX_INTERVAL_MS, timeMs - this.#lastHeardMs));
    }
    this.#lastHeardMs = timeMs;
    this.#levelDbm = this.#smooth(timeMs, levelDbm);
  }

  /** It needs at least one packet. */
  stateAt(nowMs: number): LinkState {
    const silenceMs = nowMs - this.#lastHeardMs!;
    const staleAfterMs = STALE_AFTER_INTERVALS * (this.#meanIntervalMs ?? 0);
    return {
      levelDbm: this.#levelDbm,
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
