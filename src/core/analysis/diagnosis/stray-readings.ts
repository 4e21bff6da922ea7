// Finds a single packet that pulls its point's figures on its own.
import { type TakeLinkData, isSummarised, levelHistogram } from '../../campaign/levels';
import { sum } from '../../maths/statistics';
import { MIN_WILD_DB } from './path-loss-faults';

/** Of two packets that disagree, either may be the wrong one. */
const MIN_PACKETS = 3;
/** A stray packet matters if it moves the mean level this much, or the mean range by this share. */
const MIN_PULL = { levelDb: 1, rangeShare: 0.25 };

export interface StrayReading {
  levelDbm: number;
  othersMeanDbm: number;
}

/** The weakest or strongest packet, if it lies further from all the others than a fade takes one. */
export function strayReadingOf(takeLinks: TakeLinkData[], exponent: number): StrayReading | null {
  const counts = takeLinks
    .filter((takeLink) => !isSummarised(takeLink))
    .flatMap((takeLink) => [...levelHistogram(takeLink)])
    .sort(([a], [b]) => a - b);
  const packets = sum(counts.map(([, count]) => count));
  if (packets < MIN_PACKETS || counts.length < 2) return null;
  const totalDbm = sum(counts.map(([levelDbm, count]) => levelDbm * count));

  for (const [end, next] of [counts, counts.toReversed()]) {
    const [levelDbm, count] = end!;
    if (count > 1 || Math.abs(levelDbm - next![0]) < MIN_WILD_DB) continue;
    const othersMeanDbm = (totalDbm - levelDbm) / (packets - 1);
    const weakerByDb = othersMeanDbm - levelDbm;
    // Each packet becomes a range before they are averaged, so one weak packet outweighs many.
    const rangeRatio = 10 ** (weakerByDb / (10 * exponent));
    const pullsLevel = Math.abs(weakerByDb) / packets >= MIN_PULL.levelDb;
    const pullsRange = (rangeRatio - 1) / packets >= MIN_PULL.rangeShare;
    if (pullsLevel || pullsRange) return { levelDbm, othersMeanDbm };
  }
  return null;
}
