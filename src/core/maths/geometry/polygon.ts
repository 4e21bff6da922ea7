// Simple polygons, each a list of corners.
import { polygonArea, polygonContains } from 'd3-polygon';
import { pairsOf } from '../../common/collections';
import { clamp } from '../statistics';
import { type Position, planDistanceM } from './position';

type Side = [from: Position, to: Position];

function sidesOf(corners: Position[]): Side[] {
  return corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]!]);
}

/** Relative to the first corner, so that map coordinates keep their precision. */
function ringOf(corners: Position[], origin = corners[0]!): [number, number][] {
  return corners.map(({ xM, yM }) => [xM - origin.xM, yM - origin.yM]);
}

function fromSideM([from, to]: Side, at: Position): number {
  const [alongXM, alongYM] = [to.xM - from.xM, to.yM - from.yM];
  const share = clamp(
    ((at.xM - from.xM) * alongXM + (at.yM - from.yM) * alongYM) /
      (alongXM ** 2 + alongYM ** 2 || 1),
    0,
    1,
  );
  return planDistanceM(at, { xM: from.xM + share * alongXM, yM: from.yM + share * alongYM });
}

/** How far a position lies outside a polygon; zero inside it. */
export function distanceOutsideM(corners: Position[], at: Position): number {
  if (polygonContains(ringOf(corners, at), [0, 0])) return 0;
  return Math.min(...sidesOf(corners).map((side) => fromSideM(side, at)));
}

function meet(a: Side, b: Side): boolean {
  const turn = ([from, to]: Side, { xM, yM }: Position): number =>
    Math.sign((to.xM - from.xM) * (yM - from.yM) - (to.yM - from.yM) * (xM - from.xM));
  const straddles = (side: Side, other: Side): boolean =>
    turn(side, other[0]) * turn(side, other[1]) < 0;
  const touches = (side: Side, other: Side): boolean =>
    other.some((end) => fromSideM(side, end) < 1e-6);
  return (straddles(a, b) && straddles(b, a)) || touches(a, b) || touches(b, a);
}

export function polygonAreaM2(corners: Position[]): number {
  return Math.abs(polygonArea(ringOf(corners)));
}

/** The indexes of the first two sides that cross or touch; null for a simple polygon. */
export function crossingSides(corners: Position[]): [first: number, second: number] | null {
  for (const [[first, a], [second, b]] of pairsOf([...sidesOf(corners).entries()])) {
    const areNeighbours = second - first === 1 || second - first === corners.length - 1;
    if (!areNeighbours && meet(a, b)) return [first, second];
  }
  return null;
}
