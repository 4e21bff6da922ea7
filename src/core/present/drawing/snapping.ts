// Where a dragged or clicked position comes to rest.
import type { Position } from '../../maths/geometry/position';
import { nearestInReach } from './plan-hits';
import { snapToGrid } from './scale';

/** On a corner that is within reach, so that rooms meet exactly, or else on the grid. */
export function snap(
  position: Position,
  stepM: number,
  corners: Position[],
  pxPerM: number,
): Position {
  const corner = nearestInReach(corners, (candidate) => candidate, position, pxPerM);
  return corner ?? snapToGrid(position, stepM);
}
