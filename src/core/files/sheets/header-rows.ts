// Tells headings and units from data, and repairs headers that do not have one cell per column.
import { range } from 'd3-array';
import { ColumnValues } from '../tables/column-values';
import { indexesOf } from '../tables/columns';
import { unitNamed } from '../tables/headings';
import { namedColumns } from '../tables/named-columns';
import type { SheetRow } from '../text/csv';
import { parseNumberLeniently } from '../text/numbers';
import { parseTimestamp } from '../text/times';

/** `-57`, or `rssi=-5`. */
const LEVEL = /(^|[\s(,;])[-−]\d\d|[=:]\s*[-−]\d/;
const CLOCK_TIME = /\d:\d\d/;
const MAC_ADDRESS = /(\w\w:){4}/;
/** In a row of units, a dash marks a column that has none. */
const NO_UNIT = /^[-–—[\]() ]*[-–—][\]) ]*$/;
/** Captures `RSSI` and `(dBm)` in `RSSI (dBm)`. */
const WORDS_AND_UNIT = /^(.*?)\s*([([].*)?$/s;

export function isNumber(cell: string): boolean {
  return parseNumberLeniently(cell) !== null;
}

/** The number of cells, without the empty ones at the end. */
export function widthOf({ cells }: SheetRow): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

function isLevelOrTime(cell: string): boolean {
  if (LEVEL.test(cell)) return true;
  return CLOCK_TIME.test(cell) && !MAC_ADDRESS.test(cell) && parseTimestamp(cell, true) !== null;
}

/** A heading may be a number, such as a distance, but never a level or a time. */
export function mayBeHeader({ cells }: SheetRow): boolean {
  if (cells.some(isLevelOrTime)) return false;
  return cells.some((cell) => /\p{L}/u.test(cell) && !isNumber(cell));
}

export function isUnitsRow({ cells }: SheetRow): boolean {
  const hasUnit = cells.some((cell) => unitNamed(cell) || NO_UNIT.test(cell));
  return hasUnit && !cells.some((cell) => /\d/.test(cell));
}

/** R and pandas give their column of row names no heading. */
export function lacksRowNameHeading(header: string[], body: SheetRow[]): boolean {
  const isBodyWider = body.length > 1 && body.every((row) => widthOf(row) === header.length + 1);
  if (!isBodyWider) return false;
  const shiftedColumns = namedColumns(['', ...header], [], body);
  const levelIndexes = indexesOf(shiftedColumns, 'rssi');
  const hasLevels = levelIndexes.some((index) => new ColumnValues(body, index).isLevels);
  return hasLevels && new ColumnValues(body, 0).distinct === body.length;
}

function trimmedCells({ cells }: SheetRow, width: number): string[] {
  return range(width).map((index) => cells[index]?.trim() ?? '');
}

/**
 * Joins a header of two rows, such as “RSSI (dBm)” in a merged cell above the names of the anchors.
 * Null for any other two rows.
 */
export function joinHeaderRows(upperRow: SheetRow, lowerRow: SheetRow): string[] | null {
  if (!mayBeHeader(lowerRow) || isUnitsRow(lowerRow)) return null;
  const width = Math.max(widthOf(upperRow), widthOf(lowerRow));
  const upper = trimmedCells(upperRow, width);
  const lower = trimmedCells(lowerRow, width);
  const isStaggered = upper[0] && !lower[0] && lower.some((cell, index) => cell && !upper[index]);
  if (!isStaggered || upper.filter(Boolean).length < 2) return null;
  return lower.map((subheading, index) => {
    if (!subheading) return upper[index]!;
    // A merged cell has its text in its leftmost column.
    const mergedHeading = upper.slice(0, index + 1).findLast(Boolean)!;
    const [, words, unit = ''] = WORDS_AND_UNIT.exec(mergedHeading)!;
    return `${words} ${subheading} ${unit}`.trim();
  });
}

function isBracketedUnit(cell = ''): boolean {
  return /^[([].*[)\]]$/.test(cell) && unitNamed(cell) !== null;
}

/** Where spaces separate the columns, `Distance (m)` has been split into two cells. */
export function rejoinUnits(cells: string[]): string[] {
  return cells.flatMap((cell, index) => {
    if (isBracketedUnit(cell) && index > 0) return [];
    const nextCell = cells[index + 1];
    return isBracketedUnit(nextCell) ? `${cell} ${nextCell}` : cell;
  });
}
