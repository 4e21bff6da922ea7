// Fits the One Slope model by ordinary least squares of level on log distance, and gives the
// fit's confidence and prediction intervals.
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

/** Distances that differ by less than about 5 % give no usable slope. */
const MIN_DISTANCE_SQUARES_DB2 = 0.02;

/** The distance in decibels above 1 m, in which the model is a straight line. */
export function distanceDb({ distanceM }: Pick<Observation, 'distanceM'>): number {
  return 10 * Math.log10(distanceM);
}

/**
 * The least-squares exponent shared by some anchors, each with its own reference level.
 * Null where no anchor was measured at two distances.
 */
export function fitExponent(anchors: AnchorObservations[]): number | null {
  let products = 0;
  let squares = 0;
  for (const { observations, referenceDbm } of anchors) {
    // An anchor's line pivots on its reference level if that is known, and otherwise on its means.
    const pivotDb = referenceDbm === null ? (mean(observations.map(distanceDb)) ?? 0) : 0;
    const pivotDbm = referenceDbm ?? mean(observations.map(({ levelDbm }) => levelDbm)) ?? 0;
    for (const observation of observations) {
      const fromPivotDb = distanceDb(observation) - pivotDb;
      products += fromPivotDb * (pivotDbm - observation.levelDbm);
      squares += fromPivotDb ** 2;
    }
  }
  return squares > MIN_DISTANCE_SQUARES_DB2 ? products / squares : null;
}

/** The least-squares level at 1 m for a given exponent. */
export function fitReferenceDbm(observations: Observation[], exponent: number): number | null {
  return mean(
    observations.map((observation) => observation.levelDbm + exponent * distanceDb(observation)),
  );
}

/** The standard errors of a fit. Every figure counts points, not packets. */
export interface FitUncertainty {
  /** The residual standard deviation of the points about the line. */
  sigmaDb: number;
  degreesOfFreedom: number;
  /** The line is best known at this distance, where its height and slope are independent. */
  pivotDb: number;
  /** The standard error of the line's level at the pivot. */
  pivotErrorDb: number;
  exponentError: number;
}

export interface PathLossFit extends OneSlope {
  points: number;
  /** Null where it cannot be estimated, as with two points, which leave no degree of freedom. */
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
  const degreesOfFreedom = line.points - 2;
  if (degreesOfFreedom < 1) return { ...line, uncertainty: null };
  const residualsDb = observations.map(
    (observation) => observation.levelDbm - expectedLevelDbm(line, observation.distanceM),
  );
  const sigmaDb = Math.sqrt(sumOfSquares(residualsDb) / degreesOfFreedom);
  const pivotDb = mean(observations.map(distanceDb))!;
  const fromPivotDb = observations.map((observation) => distanceDb(observation) - pivotDb);
  const exponentError = sigmaDb / Math.sqrt(sumOfSquares(fromPivotDb));
  return {
    ...line,
    uncertainty: {
      sigmaDb,
      degreesOfFreedom,
      pivotDb,
      pivotErrorDb: sigmaDb / Math.sqrt(line.points),
      exponentError,
    },
  };
}

/** The standard error of the line's level at a distance. */
function lineErrorDb(
  { pivotDb, pivotErrorDb, exponentError }: FitUncertainty,
  distanceM: number,
): number {
  return Math.hypot(pivotErrorDb, exponentError * (distanceDb({ distanceM }) - pivotDb));
}

/** The 95 % confidence intervals of the fit's parameters. */
export function confidenceIntervals({
  exponent,
  referenceDbm,
  uncertainty,
}: PathLossFit): FitIntervals | null {
  if (!uncertainty) return null;
  const { degreesOfFreedom, exponentError, sigmaDb } = uncertainty;
  return {
    exponent: tInterval95(exponent, exponentError, degreesOfFreedom),
    referenceDbm: tInterval95(referenceDbm, lineErrorDb(uncertainty, 1), degreesOfFreedom),
    sigmaDb: deviationInterval95(sigmaDb, degreesOfFreedom),
  };
}

/** The 95 % prediction interval for the mean level of a new point at a distance. */
export function predictionIntervalDbm(fit: PathLossFit, distanceM: number): Interval | null {
  const { uncertainty } = fit;
  if (!uncertainty) return null;
  const errorDb = Math.hypot(uncertainty.sigmaDb, lineErrorDb(uncertainty, distanceM));
  return tInterval95(expectedLevelDbm(fit, distanceM), errorDb, uncertainty.degreesOfFreedom);
}
