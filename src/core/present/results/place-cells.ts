// A place in a table or a sentence. Floors, rooms and degrees appear only where a campaign has them.
import type { Fix } from '../../analysis/locating/fix';
import type { Campaign } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import type { Floor } from '../../campaign/floors';
import { projectionAt } from '../../campaign/geography';
import { hasRooms, roomLabel } from '../../campaign/rooms';
import { compact } from '../../common/collections';
import type { PlanPosition } from './plan';
import {
  type TableCell,
  type TableColumn,
  numberColumn,
  positionColumns,
  textColumn,
} from './table';

/** A ten-millionth of a degree is about a centimetre. */
const DEGREE_DECIMALS = 7;

export interface NamedPlace extends PlanPosition {
  /** Null outside every room, and left out where that is not known. */
  roomId?: string | null;
}

export function placeOfFix({ position, floorId, roomId }: Fix): NamedPlace {
  return { xM: position.xM, yM: position.yM, floorId, roomId };
}

export function roomNameOf(
  floors: Floor[],
  { floorId, roomId }: Pick<NamedPlace, 'floorId' | 'roomId'>,
): string | null {
  if (roomId === undefined) return null;
  const room = floors.find(({ id }) => id === floorId)?.rooms.find(({ id }) => id === roomId);
  return room ? roomLabel(room) : 'Outside the rooms';
}

/** Such as “Kitchen, Floor 2”. It is empty in a campaign with one floor and no rooms. */
export function placeName(floors: Floor[], place: Pick<NamedPlace, 'floorId' | 'roomId'>): string {
  const floor = floors.length > 1 ? floorLabel(floors, place.floorId) : null;
  return compact([roomNameOf(floors, place), floor]).join(', ');
}

export interface PlaceColumns {
  columns: TableColumn[];
  cellsOf(place: NamedPlace | null | undefined): TableCell[];
}

/** The columns of a true or an estimated place: x and y, then the floor, the room and degrees. */
export function placeColumns(
  { floors, geographicOrigin }: Campaign,
  kind: 'True' | 'Estimated',
  decimals: number,
): PlaceColumns {
  const parts: { columns: TableColumn[]; cellsOf(place: NamedPlace): TableCell[] }[] = [
    { columns: positionColumns(kind, decimals), cellsOf: ({ xM, yM }) => [xM, yM] },
  ];
  if (floors.length > 1) {
    parts.push({
      columns: [textColumn(`${kind} floor`)],
      cellsOf: ({ floorId }) => [floorId && floorLabel(floors, floorId)],
    });
  }
  if (hasRooms(floors)) {
    parts.push({
      columns: [textColumn(`${kind} room`)],
      cellsOf: (place) => [roomNameOf(floors, place)],
    });
  }
  if (geographicOrigin) {
    const projection = projectionAt(geographicOrigin);
    const group = `${kind} on Earth`;
    parts.push({
      columns: ['latitude', 'longitude'].map((title) =>
        numberColumn(title, '°', DEGREE_DECIMALS, { group }),
      ),
      cellsOf(place) {
        const { latitudeDeg, longitudeDeg } = projection.toDegrees(place);
        return [latitudeDeg, longitudeDeg];
      },
    });
  }
  const columns = parts.flatMap((part) => part.columns);
  return {
    columns,
    cellsOf: (place) =>
      place ? parts.flatMap((part) => part.cellsOf(place)) : columns.map(() => null),
  };
}
