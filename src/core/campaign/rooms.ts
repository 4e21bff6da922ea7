// The named rooms of a floor: which one a place is in, and which of them overlap.
import { pairsOf } from '../common/collections';
import type { Problem } from '../common/outcome';
import { formatFixed } from '../common/text';
import { overlapAreaM2 } from '../maths/geometry/overlap';
import { distanceOutsideM } from '../maths/geometry/polygon';
import type { Position } from '../maths/geometry/position';
import { floorLabel } from './floor-labels';
import type { Floor, Room } from './floors';

/** A place this close to a wall is in the room, whichever way rounding has moved it. */
const ON_WALL_M = 1e-6;
/** Rooms that share a slanting wall overlap by a sliver, since their corners are rounded. */
const MAX_SLIVER_M2 = 0.05;

export function roomLabel({ name }: Room): string {
  return name || 'Unnamed room';
}

export function hasRooms(floors: Floor[]): boolean {
  return floors.some(({ rooms }) => rooms.length > 0);
}

/** Null outside every room. On a shared wall, or where rooms overlap, it is the first of them. */
export function roomAt({ rooms }: Floor, position: Position): Room | null {
  return rooms.find(({ corners }) => distanceOutsideM(corners, position) <= ON_WALL_M) ?? null;
}

/** One problem for each pair of rooms that overlap. Rooms may share a wall. */
export function roomOverlaps(floors: Floor[]): Problem[] {
  return floors.flatMap((floor) => {
    const where = floors.length > 1 ? ` on ${floorLabel(floors, floor.id)}` : '';
    return pairsOf(floor.rooms).flatMap(([first, second]): Problem[] => {
      const areaM2 = overlapAreaM2(first.corners, second.corners);
      if (areaM2 <= MAX_SLIVER_M2) return [];
      const message = `${roomLabel(first)} and ${roomLabel(second)} overlap by ${formatFixed(areaM2, 1)} m²${where}, and that part counts as ${roomLabel(first)}. Move their corners in Set up, so that they only share a wall.`;
      return [{ kind: 'rooms-overlap', message }];
    });
  });
}
