// For which times each anchor's reports have arrived. A packet that is missing from those times was
// lost on the air. Of any other time nothing is known, so that is a gap and no loss.
import type { Report } from '../decoding/kit-messages';

const REPORT_NUMBERS = 65_536;
/** An anchor reports four times a second. After this long, it is no longer waited for. */
const MAX_SILENCE_MS = 3000;
/** How much faster than an anchor's clock the page's may run. Crystals differ by far less. */
const MAX_CLOCK_RATIO = 1.005;

/** The time that a report covers, on the page's clock. */
export interface CoveredTime {
  startMs: number;
  endMs: number;
  /** The end of the report before, where some between the two were lost. */
  gapStartMs: number | null;
}

export class ReportCoverage {
  readonly #latestByAnchor = new Map<string, { number: number; endMs: number }>();

  /** Null for a report that has come before, as one can after the gateway restarts. */
  add({ anchor, number, spanMs, ageMs }: Report, arrivalMs: number): CoveredTime | null {
    const previous = this.#latestByAnchor.get(anchor);
    if (number === previous?.number) return null;
    const follows = previous && number === (previous.number + 1) % REPORT_NUMBERS;
    // A line may reach the page late but never early, so the earlier of two estimates is the better.
    const endFromPreviousMs = follows ? previous.endMs + MAX_CLOCK_RATIO * spanMs : Infinity;
    const endMs = Math.min(arrivalMs - ageMs, endFromPreviousMs);
    this.#latestByAnchor.set(anchor, { number, endMs });
    if (follows) return { startMs: previous.endMs, endMs, gapStartMs: null };
    return { startMs: endMs - spanMs, endMs, gapStartMs: previous?.endMs ?? -Infinity };
  }

  /** Minus infinity for an anchor that has never reported. */
  untilMs(anchor: string): number {
    return this.#latestByAnchor.get(anchor)?.endMs ?? -Infinity;
  }

  isReporting(anchor: string, nowMs: number): boolean {
    return nowMs - this.untilMs(anchor) < MAX_SILENCE_MS;
  }

  reportingAnchors(nowMs: number): string[] {
    return [...this.#latestByAnchor.keys()].filter((anchor) => this.isReporting(anchor, nowMs));
  }

  /** The time up to which every anchor that is still reporting has reported. */
  completeUntilMs(nowMs: number): number {
    return Math.min(nowMs, ...this.reportingAnchors(nowMs).map((anchor) => this.untilMs(anchor)));
  }
}
