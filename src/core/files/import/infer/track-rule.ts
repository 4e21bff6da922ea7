// Tells a track, whose tag moves, from a survey, whose tag stands at one point after another.
import {
  type ColumnMapping,
  type ColumnName,
  POSITION_COLUMNS,
  hasColumn,
  hasPosition,
  indexesOf,
  isWideTable,
} from '../../tables/columns';
import { cellsKey } from '../sheet-source';
import type { TableEvidence, TableVerdict } from './rule';
import { hasNamedDistance, namedRole } from './sheet-names';

/** A survey stays at each position for at least so many timestamps. */
const MIN_TIMES_PER_POINT = 8;
export const MIN_ANCHORS_FOR_FIX = 3;
const TRACK_NAME = /track|walk|path|percurso|traje/i;

/** How many combinations of cells some columns have, in the samples of all a table's sheets. */
export function countDistinct(
  { sources, rowsOf, rules }: Pick<TableEvidence, 'sources' | 'rowsOf' | 'rules'>,
  ...names: ColumnName[]
): number {
  const indexes = indexesOf(rules.columns, ...names);
  return new Set(sources.flatMap(rowsOf).map((row) => cellsKey(row, indexes))).size;
}

/** A track needs timed levels from radios that can be told apart, and has no points or distances. */
export function hasTrackColumns(columns: ColumnMapping[]): boolean {
  return (
    hasColumn(columns, 'rssi') &&
    hasColumn(columns, 'time') &&
    !hasColumn(columns, 'point', 'distance') &&
    (isWideTable(columns) || hasColumn(columns, 'anchor', 'tag'))
  );
}

/**
 * Timed levels with no positions are a track, unless a file's name gives a distance, which means
 * ranging. Even then, a lone file with enough anchors for a fix is a track.
 */
function isTrackWithoutPositions(table: TableEvidence): boolean {
  if (!table.sources.some(hasNamedDistance)) return true;
  return table.sources.length === 1 && countDistinct(table, 'anchor') >= MIN_ANCHORS_FOR_FIX;
}

/** With positions, the evidence is how many timestamps the tag stays at each. */
function isTrackWithPositions(table: TableEvidence): boolean {
  const { columns } = table.rules;
  const positionCount = countDistinct(table, ...POSITION_COLUMNS);
  const timeCount = countDistinct(table, 'time', 'date');
  const hasTrackName = TRACK_NAME.test(table.sources[0]!.stem);
  // A wide table is usually of fingerprints, so it is a track only if the tag keeps moving.
  if (!hasColumn(columns, 'anchor')) {
    const isFingerprintSet = !hasTrackName && table.sources.some((source) => namedRole(source));
    return !isFingerprintSet && positionCount > timeCount / 2 && timeCount > 3;
  }
  // Baliza's own track table has the exact heading `time`. That is a track even if its tag rests.
  const saysTrack = hasTrackName || columns.some(({ label }) => label === 'time');
  return saysTrack || positionCount < 2 || timeCount < MIN_TIMES_PER_POINT * positionCount;
}

/** A board's capture, or a table that tells only its senders apart, is a track only by choice. */
export function trackOrSurvey(table: TableEvidence): TableVerdict | null {
  const { columns } = table.rules;
  if (!hasTrackColumns(columns)) return null;
  if (hasColumn(columns, 'track')) return { set: { isTrack: true } };
  const namesAnchors = isWideTable(columns) || hasColumn(columns, 'anchor');
  if (!namesAnchors || table.sheet.isCapture) return null;
  const isPlaced = hasPosition(columns);
  if (!(isPlaced ? isTrackWithPositions(table) : isTrackWithoutPositions(table))) return null;
  const evidence = isPlaced ? 'times, and no points at which the tag stays' : 'times and no places';
  const message = `The rows of ${table.name} have ${evidence}, so they are taken for a track.`;
  return { set: { isTrack: true }, message };
}
