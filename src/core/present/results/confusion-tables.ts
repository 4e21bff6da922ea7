// How often each floor and each room is got right, and what it is taken for when it is not.
import { groups as groupsBy } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import { hasRooms } from '../../campaign/rooms';
import { compact } from '../../common/collections';
import { formatList } from '../../common/text';
import { type NamedPlace, placeName, placeOfFix } from './place-cells';
import type { PointRow } from './point-rows';
import type { ShownResult } from './shown-result';
import { type TableCell, type TableSpec, numberColumn, textColumn } from './table';

const MAX_LISTED_MISTAKES = 3;

/** Floors or rooms. */
interface PlaceKind {
  title: string;
  heading: string;
  /** Null where the true one is not known. */
  isHit(row: PointRow): boolean | null;
  /** Two rooms may share a name. */
  keyOf(place: NamedPlace): string;
  nameOf(place: NamedPlace): string;
}

/** Such as “Hall (3) and Kitchen (1)”, the commonest first. */
function mistakesText(rows: PointRow[], { isHit, nameOf }: PlaceKind): string {
  const misses = rows.filter((row) => !isHit(row));
  const mistakes = groupsBy(misses, ({ fix }) =>
    fix.ok ? nameOf(placeOfFix(fix.value)) : 'not located',
  )
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, { length }]) => `${name} (${length})`);
  return formatList(mistakes, MAX_LISTED_MISTAKES);
}

function scoreCells(rows: PointRow[], { isHit }: PlaceKind): TableCell[] {
  return [rows.length, (100 * rows.filter(isHit).length) / rows.length];
}

function confusionTable(
  { rows, subject, cautions }: ShownResult,
  kind: PlaceKind,
  keysInOrder: string[],
): TableSpec | null {
  const scored = rows.filter((row) => kind.isHit(row) !== null);
  if (scored.length === 0) return null;
  const byTruth = groupsBy(scored, ({ truth }) => kind.keyOf(truth!)).sort(
    ([a], [b]) => keysInOrder.indexOf(a) - keysInOrder.indexOf(b),
  );
  return {
    title: kind.title,
    subject,
    cautions,
    columns: [
      textColumn(kind.heading),
      { title: 'Points' },
      numberColumn('Right', '%', 1, { emphasis: 'strong' }),
      textColumn('Taken for', { wraps: true }),
    ],
    rows: byTruth.map(([key, ofPlace]) => ({
      key,
      cells: [
        kind.nameOf(ofPlace[0]!.truth!),
        ...scoreCells(ofPlace, kind),
        mistakesText(ofPlace, kind),
      ],
    })),
    totals: [['All', ...scoreCells(scored, kind), '']],
  };
}

/** A table of the floors where there are several, and one of the rooms where there are any. */
export function confusionTables({ floors }: Campaign, shown: ShownResult): TableSpec[] {
  if (!shown.result.score) return [];
  const floorKind: PlaceKind = {
    title: 'Right floors',
    heading: 'True floor',
    isHit: ({ floorHit }) => floorHit,
    keyOf: ({ floorId }) => floorId!,
    nameOf: ({ floorId }) => floorLabel(floors, floorId),
  };
  const roomKind: PlaceKind = {
    title: 'Right rooms',
    heading: 'True room',
    isHit: ({ roomHit }) => roomHit,
    keyOf: ({ floorId, roomId }) => `${floorId} ${roomId}`,
    nameOf: (place) => placeName(floors, place),
  };
  const floorKeys = floors.map(({ id }) => id);
  const roomKeys = floors.flatMap(({ id, rooms }) => [
    ...rooms.map((room) => `${id} ${room.id}`),
    `${id} null`,
  ]);
  return compact([
    floors.length > 1 ? confusionTable(shown, floorKind, floorKeys) : null,
    hasRooms(floors) ? confusionTable(shown, roomKind, roomKeys) : null,
  ]);
}
