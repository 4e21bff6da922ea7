// The Cramér-Rao bound: the least RMS error that an unbiased estimator can have at a place.
import type { Campaign } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact } from '../../common/collections';
import { type Grid, cellCentres, gridOver } from '../../maths/geometry/grid';
import { boundingBox, sidesM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { extent, median } from '../../maths/statistics';
import { NEAR_FIELD_M } from '../locating/calibration';

const CELLS = 1600;
const LEAST_SIDE_M = 0.1;

export interface Propagation {
  exponent: number;
  /** The spread between places, not between packets. */
  sigmaDb: number;
}

/** The Fisher information of a position, per unit of the channel's factor. */
export type FisherInformation = [xx: number, yy: number, xy: number];

export interface BoundMap {
  grid: Grid;
  boundsM: Float64Array;
  /** Over the area. Infinite where the anchors cannot fix a position. */
  medianM: number;
  worstM: number;
}

export function fisherInformation(anchor: Position3D, at: Position3D): FisherInformation {
  const [x, y] = [anchor.xM - at.xM, anchor.yM - at.yM];
  const weight = Math.max(NEAR_FIELD_M, slantDistanceM(anchor, at)) ** -4;
  return [weight * x * x, weight * y * y, weight * x * y];
}

/** The trace of the inverse of the information. */
export function traceOfInverse(xx: number, yy: number, xy: number): number {
  const determinant = xx * yy - xy * xy;
  return determinant > 1e-12 * (xx + yy) ** 2 ? (xx + yy) / determinant : Infinity;
}

export function cramerRaoBoundM(
  anchors: Position3D[],
  at: Position3D,
  { exponent, sigmaDb }: Propagation,
): number {
  let [xx, yy, xy] = [0, 0, 0];
  for (const anchor of anchors) {
    const own = fisherInformation(anchor, at);
    [xx, yy, xy] = [xx + own[0], yy + own[1], xy + own[2]];
  }
  return (Math.sqrt(traceOfInverse(xx, yy, xy)) * sigmaDb * Math.LN10) / (10 * exponent);
}

/** The outline, or else the box around what has been placed. Null where that is no area. */
export function plannedArea({ outline, anchors, points }: Campaign): Position[] | null {
  if (outline) return outline;
  const bounds = boundingBox(
    compact([...anchors, ...points].filter(({ enabled }) => enabled).map(positionOf)),
  );
  const { low, high } = bounds;
  const [shortM, longM] = extent(sidesM(bounds));
  if (!(shortM >= Math.max(LEAST_SIDE_M, longM / 1000))) return null;
  return [low, { xM: high.xM, yM: low.yM }, high, { xM: low.xM, yM: high.yM }];
}

export function boundMap(
  anchors: Position3D[],
  area: Position[],
  tagZM: number | null,
  channel: Propagation,
): BoundMap {
  const grid = gridOver(boundingBox(area), CELLS);
  const cells = cellCentres(grid);
  const boundsM = Float64Array.from(cells, ({ xM, yM }) =>
    cramerRaoBoundM(anchors, { xM, yM, zM: tagZM }, channel),
  );
  const insideM = [...boundsM.filter((_, cell) => distanceOutsideM(area, cells[cell]!) === 0)];
  // The median of bounds that are mostly infinite comes out as NaN.
  const medianM = median(insideM) ?? NaN;
  return {
    grid,
    boundsM,
    medianM: Number.isNaN(medianM) ? Infinity : medianM,
    worstM: insideM.length > 0 ? extent(insideM)[1] : Infinity,
  };
}
