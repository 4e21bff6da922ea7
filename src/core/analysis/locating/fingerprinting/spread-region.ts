// A 95 % region for a fix that comes from neighbours: a disc that is larger where they lie further
// apart. Its scale is the least that holds enough calibration points, each located without its own
// place (split conformal prediction).
import { memoizeWeak } from '../../../common/collections';
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { mean, quantile } from '../../../maths/statistics';
import { type CredibleRegion, credibleRegion } from '../region';
import type { Site } from '../site';
import { heldOutEstimatesOf, usualErrorOf } from './held-out';
import type { Neighbour } from './neighbours';

/** Above 95 %, since a later visit or another device errs more than the survey does against itself. */
const HELD_OUT_SHARE = 0.97;
/** With fewer held-out points, the largest of their errors says little, and is doubled. */
const MIN_HELD_OUT_POINTS = 20;

/** Cells from the centre to the region's edge, and to the grid's. */
const RADIUS_CELLS = 10;
const REACH_CELLS = 20;
/** A density that falls as exp(−r) on the plane has 95 % of its mass within this r. */
const EXPONENTIAL_RADIUS_95 = 4.744;

function gridAround({ xM, yM }: Position, stepM: number): Grid {
  const reachM = REACH_CELLS * stepM;
  const side = 2 * REACH_CELLS + 1;
  return { origin: { xM: xM - reachM, yM: yM - reachM }, stepM, columns: side, rows: side };
}

/** Every disc has the same cells, so they are worked out once, with a step of 1 m. */
const UNIT_DISC = ((): CredibleRegion => {
  const grid = gridAround({ xM: 0, yM: 0 }, 1);
  const densities = Float64Array.from(cellCentres(grid), ({ xM, yM }) =>
    Math.exp((-EXPONENTIAL_RADIUS_95 * Math.hypot(xM, yM)) / RADIUS_CELLS),
  );
  return credibleRegion(grid, densities);
})();

export function discRegion(centre: Position, radiusM: number): CredibleRegion {
  const stepM = radiusM / RADIUS_CELLS;
  return { ...UNIT_DISC, grid: gridAround(centre, stepM), areaM2: UNIT_DISC.areaM2 * stepM ** 2 };
}

function spreadM(neighbours: Neighbour[], centre: Position): number {
  return mean(neighbours.map(({ point }) => planDistanceM(point.position, centre)))!;
}

/** Gives the radius for a fix at `centre`, from the neighbours of its fingerprint. */
export const regionRadiusOf = memoizeWeak((site: Site) => {
  const heldOut = heldOutEstimatesOf(site);
  // Neighbours that all lie at one place do not make a fix exact.
  const usualErrorM = usualErrorOf(site);
  const ratios = heldOut.map(
    ({ errorM, neighbours, position }) =>
      errorM / Math.hypot(usualErrorM, spreadM(neighbours, position)),
  );
  const safetyFactor = ratios.length < MIN_HELD_OUT_POINTS ? 2 : 1;
  const scale = safetyFactor * Math.max(1, quantile(ratios, HELD_OUT_SHARE) ?? 1);
  return (neighbours: Neighbour[], centre: Position): number =>
    scale * Math.hypot(usualErrorM, spreadM(neighbours, centre));
});
