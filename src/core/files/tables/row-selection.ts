// What a recipe does to a sheet's rows before their cells are parsed: it leaves some out, and fills
// in the merged cells of the rest.
import type { RowFilter, SheetRules, TableRules } from './reading-rules';
import type { SheetRow } from '../text/csv';
import { MISSING_VALUE } from './column-values';
import { type ColumnMapping, indexesOf } from './columns';
import { parseLength } from './lengths';
import { quoted } from './row-parser';

const LETTER_A_CODE = 65;
const SPACE_CODE = 32;
const HEXADECIMAL = /^[\da-f]+$/i;

/** Whether a cell starts with a letter, and stands for no number, length or missing value. */
export function isWord(cell: string): boolean {
  // This settles a number at once, and nearly every cell that is tested is one.
  const firstCode = cell.charCodeAt(0);
  if (!(firstCode >= LETTER_A_CODE || firstCode === SPACE_CODE)) return false;
  const text = cell.trim();
  if (MISSING_VALUE.test(text) || HEXADECIMAL.test(text)) return false;
  return /^\p{L}/u.test(text) && parseLength(text) === null;
}

export function areEmpty({ cells }: SheetRow, indexes: number[]): boolean {
  return indexes.every((index) => !cells[index]?.trim());
}

function passesFilter({ cells }: SheetRow, { column, values, keeps }: RowFilter): boolean {
  return values.includes(cells[column]?.trim() ?? '') === keeps;
}

/** Why the user's lines and filters leave a row out, or null if they do not. */
export function whyLeftOut(
  row: SheetRow,
  filters: RowFilter[],
  leftOutLines: SheetRules['leftOutLines'],
): string | null {
  for (const [first, last] of leftOutLines) {
    if (row.line >= first && row.line <= last) return 'its line is left out';
  }
  for (const filter of filters) {
    if (!passesFilter(row, filter)) return `it is filtered out by column ${filter.column + 1}`;
  }
  return null;
}

/** Why a word shows that a row is no reading, or null if none does. */
export function whyNoReading({ cells }: SheetRow, wordlessColumns: number[]): string | null {
  for (const index of wordlessColumns) {
    const cell = cells[index] ?? '';
    if (isWord(cell)) return `it has ${quoted(cell.trim())} where the others have no word`;
  }
  return null;
}

/**
 * A spreadsheet saves a merged cell as its value followed by empty cells. The function that this
 * returns takes a sheet's rows in order, and fills those that have a level.
 */
export function mergedCellFiller(
  columns: ColumnMapping[],
  merged: TableRules['mergedColumns'],
): (row: SheetRow) => SheetRow {
  if (merged.length === 0) return (row) => row;
  const levelIndexes = indexesOf(columns, 'rssi');
  const lastWritten: string[] = [];
  return (row) => {
    const cells = [...row.cells];
    for (const indexes of merged) {
      if (!areEmpty(row, indexes)) {
        for (const index of indexes) lastWritten[index] = cells[index] ?? '';
      } else if (!areEmpty(row, levelIndexes)) {
        for (const index of indexes) cells[index] = lastWritten[index] ?? '';
      }
    }
    return { ...row, cells };
  };
}
