import { byId } from '../common/collections';
import { type Position3D, slantDistanceM } from '../maths/geometry/position';
import type { Anchor, Campaign, Point } from './campaign';

export function positionOf({ xM, yM, zM }: Anchor | Point): Position3D | null {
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

/** The true distance between a point (with its height) and an anchor, where it is known. */
export function linkDistanceM(kind: Campaign['kind'], point: Point, anchor: Anchor): number | null {
  if (kind === 'ranging') return point.distanceM;
  const from = positionOf(point);
  const to = positionOf(anchor);
  return from && to && slantDistanceM(from, to);
}
