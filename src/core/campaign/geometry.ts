import { byId } from '../collections';
import type { Anchor, Campaign, Point } from './campaign';

export interface Position {
  xM: number;
  yM: number;
}

export interface Place extends Position {
  zM: number | null;
}

export const AXES = ['xM', 'yM', 'zM'] as const;
const SAME_PLACE_M = 0.001;

export type MaybePlace = Record<(typeof AXES)[number], number | null>;

/** A coordinate that one of the two leaves empty is no disagreement. */
export function agree(a: MaybePlace, b: MaybePlace): boolean {
  return AXES.every(
    (axis) => a[axis] === null || b[axis] === null || Math.abs(a[axis] - b[axis]) <= SAME_PLACE_M,
  );
}

export function placeOf({ xM, yM, zM }: Anchor | Point): Place | null {
  return xM === null || yM === null ? null : { xM, yM, zM };
}

/** The campaign's points, each with its group's height unless it has its own. */
export function pointsWithHeights(campaign: Campaign): Point[] {
  const groups = byId(campaign.groups);
  return campaign.points.map((point) => ({
    ...point,
    zM: point.zM ?? groups.get(point.groupId)?.heightM ?? null,
  }));
}

export function planDistanceM(a: Position, b: Position): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2);
}

/** Where a height is unknown, both ends count as level. */
export function riseM(fromZM: number | null, toZM: number | null): number {
  return fromZM === null || toZM === null ? 0 : toZM - fromZM;
}

/** The distance that a signal travels. */
export function slantDistanceM(a: Place, b: Place): number {
  return Math.sqrt((a.xM - b.xM) ** 2 + (a.yM - b.yM) ** 2 + riseM(a.zM, b.zM) ** 2);
}

/** The true distance between a point (with its height) and an anchor, where it is known. */
export function linkDistanceM(kind: Campaign['kind'], point: Point, anchor: Anchor): number | null {
  if (kind === 'ranging') return point.distanceM;
  const [from, to] = [placeOf(point), placeOf(anchor)];
  return from && to && slantDistanceM(from, to);
}

/** The radius on the plan of a range; zero where the range is shorter than the rise. */
export function planRangeM(rangeM: number, fromZM: number | null, toZM: number | null): number {
  return Math.sqrt(Math.max(0, rangeM ** 2 - riseM(fromZM, toZM) ** 2));
}
