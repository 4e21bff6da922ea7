// A method's errors, summed up.
import { compact } from '../../common/collections';
import type { Outcome } from '../../common/outcome';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { type Interval, meanInterval95 } from '../../maths/numerics/distributions';
import { mean, quantile, sumOfSquares } from '../../maths/statistics';
import type { Fix } from '../locating/method';
import { regionContains } from '../locating/region';

const SAME_M = 1e-6;
/** Five wins in a row happen by chance more than one time in twenty. */
export const MIN_PAIRS = 6;

export interface Estimate {
  fix: Outcome<Fix>;
  /** Null without a fix or a true position. */
  errorM: number | null;
  inRegion: boolean | null;
}

export interface Score {
  /** The error at each point that is scored, in the same order for every method. */
  errorsM: number[];
  meanM: number;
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
 * Every method is scored on the same points: those for which `guessErrorsM` has the error of
 * guessing the centre. A point that a method did not locate costs it that, so giving up gains nothing.
 */
export function scoreOf(estimates: Estimate[], guessErrorsM: (number | null)[]): Score | null {
  const errorsM = guessErrorsM.flatMap((guessM, index) =>
    guessM === null ? [] : [estimates[index]!.errorM ?? guessM],
  );
  if (errorsM.length === 0 || estimates.every(({ errorM }) => errorM === null)) return null;
  const interval = meanInterval95(errorsM);
  return {
    errorsM,
    meanM: mean(errorsM)!,
    meanIntervalM: interval && [Math.max(0, interval[0]), interval[1]],
    medianM: quantile(errorsM, 0.5)!,
    percentile90M: quantile(errorsM, 0.9)!,
    rootMeanSquareM: Math.sqrt(sumOfSquares(errorsM) / errorsM.length),
    coverage: mean(compact(estimates.map(({ inRegion }) => inRegion)).map(Number)),
  };
}

/**
 * A paired test at the 5 % level, on the signed ranks of the point-by-point differences.
 * On the differences themselves, one wild error would hide that a method loses everywhere.
 */
export function differSignificantly(a: Score, b: Score): boolean {
  const signedRanks = a.errorsM
    .map((errorM, index) => errorM - b.errorsM[index]!)
    .filter((differenceM) => Math.abs(differenceM) > SAME_M)
    .sort((first, second) => Math.abs(first) - Math.abs(second))
    .map((differenceM, index) => Math.sign(differenceM) * (index + 1));
  if (signedRanks.length < MIN_PAIRS) return false;
  const [low, high] = meanInterval95(signedRanks)!;
  return low > 0 || high < 0;
}
