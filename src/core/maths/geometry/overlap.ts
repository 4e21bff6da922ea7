// The area that two simple polygons have in common, by slab decomposition.
import { ascending, cross, pairs, range, sum } from 'd3-array';
import type { Position } from './position';
import { type Side, crossingShare, positionAlong, sidesOf } from './sides';

type Span = [lowYM: number, highYM: number];

/** The x at which two sides cross, as a list of one or none. */
function crossingXs(side: Side, other: Side): number[] {
  const share = crossingShare(side, other);
  return share === null ? [] : [positionAlong(side, share).xM];
}

/** The parts of the vertical line at this x that lie inside a polygon. */
function spansAt(sides: Side[], xM: number): Span[] {
  const ysM = sides
    .filter(({ from, to }) => from.xM < xM !== to.xM < xM)
    .map(({ from, to }) => from.yM + ((xM - from.xM) * (to.yM - from.yM)) / (to.xM - from.xM))
    .sort(ascending);
  return range(0, ysM.length, 2).map((index) => [ysM[index]!, ysM[index + 1]!]);
}

function sharedLengthM([lowYM, highYM]: Span, [otherLowYM, otherHighYM]: Span): number {
  return Math.max(0, Math.min(highYM, otherHighYM) - Math.max(lowYM, otherLowYM));
}

/**
 * Between two corners or crossings the shared part is made of trapezoids, so its height at the
 * middle of that slab gives its area exactly. Polygons that only touch share none.
 */
export function overlapAreaM2(first: Position[], second: Position[]): number {
  const firstSides = sidesOf(first);
  const secondSides = sidesOf(second);
  const slabEdgesM = [
    ...[...first, ...second].map(({ xM }) => xM),
    ...cross(firstSides, secondSides, crossingXs).flat(),
  ].sort(ascending);
  return sum(pairs(slabEdgesM), ([leftM, rightM]) => {
    const middleM = (leftM + rightM) / 2;
    const lengthsM = cross(
      spansAt(firstSides, middleM),
      spansAt(secondSides, middleM),
      sharedLengthM,
    );
    return (rightM - leftM) * sum(lengthsM);
  });
}
