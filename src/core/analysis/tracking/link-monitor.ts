import { mean } from '../../maths/statistics';

const WINDOW_MS = 1000;
const LEAST_SILENCE_MS = 2000;
/** A link is stale after this many of its usual waits, so that a slow beacon is not. */
const STALE_WAITS = 4;
const MAX_WAIT_MS = 15_000;

export interface LinkState {
  /** The mean of the second before its last packet. */
  levelDbm: number;
  ageMs: number;
  stale: boolean;
}

/** The recent packets between one tag and one anchor. */
export class LinkMonitor {
  #recent: { timeMs: number; levelDbm: number }[] = [];
  #waitMs: number | null = null;

  get last(): { timeMs: number; levelDbm: number } | undefined {
    return this.#recent.at(-1);
  }

  add(timeMs: number, levelDbm: number): void {
    if (this.last) {
      const waitMs = Math.min(MAX_WAIT_MS, timeMs - this.last.timeMs);
      this.#waitMs = this.#waitMs === null ? waitMs : 0.9 * this.#waitMs + 0.1 * waitMs;
    }
    this.#recent.push({ timeMs, levelDbm });
    while (this.#recent[0]!.timeMs <= timeMs - WINDOW_MS) this.#recent.shift();
  }

  isStaleAt(nowMs: number): boolean {
    const silenceMs = nowMs - (this.last?.timeMs ?? -Infinity);
    return silenceMs > Math.max(LEAST_SILENCE_MS, STALE_WAITS * (this.#waitMs ?? 0));
  }

  stateAt(nowMs: number): LinkState | null {
    if (!this.last) return null;
    const levelDbm = mean(this.#recent.map((packet) => packet.levelDbm))!;
    return { levelDbm, ageMs: Math.max(0, nowMs - this.last.timeMs), stale: this.isStaleAt(nowMs) };
  }
}
