// What people do in a spreadsheet that a program would not: merged cells and summaries.
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { type ColumnMapping, type ColumnName, hasColumn, indexesOf } from '../tables/columns';
import { isMean } from '../tables/headings';
import type { SheetRow } from '../text/csv';
import { type SheetSource, dataRows, namesOf } from './open-files';

const SUMMARY = /summary|resumo|sum[aá]rio|\b(means?|m[eé]dias?|averages?|stats|statistics)\b/i;
const PLACE: ColumnName[] = ['point', 'distance', 'x', 'y', 'xy'];

const isEmptyAt = ({ cells }: SheetRow, indexes: number[]): boolean =>
  indexes.every((at) => !cells[at]?.trim());

/** Whether a sheet holds means of readings, by its name or its headings. */
export function isSummarySheet({ stem, sheet }: SheetSource, columns: ColumnMapping[]): boolean {
  const levels = indexesOf(columns, 'rssi');
  const hasMeans = levels.every((at) => isMean(sheet.header?.[at] ?? ''));
  return (
    levels.length > 0 &&
    !hasColumn(columns, 'source') &&
    (hasMeans || SUMMARY.test(stem.replaceAll('_', ' ')))
  );
}

/** The sets of columns that are written only where they change, as merged cells are saved. */
export function mergedColumns(sources: SheetSource[], columns: ColumnMapping[]): number[][] {
  if (hasColumn(columns, 'source')) return [];
  const place = PLACE.flatMap((name) => indexesOf(columns, name));
  const beside = (['z', 'role'] as const).flatMap((name) => indexesOf(columns, name));
  const isMerged = (indexes: number[]): boolean =>
    indexes.length > 0 &&
    sources.every((source) => {
      const rows = dataRows(source);
      const keys = rows.map(({ cells }) => indexes.map((at) => cells[at]?.trim()).join());
      const isWritten = rows.map((row) => !isEmptyAt(row, indexes));
      return (
        isWritten[0] &&
        isWritten.filter(Boolean).length <= 0.6 * rows.length &&
        !keys.some((key, at) => isWritten[at] && key === keys[at - 1])
      );
    });
  return [
    ...(isMerged(place) ? [[...place, ...beside]] : []),
    ...[indexesOf(columns, 'group')].filter(isMerged),
  ];
}

export function mergedNote(
  sources: SheetSource[],
  columns: ColumnMapping[],
  merged: number[][],
): Problem[] {
  if (merged.length === 0) return [];
  const names = formatList(merged.flat().map((at) => columns[at]!.label));
  const message = `In ${namesOf(sources)}, empty cells under ${names} are taken to repeat the one above.`;
  return [{ kind: 'assumed-merged', message }];
}

/** Takes a sheet's rows in order, and fills their merged cells. */
export function mergedCellFiller(
  columns: ColumnMapping[],
  merged: number[][],
): (row: SheetRow) => SheetRow {
  if (merged.length === 0) return (row) => row;
  const levels = indexesOf(columns, 'rssi');
  const above: string[] = [];
  return (row) => {
    const cells = [...row.cells];
    for (const indexes of merged) {
      if (!isEmptyAt(row, indexes)) for (const at of indexes) above[at] = cells[at] ?? '';
      else if (!isEmptyAt(row, levels)) for (const at of indexes) cells[at] = above[at] ?? '';
    }
    return { ...row, cells };
  };
}
