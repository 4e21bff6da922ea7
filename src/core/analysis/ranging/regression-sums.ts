// The sums of squares of a regression of level on log distance. Pooling several anchors' sums fits
// one exponent to them all, and leaves each its own gain.
import { type Position3D, heightDifferenceM } from '../../maths/geometry/position';
import { dot, mean, sumOfSquares } from '../../maths/statistics';
import { type Observation, distanceDb } from './least-squares';

/** Keeps the log distance finite where an anchor is tried at a point's own position. */
const SOFTENING_M = 0.5;
/** Below this, the distances are all the same. */
const MIN_DISTANCE_SQUARES_DB2 = 1e-6;
/** A residual of 0.5 dB is added for each point, so that exact data does not look infinitely sure. */
const NOISE_VARIANCE_DB2 = 0.25;

/** What one anchor heard from one place. */
export interface LevelSample {
  position: Position3D;
  levelDbm: number;
}

/** Sums of squares and cross products about the means, with distance in dB. */
export interface RegressionSums {
  count: number;
  distanceSquares: number;
  levelSquares: number;
  /** Negated, so that it is positive where the level falls with distance. */
  crossProducts: number;
}

/** One anchor's sums, with the means that they are taken about. */
export interface AnchorRegressionSums extends RegressionSums {
  meanDistanceDb: number;
  meanLevelDbm: number;
}

/** As the radio map softens it. Searches spend most of their time here, so it takes no root. */
export function softenedDistanceDb(from: Position3D, to: Position3D, softeningM: number): number {
  const xM = to.xM - from.xM;
  const yM = to.yM - from.yM;
  const zM = heightDifferenceM(from.zM, to.zM);
  return 5 * Math.LOG10E * Math.log(xM * xM + yM * yM + zM * zM + softeningM * softeningM);
}

function deviationsFromMean(values: number[]): number[] {
  const centre = mean(values) ?? 0;
  return values.map((value) => value - centre);
}

export function regressionSumsOf(observations: Observation[]): RegressionSums {
  const distancesDb = deviationsFromMean(observations.map(distanceDb));
  const levelsDb = deviationsFromMean(observations.map(({ levelDbm }) => levelDbm));
  return {
    count: observations.length,
    distanceSquares: sumOfSquares(distancesDb),
    levelSquares: sumOfSquares(levelsDb),
    crossProducts: -dot(distancesDb, levelsDb),
  };
}

/**
 * The sums that one anchor's levels give if it stands at some position. A grid search calls this
 * for every cell, so it takes one pass and builds no list.
 */
export function regressionSumsAt(
  samples: LevelSample[],
  anchorPosition: Position3D,
): AnchorRegressionSums {
  const count = samples.length;
  let distanceSum = 0;
  let levelSum = 0;
  let squaredDistanceSum = 0;
  let squaredLevelSum = 0;
  let productSum = 0;
  for (const { position, levelDbm } of samples) {
    const softenedDb = softenedDistanceDb(anchorPosition, position, SOFTENING_M);
    distanceSum += softenedDb;
    levelSum += levelDbm;
    squaredDistanceSum += softenedDb * softenedDb;
    squaredLevelSum += levelDbm * levelDbm;
    productSum += softenedDb * levelDbm;
  }
  const meanDistanceDb = distanceSum / Math.max(1, count);
  const meanLevelDbm = levelSum / Math.max(1, count);
  return {
    count,
    meanDistanceDb,
    meanLevelDbm,
    distanceSquares: squaredDistanceSum - distanceSum * meanDistanceDb,
    levelSquares: squaredLevelSum - levelSum * meanLevelDbm,
    crossProducts: distanceSum * meanLevelDbm - productSum,
  };
}

export function poolSums(sumsByAnchor: RegressionSums[]): RegressionSums {
  const pooled = { count: 0, distanceSquares: 0, levelSquares: 0, crossProducts: 0 };
  for (const sums of sumsByAnchor) {
    pooled.count += sums.count;
    pooled.distanceSquares += sums.distanceSquares;
    pooled.levelSquares += sums.levelSquares;
    pooled.crossProducts += sums.crossProducts;
  }
  return pooled;
}

/** Pooled sums with some of their parts taken out. */
export function withoutSums(pooled: RegressionSums, parts: RegressionSums): RegressionSums {
  return {
    count: pooled.count - parts.count,
    distanceSquares: pooled.distanceSquares - parts.distanceSquares,
    levelSquares: pooled.levelSquares - parts.levelSquares,
    crossProducts: pooled.crossProducts - parts.crossProducts,
  };
}

/** The least-squares exponent; zero where it would be negative or there is one distance only. */
export function nonNegativeExponent({ distanceSquares, crossProducts }: RegressionSums): number {
  if (distanceSquares > MIN_DISTANCE_SQUARES_DB2) {
    return Math.max(0, crossProducts / distanceSquares);
  }
  return 0;
}

/** The residual sum of squares about a line with the given exponent. */
export function residualSquaresDb2(sums: RegressionSums, exponent: number): number {
  const { count, distanceSquares, levelSquares, crossProducts } = sums;
  const residualDb2 = levelSquares - 2 * exponent * crossProducts + exponent ** 2 * distanceSquares;
  return residualDb2 + NOISE_VARIANCE_DB2 * count;
}
