// How likely a tag is to be in each room, from the density behind its region.
import { sort } from 'd3-array';
import type { Floor } from '../../campaign/floors';
import { roomAt } from '../../campaign/rooms';
import { memoizeWeak } from '../../common/collections';
import { type Grid, cellCentres } from '../../maths/geometry/grid';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { sum } from '../../maths/statistics';
import type { CredibleRegion } from './region';

export interface RoomProbability {
  /** Null stands for anywhere outside the rooms. */
  roomId: string | null;
  probability: number;
}

/** Undefined for a cell beyond the outline, where the density only fades out. */
function roomIdOfCell(floor: Floor, cell: Position): string | null | undefined {
  const room = roomAt(floor, cell);
  if (room) return room.id;
  return floor.outline && distanceOutsideM(floor.outline, cell) > 0 ? undefined : null;
}

/** A radio map's grid serves every fix on it, so its cells' rooms are looked up once. */
const roomIdsOfCells = memoizeWeak((floor: Floor) =>
  memoizeWeak((grid: Grid) => cellCentres(grid).map((cell) => roomIdOfCell(floor, cell))),
);

/** The likeliest first. Together they have the probability of the floor. */
export function roomProbabilities(
  floor: Floor,
  { grid, densityBytes }: CredibleRegion,
  floorProbability = 1,
): RoomProbability[] {
  const masses = new Map<string | null, number>();
  roomIdsOfCells(floor)(grid).forEach((roomId, cell) => {
    const mass = densityBytes[cell]! ** 2;
    if (mass > 0 && roomId !== undefined) masses.set(roomId, (masses.get(roomId) ?? 0) + mass);
  });
  if (masses.size === 0) return [{ roomId: null, probability: floorProbability }];
  const scale = floorProbability / sum([...masses.values()]);
  const rooms = [...masses].map(([roomId, mass]) => ({ roomId, probability: scale * mass }));
  return sort(rooms, ({ probability }) => -probability);
}
