// Straight segments on the plan, such as the sides of a polygon.
import { clamp } from '../statistics';
import { type Position, planDistanceM } from './position';

export interface Side {
  from: Position;
  to: Position;
}

export function sidesOf(corners: Position[]): Side[] {
  return corners.map((from, index) => ({ from, to: corners[(index + 1) % corners.length]! }));
}

/** The position at a share of the way along a side. */
export function positionAlong({ from, to }: Side, share: number): Position {
  return { xM: from.xM + share * (to.xM - from.xM), yM: from.yM + share * (to.yM - from.yM) };
}

export function nearestOnSide(side: Side, position: Position): Position {
  const { from, to } = side;
  const alongXM = to.xM - from.xM;
  const alongYM = to.yM - from.yM;
  const lengthM2 = alongXM ** 2 + alongYM ** 2;
  const projectionM2 = (position.xM - from.xM) * alongXM + (position.yM - from.yM) * alongYM;
  // A side of no length has no projection either, so any divisor but zero will do.
  const shareAlong = clamp(projectionM2 / (lengthM2 || 1), 0, 1);
  return positionAlong(side, shareAlong);
}

export function distanceToSideM(side: Side, position: Position): number {
  return planDistanceM(position, nearestOnSide(side, position));
}

/** How far along a side another meets it, as a share of its length. Null if parallel or apart. */
export function crossingShare({ from: a, to: b }: Side, { from: c, to: d }: Side): number | null {
  const determinant = (b.xM - a.xM) * (d.yM - c.yM) - (b.yM - a.yM) * (d.xM - c.xM);
  const share = ((c.xM - a.xM) * (d.yM - c.yM) - (c.yM - a.yM) * (d.xM - c.xM)) / determinant;
  const otherShare = ((c.xM - a.xM) * (b.yM - a.yM) - (c.yM - a.yM) * (b.xM - a.xM)) / determinant;
  return share >= 0 && share <= 1 && otherShare >= 0 && otherShare <= 1 ? share : null;
}
