// The Cramér-Rao bound: the least RMS error that an unbiased estimator can have at a position.
import { max } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import { itemsOnFloor } from '../../campaign/floor-edits';
import type { Floor } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import { compact } from '../../common/collections';
import { type Grid, cellCentres, gridOver } from '../../maths/geometry/grid';
import { boundingBox, sidesM } from '../../maths/geometry/plane';
import { cornersOfBox, distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { extent, median } from '../../maths/statistics';
import { NEAR_FIELD_M } from '../locating/calibration';

const MAP_CELL_COUNT = 1600;
/** A box that is narrower or more elongated than these limits is a line and not an area. */
const MIN_SIDE_M = 0.1;
const MAX_ASPECT_RATIO = 1000;
/** A matrix is singular where its determinant is no more than this share of its squared trace. */
const SINGULAR_TOLERANCE = 1e-12;

export interface Propagation {
  exponent: number;
  /** The standard deviation of shadowing, which is between points and not between packets. */
  sigmaDb: number;
}

/**
 * The symmetric 2 × 2 Fisher information matrix of a position. It leaves out the factor
 * (10·exponent / (σ·ln 10))², which is the same for every anchor.
 */
export type FisherInformation = [xx: number, yy: number, xy: number];

export interface BoundMap {
  grid: Grid;
  /** The bound in each cell of the grid. */
  boundsM: Float64Array;
  /** Over the cells inside the area. Infinite where the anchors cannot fix a position. */
  medianM: number;
  worstM: number;
}

/** What one anchor's level tells about the position of a tag. */
export function fisherInformation(anchor: Position3D, tag: Position3D): FisherInformation {
  const dxM = anchor.xM - tag.xM;
  const dyM = anchor.yM - tag.yM;
  const weight = Math.max(NEAR_FIELD_M, slantDistanceM(anchor, tag)) ** -4;
  return [weight * dxM * dxM, weight * dyM * dyM, weight * dxM * dyM];
}

/** The trace of the inverse of a symmetric 2 × 2 matrix. Infinite where the matrix is singular. */
export function traceOfInverse(xx: number, yy: number, xy: number): number {
  const trace = xx + yy;
  const determinant = xx * yy - xy * xy;
  return determinant > SINGULAR_TOLERANCE * trace ** 2 ? trace / determinant : Infinity;
}

export function cramerRaoBoundM(
  anchors: Position3D[],
  tag: Position3D,
  { exponent, sigmaDb }: Propagation,
): number {
  let totalXx = 0;
  let totalYy = 0;
  let totalXy = 0;
  for (const anchor of anchors) {
    const [xx, yy, xy] = fisherInformation(anchor, tag);
    totalXx += xx;
    totalYy += yy;
    totalXy += xy;
  }
  const unscaledBoundM = Math.sqrt(traceOfInverse(totalXx, totalYy, totalXy));
  return (unscaledBoundM * sigmaDb * Math.LN10) / (10 * exponent);
}

/** A floor's outline, or else the box around what is on it. Null where that is no area. */
export function plannedArea(
  { floors, anchors, points }: Campaign,
  floor: Floor = floors[0]!,
): Position[] | null {
  if (floor.outline) return floor.outline;
  const inUse = [...anchors, ...points].filter(({ enabled }) => enabled);
  const bounds = boundingBox([
    ...compact(itemsOnFloor(floors, floor.id, inUse).map(positionOf)),
    ...floor.rooms.flatMap(({ corners }) => corners),
  ]);
  const [shortSideM, longSideM] = extent(sidesM(bounds));
  const isWideEnough = shortSideM >= Math.max(MIN_SIDE_M, longSideM / MAX_ASPECT_RATIO);
  return isWideEnough ? cornersOfBox(bounds) : null;
}

export function boundMap(
  anchors: Position3D[],
  area: Position[],
  tagHeightM: number | null,
  propagation: Propagation,
): BoundMap {
  const grid = gridOver(boundingBox(area), MAP_CELL_COUNT);
  const cells = cellCentres(grid);
  const boundsM = Float64Array.from(cells, ({ xM, yM }) =>
    cramerRaoBoundM(anchors, { xM, yM, zM: tagHeightM }, propagation),
  );
  const boundsInsideM = [...boundsM].filter(
    (_, index) => distanceOutsideM(area, cells[index]!) === 0,
  );
  // The median of bounds that are mostly infinite comes out as NaN.
  const medianM = median(boundsInsideM) ?? NaN;
  return {
    grid,
    boundsM,
    medianM: Number.isNaN(medianM) ? Infinity : medianM,
    worstM: max(boundsInsideM) ?? Infinity,
  };
}
