// Tells a track, whose tag moves, from a survey, whose tag stands at one point after another.
import {
  type ColumnMapping,
  type ColumnName,
  hasColumn,
  indexesOf,
  isWideTable,
} from '../tables/columns';
import type { SheetRow } from '../text/csv';
import { hasNamedDistance } from './named-distances';
import { type SheetSource, dataRows } from './sheet-source';

/** A survey stays at each position for at least so many timestamps. */
const MIN_TIMES_PER_POINT = 8;
export const MIN_ANCHORS_FOR_FIX = 3;
const TRACK_NAME = /track|walk|path|percurso|traje/i;

function countDistinct(rows: SheetRow[], columns: ColumnMapping[], ...names: ColumnName[]): number {
  const indexes = indexesOf(columns, ...names);
  return new Set(rows.map(({ cells }) => indexes.map((index) => cells[index]).join('\n'))).size;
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
function isTrackWithoutPositions(sources: SheetSource[], columns: ColumnMapping[]): boolean {
  if (!sources.some(hasNamedDistance)) return true;
  if (sources.length > 1) return false;
  return countDistinct(dataRows(sources[0]!), columns, 'anchor') >= MIN_ANCHORS_FOR_FIX;
}

/** With positions, the evidence is how many timestamps the tag stays at each. */
function isTrackWithPositions(sources: SheetSource[], columns: ColumnMapping[]): boolean {
  const rows = sources.flatMap(dataRows);
  const positionCount = countDistinct(rows, columns, 'x', 'y', 'xy');
  const timeCount = countDistinct(rows, columns, 'time', 'date');
  // A wide table is usually of fingerprints, so it is a track only if the tag keeps moving.
  if (!hasColumn(columns, 'anchor')) return positionCount > timeCount / 2 && timeCount > 3;
  // Baliza's own track table has the exact heading `time`. That is a track even if its tag rests.
  const saysTrack =
    columns.some(({ label }) => label === 'time') || TRACK_NAME.test(sources[0]!.stem);
  return saysTrack || positionCount < 2 || timeCount < MIN_TIMES_PER_POINT * positionCount;
}

/**
 * The guess for sheets that have a track's columns. A board's capture, or a table that tells only
 * its senders apart, is a track only if the user says so.
 */
export function looksLikeTrack(sources: SheetSource[], columns: ColumnMapping[]): boolean {
  const namesAnchors = isWideTable(columns) || hasColumn(columns, 'anchor');
  if (!namesAnchors || sources[0]!.sheet.isCapture) return false;
  return hasColumn(columns, 'x', 'xy')
    ? isTrackWithPositions(sources, columns)
    : isTrackWithoutPositions(sources, columns);
}
