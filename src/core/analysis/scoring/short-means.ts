// Checks on the means of a take's first packets.
import { isSummarised, pooledLevel } from '../../campaign/levels';
import type { Problem } from '../../common/outcome';
import { formatCount, formatQuantity } from '../../common/text';
import { mean } from '../../maths/statistics';
import { type SurveyPoint, fingerprintOf } from '../locating/survey';

const SUSPECT_SHIFT_DB = 4;

/** How far the means of the first packets lie above those of all packets, on average. */
export function shortMeanShiftDb(points: SurveyPoint[], firstPackets: number): number {
  const shiftsDb = points.flatMap((point) =>
    fingerprintOf(point, firstPackets).flatMap((level, index) =>
      level === null ? [] : [level - (point.levelsDbm[index] ?? level)],
    ),
  );
  return mean(shiftsDb) ?? 0;
}

/** Noise would scatter short means on both sides of the long ones, and not shift them all. */
export function isSuspectShift(shiftDb: number): boolean {
  return Math.abs(shiftDb) >= SUSPECT_SHIFT_DB;
}

export function* shortMeanProblems(
  points: SurveyPoint[],
  firstPackets: number | null,
): Generator<Problem> {
  if (firstPackets === null) return;
  const shiftDb = shortMeanShiftDb(points, firstPackets);
  if (isSuspectShift(shiftDb)) {
    const message = `The means of the first ${formatCount(firstPackets, 'packet')} lie ${formatQuantity(Math.abs(shiftDb), 0, 'dB')} ${shiftDb < 0 ? 'below' : 'above'} the full means on average, which looks like a fault in recording and not like noise. Do not read this result as the cost of short averaging.`;
    yield { kind: 'shifted-short-means', message };
  }
  const counts = points
    .flatMap(({ links }) => links.filter((parts) => !parts.some(isSummarised)))
    .map((parts) => pooledLevel(parts, null).count)
    .filter((count) => count > 0);
  const short = counts.filter((count) => count < firstPackets).length;
  if (short > counts.length / 10) {
    const message = `${short.toLocaleString('en')} of ${formatCount(counts.length, 'link')} have fewer than ${formatCount(firstPackets, 'packet')}, and are averaged over what they have. Choose fewer packets to compare like with like.`;
    yield { kind: 'few-packets', message };
  }
}
