// Positions on the plan and in space, and the distances between them.

export interface Position {
  xM: number;
  yM: number;
}

export interface Position3D extends Position {
  zM: number | null;
}

export const AXES = ['xM', 'yM', 'zM'] as const;

const SAME_PLACE_M = 0.001;

export type OptionalCoordinates = Record<(typeof AXES)[number], number | null>;

/** A coordinate that one of the two leaves empty is no disagreement. */
export function coordinatesAgree(a: OptionalCoordinates, b: OptionalCoordinates): boolean {
  return AXES.every(
    (axis) => a[axis] === null || b[axis] === null || Math.abs(a[axis] - b[axis]) <= SAME_PLACE_M,
  );
}

export function planDistanceM(a: Position, b: Position): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2);
}

/** Where a height is unknown, both ends count as level. */
export function heightDifferenceM(fromZM: number | null, toZM: number | null): number {
  return fromZM === null || toZM === null ? 0 : toZM - fromZM;
}

/** The distance that a signal travels. */
export function slantDistanceM(a: Position3D, b: Position3D): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2 + heightDifferenceM(a.zM, b.zM) ** 2);
}

/** The radius on the plan of a range; zero where the range is shorter than the rise. */
export function planRangeM(rangeM: number, fromZM: number | null, toZM: number | null): number {
  return Math.sqrt(Math.max(0, rangeM ** 2 - heightDifferenceM(fromZM, toZM) ** 2));
}
