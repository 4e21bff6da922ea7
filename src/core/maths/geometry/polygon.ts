// Simple polygons, each a list of corners.
import { least } from 'd3-array';
import { polygonArea, polygonContains } from 'd3-polygon';
import { pairsOf } from '../../common/collections';
import type { BoundingBox } from './plane';
import { type Position, planDistanceM } from './position';
import { type Side, distanceToSideM, nearestOnSide, sidesOf } from './sides';

const TOUCH_TOLERANCE_M = 1e-6;

/** The corners for d3-polygon, relative to an origin so that map coordinates keep their precision. */
function relativeCorners(corners: Position[], origin: Position): [x: number, y: number][] {
  return corners.map(({ xM, yM }) => [xM - origin.xM, yM - origin.yM]);
}

/** The position itself if it is inside a polygon, and otherwise the nearest one on its edge. */
export function nearestWithin(corners: Position[], position: Position): Position {
  if (polygonContains(relativeCorners(corners, position), [0, 0])) return position;
  const candidates = sidesOf(corners).map((side) => nearestOnSide(side, position));
  return least(candidates, (candidate) => planDistanceM(candidate, position))!;
}

/** How far a position lies outside a polygon; zero inside it. */
export function distanceOutsideM(corners: Position[], position: Position): number {
  return planDistanceM(position, nearestWithin(corners, position));
}

/** The sign of the cross product: 1 to the left of a side, −1 to its right and 0 on its line. */
function orientation({ from, to }: Side, { xM, yM }: Position): number {
  return Math.sign((to.xM - from.xM) * (yM - from.yM) - (to.yM - from.yM) * (xM - from.xM));
}

function separatesEnds(side: Side, other: Side): boolean {
  return orientation(side, other.from) * orientation(side, other.to) < 0;
}

function touchesEnd(side: Side, other: Side): boolean {
  return [other.from, other.to].some((end) => distanceToSideM(side, end) < TOUCH_TOLERANCE_M);
}

function sidesIntersect(a: Side, b: Side): boolean {
  const isCrossing = separatesEnds(a, b) && separatesEnds(b, a);
  return isCrossing || touchesEnd(a, b) || touchesEnd(b, a);
}

export function cornersOfBox({ low, high }: BoundingBox): Position[] {
  return [low, { xM: high.xM, yM: low.yM }, high, { xM: low.xM, yM: high.yM }];
}

export function polygonAreaM2(corners: Position[]): number {
  return Math.abs(polygonArea(relativeCorners(corners, corners[0]!)));
}

/** The indexes of the first two sides that cross or touch; null for a simple polygon. */
export function crossingSides(corners: Position[]): [first: number, second: number] | null {
  const sides = sidesOf(corners).map((side, index) => ({ ...side, index }));
  for (const [first, second] of pairsOf(sides)) {
    const indexDifference = second.index - first.index;
    const areAdjacent = indexDifference === 1 || indexDifference === corners.length - 1;
    if (!areAdjacent && sidesIntersect(first, second)) return [first.index, second.index];
  }
  return null;
}
