import { type SheetRow, isBlank } from '../text/csv';

const TOTAL_LABEL =
  /^\s*(totals?|sum|soma|mean|average|avg|m[eé]dia|mediana?|std|stdev|desvio.*|min|max)\s*:?\s*$/i;
const MAX_TOTAL_ROWS = 5;
const MIN_DATA_ROWS = 2;

function labelOf({ cells }: SheetRow): string {
  return cells.find((cell) => cell.trim() !== '') ?? '';
}

/** Marks as skipped the rows of totals and means that a spreadsheet has below its data. */
export function markTotalRows(allRows: SheetRow[], header: string[] | null): SheetRow[] {
  // Baliza's own tables have this column, and no totals.
  if (header?.includes('source')) return allRows;
  const rows = allRows.filter((row) => !isBlank(row));
  const lastRows = rows.slice(Math.max(MIN_DATA_ROWS, rows.length - MAX_TOTAL_ROWS));
  const lastDataIndex = lastRows.findLastIndex((row) => !TOTAL_LABEL.test(labelOf(row)));
  // A label that comes again is the name of something, such as a point called “Max”.
  const hasUniqueLabel = (row: SheetRow): boolean =>
    !rows.some((other) => other !== row && labelOf(other) === labelOf(row));
  const totalRows = lastRows.slice(lastDataIndex + 1).filter(hasUniqueLabel);
  return allRows.map((row) =>
    totalRows.includes(row) ? { ...row, skipReason: 'it sums up the rows above' } : row,
  );
}
