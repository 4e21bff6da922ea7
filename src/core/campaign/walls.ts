// A floor's walls, which are the sides of its outline and of its rooms.
import { greatest, min } from 'd3-array';
import { memoizeWeak } from '../common/collections';
import { cellCentres, gridOver } from '../maths/geometry/grid';
import { boundingBox, centroidOf } from '../maths/geometry/plane';
import { distanceOutsideM } from '../maths/geometry/polygon';
import { type Position, planDistanceM } from '../maths/geometry/position';
import { type Side, distanceToSideM, sidesOf } from '../maths/geometry/sides';
import type { Floor, Room } from './floors';

const MIN_CLEARANCE_M = 0.2;
const MIDDLE_SEARCH_CELL_COUNT = 400;
/** Among places that are as clear of the walls, this small pull picks the most central. */
const CENTRE_PULL = 0.1;

export function wallsOf({ outline, rooms }: Floor): Side[] {
  return [outline ?? [], ...rooms.map(({ corners }) => corners)].flatMap(sidesOf);
}

/** The distance to the nearest wall; infinite where there is none. */
function clearanceM(walls: Side[], position: Position): number {
  return min(walls, (wall) => distanceToSideM(wall, position)) ?? Infinity;
}

/** The positions at which a tag can stand: inside the outline, and not against a wall. */
export function clearOfWalls(floor: Floor, positions: Position[]): Position[] {
  const walls = wallsOf(floor);
  const { outline } = floor;
  return positions
    .filter((position) => !outline || distanceOutsideM(outline, position) === 0)
    .filter((position) => clearanceM(walls, position) >= MIN_CLEARANCE_M);
}

/** About the pole of inaccessibility. Unlike the centroid, it is inside an L-shaped room too. */
export const middleOfRoom = memoizeWeak(({ corners }: Room): Position => {
  const walls = sidesOf(corners);
  const box = boundingBox(corners);
  const centre = centroidOf([box.low, box.high]);
  const inside = [centre, ...cellCentres(gridOver(box, MIDDLE_SEARCH_CELL_COUNT))].filter(
    (position) => distanceOutsideM(corners, position) === 0,
  );
  const merit = (position: Position): number =>
    clearanceM(walls, position) - CENTRE_PULL * planDistanceM(position, centre);
  return greatest(inside, merit) ?? corners[0]!;
});
