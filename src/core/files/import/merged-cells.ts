// A spreadsheet saves a merged cell as its value followed by empty cells, and people type tables in
// the same way. This finds such columns and fills them in.
import { pairs } from 'd3-array';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { type ColumnMapping, indexesOf, isOwnExport } from '../tables/columns';
import type { SheetRow } from '../text/csv';
import { type SheetSource, cellsKey, dataRows, describeSources } from './sheet-source';

/** The indexes of columns that are written, or left empty, together. */
export type ColumnSet = number[];

const MAX_WRITTEN_SHARE = 0.6;

function areEmpty({ cells }: SheetRow, indexes: number[]): boolean {
  return indexes.every((index) => !cells[index]?.trim());
}

/**
 * Merged cells start in the first row, leave many rows empty, and never repeat the row above. A
 * column in which some values are merely missing does repeat.
 */
function isWrittenOnlyOnChange(rows: SheetRow[], indexes: ColumnSet): boolean {
  const writtenRows = rows.filter((row) => !areEmpty(row, indexes));
  const startsWritten = rows.length > 0 && writtenRows[0] === rows[0];
  const hasRepeat = pairs(rows).some(
    ([above, row]) =>
      !areEmpty(row, indexes) && cellsKey(row, indexes) === cellsKey(above, indexes),
  );
  return startsWritten && writtenRows.length <= MAX_WRITTEN_SHARE * rows.length && !hasRepeat;
}

/** The columns of the point may be merged, and so may that of the group, each on its own. */
export function findMergedColumns(sources: SheetSource[], columns: ColumnMapping[]): ColumnSet[] {
  if (isOwnExport(columns)) return [];
  const isMerged = (indexes: ColumnSet): boolean =>
    indexes.length > 0 &&
    sources.every((source) => isWrittenOnlyOnChange(dataRows(source), indexes));
  const pointIndexes = indexesOf(columns, 'point', 'distance', 'x', 'y', 'xy');
  const groupIndexes = indexesOf(columns, 'group');
  const merged: ColumnSet[] = [];
  // A height or a role is often empty anyway, so it is no evidence, but it goes with its point.
  if (isMerged(pointIndexes)) merged.push([...pointIndexes, ...indexesOf(columns, 'z', 'role')]);
  if (isMerged(groupIndexes)) merged.push(groupIndexes);
  return merged;
}

export function mergedCellsAssumption(
  sources: SheetSource[],
  columns: ColumnMapping[],
  merged: ColumnSet[],
): Problem | null {
  if (merged.length === 0) return null;
  const headings = formatList(merged.flat().map((index) => columns[index]!.label));
  const message = `In ${describeSources(sources)}, empty cells under ${headings} are taken to repeat the one above.`;
  return { kind: 'assumed-merged', message };
}

/** The function that it returns takes a sheet's rows in order, and fills those that have a level. */
export function mergedCellFiller(
  columns: ColumnMapping[],
  merged: ColumnSet[],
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
