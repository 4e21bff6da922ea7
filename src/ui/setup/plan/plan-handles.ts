// What can be dragged on the plan in Set up, and what a drag changes.
import type { Campaign } from '../../../core/campaign/campaign';
import { positionOf } from '../../../core/campaign/positions';
import { patchById } from '../../../core/common/collections';
import type { Position } from '../../../core/maths/geometry/position';
import type { Handle } from '../../plan/handle';

/** With more anchors or points than this, only the selected one has a handle. */
const MAX_HANDLES = 60;

export interface Draggable extends Omit<Handle, 'onmove'> {
  changeOf(to: Position): Partial<Campaign>;
}

export function cornerDraggables(
  corners: Position[],
  changeOf: (corners: Position[]) => Partial<Campaign>,
): Draggable[] {
  return corners.map((position, index) => {
    const label = `corner ${index + 1}`;
    return {
      id: label,
      label,
      position,
      visible: true,
      changeOf: (to) => changeOf(corners.with(index, to)),
    };
  });
}

/**
 * An anchor or a point that has readings cannot be dragged, since a slip of the mouse would spoil
 * them. Its position can still be corrected in the table.
 */
export function layoutDraggables(
  { anchors, points }: Campaign,
  inUse: Record<'anchors' | 'points', Set<string | null>>,
  selected: Record<'anchorId' | 'pointId', string | null>,
  selectPoint: (id: string) => void,
): Draggable[] {
  const draggables: Draggable[] = [];
  for (const point of points) {
    const { id, name, floorId } = point;
    if (points.length > MAX_HANDLES && id !== selected.pointId) continue;
    const position = positionOf(point);
    if (!position || inUse.points.has(id)) continue;
    draggables.push({
      id: `point ${id}`,
      label: name,
      position: { ...position, floorId },
      onfocus: () => selectPoint(id),
      changeOf: (to) => ({ points: patchById(points, id, to) }),
    });
  }
  for (const anchor of anchors) {
    const { id, name, floorId, locked } = anchor;
    if (anchors.length > MAX_HANDLES && id !== selected.anchorId) continue;
    const position = positionOf(anchor);
    if (!position || locked || inUse.anchors.has(id)) continue;
    draggables.push({
      id: `anchor ${id}`,
      label: name,
      position: { ...position, floorId },
      changeOf: (to) => ({ anchors: patchById(anchors, id, to) }),
    });
  }
  return draggables;
}
