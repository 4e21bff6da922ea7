// Merges a dense survey into bins, since the cost of a Gaussian process is cubic in its points.
import { greatest, group as groupBy } from 'd3-array';
import { centroidOf } from '../../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import type { CalibrationPoint } from '../site';

/** A cluster of calibration points, at their centroid. */
export interface Bin extends Position {
  points: CalibrationPoint[];
}

const MAX_BINS = 150;
/** Points this close share their multipath error, so they must be held out together. */
const SAME_POSITION_M = 0.05;

/**
 * Farthest-point clustering. Each new bin is seeded at the point furthest from the earlier seeds, so
 * the bins spread evenly, and each point belongs to its nearest seed.
 */
export function binsOf(points: CalibrationPoint[]): Bin[] {
  const assignments = points.map((point) => ({ point, binIndex: 0, seedDistanceM: Infinity }));
  for (let binIndex = 0; binIndex < MAX_BINS; binIndex++) {
    const furthest = greatest(assignments, ({ seedDistanceM }) => seedDistanceM);
    if (!furthest || furthest.seedDistanceM <= SAME_POSITION_M) break;
    const seed = furthest.point.position;
    for (const assignment of assignments) {
      const distanceM = planDistanceM(seed, assignment.point.position);
      if (distanceM < assignment.seedDistanceM) {
        assignment.binIndex = binIndex;
        assignment.seedDistanceM = distanceM;
      }
    }
  }
  return [...groupBy(assignments, ({ binIndex }) => binIndex).values()].map((cluster) => ({
    ...centroidOf(cluster.map(({ point }) => point.position)),
    points: cluster.map(({ point }) => point),
  }));
}
