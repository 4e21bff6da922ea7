// Summary statistics of a method's errors, and a test of whether two methods' errors differ.
import { compact } from '../../common/collections';
import type { Outcome } from '../../common/outcome';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { type Interval, meanInterval95 } from '../../maths/numerics/distributions';
import { mean, quantile, sumOfSquares } from '../../maths/statistics';
import type { Fix } from '../locating/method';
import { regionContains } from '../locating/region';

/** Two errors that differ by no more than this are a tie. */
const TIE_TOLERANCE_M = 1e-6;
/** With five pairs, one method or the other wins them all by chance more than 5 % of the time. */
export const MIN_PAIRS = 6;

export interface Estimate {
  fix: Outcome<Fix>;
  /** Null without a fix or a true position. */
  errorM: number | null;
  /** Whether the fix's 95 % credible region holds the true position. Null without either. */
  inRegion: boolean | null;
}

export interface Score {
  /** The error at each point that is scored, in the same order for every method. */
  errorsM: number[];
  meanM: number;
  /** The 95 % confidence interval of the mean. */
  meanIntervalM: Interval | null;
  medianM: number;
  percentile90M: number;
  rootMeanSquareM: number;
  /** The share of 95 % regions that hold the true position. */
  coverage: number | null;
}

export function scoreFix(fix: Outcome<Fix>, truth: Position | null): Estimate {
  if (!fix.ok || !truth) return { fix, errorM: null, inRegion: null };
  const { position, region } = fix.value;
  return {
    fix,
    errorM: planDistanceM(truth, position),
    inRegion: region ? regionContains(region, truth) : null,
  };
}

/**
 * Every method is scored on the same points: those at which the baseline, a guess at the centre of
 * the site, has an error. A method is charged that error for a point that it did not locate, so it
 * gains nothing by failing on hard points.
 */
export function scoreOf(estimates: Estimate[], baselineErrorsM: (number | null)[]): Score | null {
  const errorsM: number[] = [];
  for (const [index, { errorM }] of estimates.entries()) {
    const baselineErrorM = baselineErrorsM[index] ?? null;
    if (baselineErrorM !== null) errorsM.push(errorM ?? baselineErrorM);
  }
  if (errorsM.length === 0 || estimates.every(({ errorM }) => errorM === null)) return null;
  const interval = meanInterval95(errorsM);
  return {
    errorsM,
    meanM: mean(errorsM)!,
    /** The 95 % confidence interval of the mean. */
    meanIntervalM: interval && [Math.max(0, interval[0]), interval[1]],
    medianM: quantile(errorsM, 0.5)!,
    percentile90M: quantile(errorsM, 0.9)!,
    rootMeanSquareM: Math.sqrt(sumOfSquares(errorsM) / errorsM.length),
    coverage: mean(compact(estimates.map(({ inRegion }) => inRegion)).map(Number)),
  };
}

/**
 * A paired t-test at the 5 % level on the signed ranks of the point-by-point differences, which
 * approximates Wilcoxon's signed-rank test. On the differences themselves, one outlier would hide
 * that a method loses everywhere else.
 */
export function differSignificantly(a: Score, b: Score): boolean {
  const signedRanks = a.errorsM
    .map((errorM, index) => errorM - b.errorsM[index]!)
    .filter((differenceM) => Math.abs(differenceM) > TIE_TOLERANCE_M)
    .sort((first, second) => Math.abs(first) - Math.abs(second))
    .map((differenceM, index) => Math.sign(differenceM) * (index + 1));
  if (signedRanks.length < MIN_PAIRS) return false;
  const [low, high] = meanInterval95(signedRanks)!;
  return low > 0 || high < 0;
}
