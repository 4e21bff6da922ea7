import { evenSample } from '../../common/collections';
import { type Grid, cellCentres } from './grid';
import { type Position, planDistanceM } from './position';

const MAX_POINTS = 800;

/** A point speaks for the ground within this share of the grid's longer side. */
const REACH_SHARE = 0.15;

/** Spreads values at points over a grid, by inverse distance. Cells far from all are −Infinity. */
export function inverseDistanceWeighting(
  grid: Grid,
  points: { at: Position; value: number }[],
): Float64Array {
  const used = evenSample(points, MAX_POINTS);
  const reachM = REACH_SHARE * grid.stepM * Math.max(grid.columns, grid.rows);
  return Float64Array.from(cellCentres(grid), (cell) => {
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
