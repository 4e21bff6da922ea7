// Checks on short means: the means of only the first packets of each take.
import { isSummarised, pooledLevel } from '../../campaign/levels';
import type { Problem } from '../../common/outcome';
import { formatCount, formatInteger, formatQuantity } from '../../common/text';
import { mean } from '../../maths/statistics';
import { heardLevels, levelOf } from '../locating/fingerprint';
import { fingerprintOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';

const SUSPECT_SHIFT_DB = 4;

/** How far the means of the first packets lie above those of all packets, on average. */
export function shortMeanShiftDb(points: SurveyPoint[], firstPackets: number): number {
  const shiftsDb: number[] = [];
  for (const point of points) {
    for (const [anchorIndex, shortMeanDbm] of heardLevels(
      fingerprintOf(point, firstPackets, 'mean'),
    )) {
      const fullMeanDbm = levelOf(point.fingerprint, anchorIndex) ?? shortMeanDbm;
      shiftsDb.push(shortMeanDbm - fullMeanDbm);
    }
  }
  return mean(shiftsDb) ?? 0;
}

/** Noise would scatter short means on both sides of the full means, and not shift them all. */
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
    const direction = shiftDb < 0 ? 'below' : 'above';
    const message = `The means of the first ${formatCount(firstPackets, 'packet')} lie ${formatQuantity(Math.abs(shiftDb), 0, 'dB')} ${direction} the full means on average, which looks like a fault in recording and not like noise. Do not read this result as the cost of short averaging.`;
    yield { kind: 'shifted-short-means', message };
  }
  const packetCounts = points
    .flatMap(({ links }) =>
      [...links.values()].filter((takeLinks) => !takeLinks.some(isSummarised)),
    )
    .map((takeLinks) => pooledLevel(takeLinks, null).count)
    .filter((count) => count > 0);
  const shortLinkCount = packetCounts.filter((count) => count < firstPackets).length;
  if (shortLinkCount > packetCounts.length / 10) {
    const message = `${formatInteger(shortLinkCount)} of ${formatCount(packetCounts.length, 'link')} have fewer than ${formatCount(firstPackets, 'packet')}, and are averaged over what they have. Choose fewer packets to compare like with like.`;
    yield { kind: 'few-packets', message };
  }
}
