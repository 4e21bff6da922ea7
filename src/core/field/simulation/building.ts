// What a building puts between two radios: the walls of its rooms, and its floor slabs.
import { ascending } from 'd3-array';
import type { Floor } from '../../campaign/floors';
import { compact } from '../../common/collections';
import { type Position3D, planDistanceM } from '../../maths/geometry/position';
import { type Side, crossingShare, sidesOf } from '../../maths/geometry/sides';

const STOREY_HEIGHT_M = 3;
/** Sides that are closer than this are the two faces of one wall. */
const WALL_THICKNESS_M = 0.4;

/** Its height is above its own floor. With no floor, it is on the lowest. */
export interface BuildingPosition extends Position3D {
  floorId?: string | null;
}

export interface Obstacles {
  wallCount: number;
  slabCount: number;
}

function storeyOf(floors: Floor[], { floorId }: BuildingPosition): number {
  const index = floors.findIndex(({ id }) => id === floorId);
  return Math.max(0, index);
}

/** The same position, with its height above the lowest floor. */
export function aboveGround(floors: Floor[], position: BuildingPosition): Position3D {
  if (floors.length < 2) return position;
  return { ...position, zM: (position.zM ?? 0) + STOREY_HEIGHT_M * storeyOf(floors, position) };
}

/** How far along a path it meets each side of a floor's rooms. */
function crossingShares(floor: Floor | undefined, path: Side): number[] {
  const sides = floor?.rooms.flatMap(({ corners }) => sidesOf(corners)) ?? [];
  return compact(sides.map((side) => crossingShare(path, side)));
}

/** A path between floors is taken to pass the slabs at its middle. Doors are not modelled. */
export function obstaclesBetween(
  floors: Floor[],
  from: BuildingPosition,
  to: BuildingPosition,
): Obstacles {
  const fromStorey = storeyOf(floors, from);
  const toStorey = storeyOf(floors, to);
  const path = { from, to };
  // A radio that hangs on a wall is not behind it, so the two ends are left out.
  const shares = [
    ...crossingShares(floors[fromStorey], path).filter((share) => share > 0 && share < 0.5),
    ...crossingShares(floors[toStorey], path).filter((share) => share >= 0.5 && share < 1),
  ].sort(ascending);
  const lengthM = planDistanceM(from, to);
  const firstFaces = shares.filter(
    (share, index) => index === 0 || (share - shares[index - 1]!) * lengthM > WALL_THICKNESS_M,
  );
  return { wallCount: firstFaces.length, slabCount: Math.abs(toStorey - fromStorey) };
}
