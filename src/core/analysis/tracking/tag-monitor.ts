import { getOrAdd } from '../../common/collections';
import type { SmoothLevel } from './level-filters';
import { type LinkState, LinkMonitor } from './link-monitor';

/** A walker in a building passes thousands of anchors. With more than this, the stale are not listed. */
const MAX_LINKS_WITH_STALE = 64;
/** A scanner hears everything at once, and then nothing for at least this long. */
const MIN_SCAN_PAUSE_MS = 1000;
/** It may miss several scans, and the filter bridges that. */
const MAX_SCAN_PAUSE_MS = 30_000;
const LOST_AFTER_PAUSES = 12;
/** Until a tag has been heard for longer than one scan takes, it may be a scanner. */
const MAX_SCAN_MS = 500;

/** By anchor id. */
export type LinkStates = Record<string, LinkState>;

/** The recent packets between one tag and its anchors. */
export class TagMonitor {
  lastHeardMs = -Infinity;
  readonly #links = new Map<string, LinkMonitor>();
  readonly #createSmoother: () => SmoothLevel;
  /** When the latest run of packets began, and the pause before it. */
  #runStartMs = -Infinity;
  #pauseMs = Infinity;

  constructor(createSmoother: () => SmoothLevel) {
    this.#createSmoother = createSmoother;
  }

  add(timeMs: number, anchorId: string, levelDbm: number): void {
    getOrAdd(this.#links, anchorId, () => new LinkMonitor(this.#createSmoother())).add(
      timeMs,
      levelDbm,
    );
    if (timeMs - this.lastHeardMs >= MIN_SCAN_PAUSE_MS) {
      this.#runStartMs = timeMs;
      this.#pauseMs = timeMs - this.lastHeardMs;
    }
    this.lastHeardMs = timeMs;
  }

  linksAt(nowMs: number): LinkStates {
    const states = [...this.#links].map(([id, link]) => [id, link.stateAt(nowMs)] as const);
    const listsStale = states.length <= MAX_LINKS_WITH_STALE;
    return Object.fromEntries(states.filter(([, { stale }]) => listsStale || !stale));
  }

  /** Whether the tag is heard in scans, and the next may still come. */
  isBetweenScansAt(nowMs: number): boolean {
    const isScanner = this.lastHeardMs - this.#runStartMs <= MAX_SCAN_MS;
    const timeoutMs = Math.min(MAX_SCAN_PAUSE_MS, LOST_AFTER_PAUSES * this.#pauseMs);
    return isScanner && nowMs - this.lastHeardMs <= timeoutMs;
  }
}
