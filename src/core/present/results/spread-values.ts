import { thinned } from '../../common/collections';
import { type Grid, centresOf } from '../../maths/geometry/grid';
import { type Position, planDistanceM } from '../../maths/geometry/position';

const MAX_POINTS = 800;

/** A point speaks for the ground within this share of the grid's longer side. */
const REACH_SHARE = 0.15;

/** Spreads values at points over a grid, by inverse distance. Cells far from all are −Infinity. */
export function spreadValues(grid: Grid, points: { at: Position; value: number }[]): Float64Array {
  const used = thinned(points, MAX_POINTS);
  const reachM = REACH_SHARE * grid.stepM * Math.max(grid.columns, grid.rows);
  return Float64Array.from(centresOf(grid), (cell) => {
    if (!used.some(({ at }) => planDistanceM(cell, at) <= reachM)) return -Infinity;
    let [weighted, total] = [0, 0];
    for (const { at, value } of used) {
      const softM2 = planDistanceM(cell, at) ** 2 + grid.stepM ** 2;
      const weight = 1 / (softM2 * softM2);
      weighted += weight * value;
      total += weight;
    }
    return weighted / total;
  });
}
