import { evenSample } from '../../common/collections';
import { type Grid, cellCentres } from './grid';
import { type Position, planDistanceM } from './position';

const MAX_POINTS = 800;

/** A cell needs a point within this share of the grid's longer side to be given a value. */
const MAX_DISTANCE_SHARE = 0.15;

export interface ValueAtPosition {
  position: Position;
  value: number;
}

/**
 * Interpolates values at points over a grid, with weights 1 / (d² + step²)². The cell's size in the
 * denominator keeps a weight finite at d = 0. A cell far from every point is −Infinity.
 */
export function inverseDistanceWeighting(grid: Grid, points: ValueAtPosition[]): Float64Array {
  const sampledPoints = evenSample(points, MAX_POINTS);
  const maxDistanceM = MAX_DISTANCE_SHARE * grid.stepM * Math.max(grid.columns, grid.rows);
  return Float64Array.from(cellCentres(grid), (centre) => {
    const hasPointNearby = sampledPoints.some(
      (point) => planDistanceM(centre, point.position) <= maxDistanceM,
    );
    if (!hasPointNearby) return -Infinity;
    let weightedSum = 0;
    let totalWeight = 0;
    for (const point of sampledPoints) {
      const softDistanceM2 = planDistanceM(centre, point.position) ** 2 + grid.stepM ** 2;
      const weight = 1 / (softDistanceM2 * softDistanceM2);
      weightedSum += weight * point.value;
      totalWeight += weight;
    }
    return weightedSum / totalWeight;
  });
}
