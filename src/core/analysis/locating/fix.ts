// An estimate of where a tag is: its position on the plan, its floor and its room.
import { type Floor, floorOf } from '../../campaign/floors';
import { hasRooms, roomAt } from '../../campaign/rooms';
import type { Position } from '../../maths/geometry/position';
import type { CredibleRegion } from './region';
import { type RoomProbability, roomProbabilities } from './room-probabilities';

export interface Fix {
  position: Position;
  floorId: string;
  /** Only from a method that gives a region, in a campaign with several floors. */
  floorProbability?: number;
  /** Only in a campaign with rooms. Null outside them all. */
  roomId?: string | null;
  /**
   * Only from a method that gives a region, in a campaign with rooms. They are rooms of the fix's
   * floor, the likeliest first, and each probability includes that of the floor.
   */
  rooms?: RoomProbability[];
  /** The mirror image, which fits equally well where the anchors heard lie in a line. */
  mirror?: Position;
  /** Set where no position comes near to explaining the levels. */
  poorFit?: boolean;
  region?: CredibleRegion;
}

/** Undefined where there are no rooms or the floor is not known, and null outside every room. */
export function roomIdAt(
  floors: Floor[],
  floorId: string | null,
  position: Position,
): string | null | undefined {
  const floor = floorOf(floors, { floorId });
  if (!floor || !hasRooms(floors)) return undefined;
  return roomAt(floor, position)?.id ?? null;
}

/** Adds the room, where there are rooms. With a region it is the likeliest one. */
export function completeFix(floors: Floor[], fix: Fix): Fix {
  if (!hasRooms(floors)) return fix;
  const { region, floorId, floorProbability, position } = fix;
  if (!region) return { ...fix, roomId: roomIdAt(floors, floorId, position) };
  const rooms = roomProbabilities(floorOf(floors, fix)!, region, floorProbability);
  return { ...fix, rooms, roomId: rooms[0]!.roomId };
}
