// Positions on the plan and in space, and the distances between them.

export interface Position {
  xM: number;
  yM: number;
}

export interface Position3D extends Position {
  /** The height; null where it is unknown. */
  zM: number | null;
}

export const AXES = ['xM', 'yM', 'zM'] as const;

const COORDINATE_TOLERANCE_M = 0.001;

export type OptionalCoordinates = Record<(typeof AXES)[number], number | null>;

/** Compares only the coordinates that both have. */
export function coordinatesAgree(a: OptionalCoordinates, b: OptionalCoordinates): boolean {
  return AXES.every((axis) => {
    if (a[axis] === null || b[axis] === null) return true;
    return Math.abs(a[axis] - b[axis]) <= COORDINATE_TOLERANCE_M;
  });
}

export function planDistanceM(a: Position, b: Position): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2);
}

/** Zero where either height is unknown. */
export function heightDifferenceM(fromZM: number | null, toZM: number | null): number {
  return fromZM === null || toZM === null ? 0 : toZM - fromZM;
}

/** The straight-line distance in three dimensions, which is what a signal travels. */
export function slantDistanceM(a: Position3D, b: Position3D): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2 + heightDifferenceM(a.zM, b.zM) ** 2);
}

/** A slant range projected onto the plan; zero where it is shorter than the height difference. */
export function planRangeM(rangeM: number, fromZM: number | null, toZM: number | null): number {
  return Math.sqrt(Math.max(0, rangeM ** 2 - heightDifferenceM(fromZM, toZM) ** 2));
}
