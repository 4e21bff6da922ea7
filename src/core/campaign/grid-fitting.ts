// Fits a grid of points to a floor, so that a tag can stand at each and every room has one.
import { minIndex } from 'd3-array';
import { boundingBox, distanceFromBoxM } from '../maths/geometry/plane';
import { distanceOutsideM } from '../maths/geometry/polygon';
import { type Position, planDistanceM } from '../maths/geometry/position';
import { roundToCentimetres } from '../maths/geometry/rounding';
import type { Floor, Room } from './floors';
import { roomAt } from './rooms';
import { clearanceM, middleOfRoom, wallsOf } from './walls';

/** Keeps a point that is exactly the clearance from a wall, whichever way it was rounded. */
const ROUNDING_M = 1e-6;

export interface FittedGrid {
  positions: Position[];
  outsideCount: number;
  nearWallCount: number;
  /** The rooms that the grid missed. Each was given a point at its middle. */
  filledRooms: Room[];
}

/** Next to its nearest neighbour in the list, so that the walk makes only a short detour. */
function withDetour(positions: Position[], added: Position): Position[] {
  const nearestIndex = minIndex(positions, (position) => planDistanceM(position, added));
  return positions.toSpliced(nearestIndex + 1, 0, added);
}

export function fitGrid(grid: Position[], floor: Floor, minClearanceM: number): FittedGrid {
  const { outline, rooms } = floor;
  const walls = wallsOf(floor);
  const isInside = (position: Position): boolean =>
    !outline || distanceOutsideM(outline, position) <= ROUNDING_M;
  const inside = grid.filter(isInside);
  const clear = inside.filter(
    (position) => clearanceM(walls, position) >= minClearanceM - ROUNDING_M,
  );

  const span = boundingBox(grid);
  const coveredRooms = new Set(clear.map((position) => roomAt(floor, position)));
  const filledRooms = rooms.filter((room) => {
    const middle = middleOfRoom(room);
    const isInSpan = distanceFromBoxM(span, middle) === 0;
    return !coveredRooms.has(room) && isInSpan && isInside(middle);
  });
  const middles = filledRooms.map((room) => roundToCentimetres(middleOfRoom(room)));
  return {
    positions: middles.reduce(withDetour, clear),
    outsideCount: grid.length - inside.length,
    nearWallCount: inside.length - clear.length,
    filledRooms,
  };
}
