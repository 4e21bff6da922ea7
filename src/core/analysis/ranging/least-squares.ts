import {
  type Interval,
  deviationInterval95,
  tInterval95,
} from '../../maths/numerics/distributions';
import { mean, sumOfSquares } from '../../maths/statistics';
import { type OneSlope, expectedLevelDbm } from './propagation';

/** One point's mean level at one anchor. Points are the samples, however many packets each has. */
export interface Observation {
  distanceM: number;
  levelDbm: number;
}

export interface AnchorObservations {
  observations: Observation[];
  /** Set where the level at 1 m is known, and is not to be fitted. */
  referenceDbm: number | null;
}

/** Distances that differ by less than about 5 % give no slope worth the name. */
const MIN_SPREAD_DB2 = 0.02;

export function distanceDb({ distanceM }: Pick<Observation, 'distanceM'>): number {
  return 10 * Math.log10(distanceM);
}

/**
 * The least-squares exponent shared by some anchors, each with its own reference level.
 * Null where no anchor was measured at two distances.
 */
export function fitExponent(anchors: AnchorObservations[]): number | null {
  let [products, squares] = [0, 0];
  for (const { observations, referenceDbm } of anchors) {
    const pivotDb = referenceDbm === null ? (mean(observations.map(distanceDb)) ?? 0) : 0;
    const pivotDbm = referenceDbm ?? mean(observations.map(({ levelDbm }) => levelDbm)) ?? 0;
    for (const observation of observations) {
      const fromPivotDb = distanceDb(observation) - pivotDb;
      products += fromPivotDb * (pivotDbm - observation.levelDbm);
      squares += fromPivotDb ** 2;
    }
  }
  return squares > MIN_SPREAD_DB2 ? products / squares : null;
}

export function fitReferenceDbm(observations: Observation[], exponent: number): number | null {
  return mean(observations.map((seen) => seen.levelDbm + exponent * distanceDb(seen)));
}

/** How far a fit can be trusted. Every figure counts points, not packets. */
export interface FitUncertainty {
  /** The spread of the points about the line. */
  sigmaDb: number;
  degreesOfFreedom: number;
  /** The line is best known at this distance, where its height and slope are independent. */
  pivotDb: number;
  pivotErrorDb: number;
  exponentError: number;
}

export interface PathLossFit extends OneSlope {
  points: number;
  /** Two points leave none to measure. */
  uncertainty: FitUncertainty | null;
}

export interface FitIntervals {
  exponent: Interval;
  referenceDbm: Interval;
  sigmaDb: Interval;
}

export function fitPathLoss(observations: Observation[]): PathLossFit | null {
  const exponent = fitExponent([{ observations, referenceDbm: null }]);
  if (exponent === null) return null;
  const line = {
    exponent,
    referenceDbm: fitReferenceDbm(observations, exponent)!,
    points: observations.length,
  };
  const freedom = line.points - 2;
  if (freedom < 1) return { ...line, uncertainty: null };
  const residualsDb = observations.map(
    (seen) => seen.levelDbm - expectedLevelDbm(line, seen.distanceM),
  );
  const sigmaDb = Math.sqrt(sumOfSquares(residualsDb) / freedom);
  const pivotDb = mean(observations.map(distanceDb))!;
  const exponentError =
    sigmaDb / Math.sqrt(sumOfSquares(observations.map((seen) => distanceDb(seen) - pivotDb)));
  return {
    ...line,
    uncertainty: {
      sigmaDb,
      degreesOfFreedom: freedom,
      pivotDb,
      pivotErrorDb: sigmaDb / Math.sqrt(line.points),
      exponentError,
    },
  };
}

function lineErrorDb(
  { pivotDb, pivotErrorDb, exponentError }: FitUncertainty,
  distanceM: number,
): number {
  return Math.hypot(pivotErrorDb, exponentError * (distanceDb({ distanceM }) - pivotDb));
}

/** The 95 % intervals. */
export function confidenceIntervals({
  exponent,
  referenceDbm,
  uncertainty,
}: PathLossFit): FitIntervals | null {
  if (!uncertainty) return null;
  const { degreesOfFreedom: freedom, exponentError, sigmaDb } = uncertainty;
  return {
    exponent: tInterval95(exponent, exponentError, freedom),
    referenceDbm: tInterval95(referenceDbm, lineErrorDb(uncertainty, 1), freedom),
    sigmaDb: deviationInterval95(sigmaDb, freedom),
  };
}

/** Where the mean level of 95 % of new points at a distance will lie. */
export function predictionIntervalDbm(fit: PathLossFit, distanceM: number): Interval | null {
  const { uncertainty } = fit;
  if (!uncertainty) return null;
  const errorDb = Math.hypot(uncertainty.sigmaDb, lineErrorDb(uncertainty, distanceM));
  return tInterval95(expectedLevelDbm(fit, distanceM), errorDb, uncertainty.degreesOfFreedom);
}
