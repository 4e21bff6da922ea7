import { byId } from '../collections';
import type { Anchor, Campaign, Point } from './campaign';

export interface Position {
  xM: number;
  yM: number;
}

export interface Place extends Position {
  zM: number | null;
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
  return Math.hypot(a.xM - b.xM, a.yM - b.yM);
}

/** The distance that a signal travels. Where a height is unknown, both ends count as level. */
export function slantDistanceM(a: Place, b: Place): number {
  return Math.hypot(planDistanceM(a, b), a.zM === null || b.zM === null ? 0 : a.zM - b.zM);
}

/** The true distance between a point (with its height) and an anchor, where it is known. */
export function linkDistanceM(kind: Campaign['kind'], point: Point, anchor: Anchor): number | null {
  if (kind === 'ranging') return point.distanceM;
  const [from, to] = [placeOf(point), placeOf(anchor)];
  return from && to && slantDistanceM(from, to);
}
