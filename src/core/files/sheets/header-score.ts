// Scores a row as the header of the rows below it.
import { MISSING_VALUE } from '../tables/column-values';
import {
  type ColumnMapping,
  POSITION_COLUMNS,
  addsToTracks,
  hasColumn,
  indexesOf,
} from '../tables/columns';
import { parseHeading } from '../tables/headings';
import { namedColumns } from '../tables/named-columns';
import type { SheetRow } from '../text/csv';
import { isNumber, widthOf } from './header-rows';

/** A longer cell that mentions a level is more likely a title. */
const MAX_HEADING_WORDS = 5;
/** The score of recognised headings above rows that do not match them. */
const MISMATCH_SCORE = 0.25;
/** The score of a header that matches its rows, before a point is added for each known heading. */
const MATCH_SCORE = 0.5;

function countKnownHeadings(header: string[], columns: ColumnMapping[]): number {
  const knownHeadings = header.filter(
    (cell, index) =>
      columns[index]!.name &&
      parseHeading(cell).name &&
      cell.split(' ').length <= MAX_HEADING_WORDS,
  );
  return knownHeadings.length;
}

function mayBeLevel(cell: string | undefined): boolean {
  return cell !== undefined && (isNumber(cell) || MISSING_VALUE.test(cell));
}

/** The columns that place anchors, points or waypoints. */
function coordinateIndexesOf(columns: ColumnMapping[]): number[] {
  if (hasColumn(columns, 'anchor', 'point')) {
    return indexesOf(columns, 'x', 'xy', 'anchor_x', 'anchor_xy');
  }
  return addsToTracks(columns) ? indexesOf(columns, ...POSITION_COLUMNS) : [];
}

/**
 * About how many of the headings are recognised. It is 0 if the header gives neither levels nor
 * positions, and under 1 if it is only a guess.
 */
export function scoreHeader(
  header: string[],
  units: string[],
  body: SheetRow[],
  isFirstRow: boolean,
): number {
  const columns = namedColumns(header, units, body);
  const levelIndexes = indexesOf(columns, 'rssi');
  const coordinateIndexes = coordinateIndexesOf(columns);
  const hasLevels = levelIndexes.length > 0;
  if (!hasLevels && coordinateIndexes.length === 0) return 0;

  // A title may hold the word RSSI too, but the rows below it are wider, or have no level there.
  const matchesHeader = (row: SheetRow): boolean => {
    if (widthOf(row) > header.length) return false;
    if (hasLevels) return levelIndexes.some((index) => mayBeLevel(row.cells[index]));
    return coordinateIndexes.some((index) => /\d/.test(row.cells[index] ?? ''));
  };
  const knownCount = countKnownHeadings(header, columns);
  const isClearlyHeader = knownCount >= 2;
  if (body.length === 0 && !isClearlyHeader && !isFirstRow) return 0;
  const matchingRows = body.filter(matchesHeader);
  if (matchingRows.length < body.length / 2) return isClearlyHeader ? MISMATCH_SCORE : 0;
  if (knownCount > 0) return MATCH_SCORE + knownCount;

  // With no known heading, only the row just above the numbers can be their header.
  const isJustAboveData = body[0] && matchesHeader(body[0]) && !header.some(isNumber);
  return isJustAboveData ? MATCH_SCORE : 0;
}
