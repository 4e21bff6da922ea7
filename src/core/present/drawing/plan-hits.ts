// Finds what a click on a plan means, by distance, since a crowd's symbols are not elements.
import { least } from 'd3-array';
import { compact } from '../../common/collections';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import type { PlanSpec } from '../results/plan';
import { floorView } from './floor-view';

/** How near a symbol or a corner the pointer must be, to mean it. */
const REACH_PX = 10;

export interface PlanHit {
  kind: 'point' | 'anchor';
  id: string;
  position: Position;
}

export function nearestInReach<Item>(
  items: Item[],
  positionOf: (item: Item) => Position,
  pointer: Position,
  pxPerM: number,
): Item | null {
  const distancePx = (item: Item): number => planDistanceM(positionOf(item), pointer) * pxPerM;
  const nearest = least(items, distancePx);
  return nearest !== undefined && distancePx(nearest) <= REACH_PX ? nearest : null;
}

/** Every place at which a point or an anchor can be clicked. */
export function hitsOf(spec: PlanSpec): PlanHit[] {
  const { points, anchors, anchorEstimates = [] } = floorView(spec);
  return [
    ...points.flatMap(({ id, truth, estimate }) =>
      compact([truth, estimate]).map((position): PlanHit => ({ kind: 'point', id, position })),
    ),
    ...anchors.map(({ anchor, position }): PlanHit => ({
      kind: 'anchor',
      id: anchor.id,
      position,
    })),
    ...anchorEstimates.map(({ anchorId, position }): PlanHit => ({
      kind: 'anchor',
      id: anchorId,
      position,
    })),
  ];
}
