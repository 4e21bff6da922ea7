// The floors of a campaign, as they are stored. A change here is a change of format.
import * as v from 'valibot';
import { patchById } from '../common/collections';
import { checkOutline } from './outline';
import { countSchema, idSchema, lengthSchema, positionSchema } from './schema-parts';

export const MAX_IMAGE_CHARACTERS = 8e6;

const floorImageSchema = v.object({
  /** Only an embedded picture, so that an imported campaign can make the page fetch nothing. */
  dataUrl: v.pipe(
    v.string(),
    v.maxLength(MAX_IMAGE_CHARACTERS),
    v.regex(/^data:image\/(png|jpeg|webp);base64,/),
  ),
  widthPx: v.pipe(countSchema, v.minValue(1)),
  heightPx: v.pipe(countSchema, v.minValue(1)),
  /** Its bottom left corner, and its width on the plan. */
  ...positionSchema.entries,
  widthM: v.pipe(lengthSchema, v.gtValue(0)),
});

const polygonSchema = v.pipe(
  v.array(positionSchema),
  v.check((corners) => checkOutline(corners).ok),
);

const roomSchema = v.object({ id: idSchema, name: v.string(), corners: polygonSchema });

export const floorSchema = v.object({
  id: idSchema,
  name: v.string(),
  /** The corners of the usable area. */
  outline: v.nullable(polygonSchema),
  image: v.nullable(floorImageSchema),
  rooms: v.array(roomSchema),
});

export type Floor = v.InferOutput<typeof floorSchema>;
export type Room = v.InferOutput<typeof roomSchema>;
export type FloorImage = v.InferOutput<typeof floorImageSchema>;

/** The id of the floor that a campaign starts with. */
export const FIRST_FLOOR_ID = 'floor-1';

export function newFloor(id: string, name = '', fields: Partial<Floor> = {}): Floor {
  return { id, name, outline: null, image: null, rooms: [], ...fields };
}

/**
 * The floor of an anchor, a point or a waypoint. Where there is one floor, everything is on it.
 * Where there are several, null means that the floor is not known.
 */
export function floorOf(floors: Floor[], { floorId }: { floorId: string | null }): Floor | null {
  if (floors.length === 1) return floors[0]!;
  return floors.find(({ id }) => id === floorId) ?? null;
}

export function withFloorChanged(floors: Floor[], id: string, change: Partial<Floor>): Floor[] {
  return patchById(floors, id, change);
}
