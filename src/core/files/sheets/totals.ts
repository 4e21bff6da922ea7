import { type SheetRow, isBlank } from '../text/csv';

const LABEL =
  /^\s*(totals?|sum|soma|mean|average|avg|m[eé]dia|mediana?|std|stdev|desvio.*|min|max)\s*:?\s*$/i;
const MOST_ROWS = 5;

/** Faults the rows of totals and means that a spreadsheet has below its data. */
export function markTotalRows(all: SheetRow[], header: string[] | null): SheetRow[] {
  // Baliza's own tables have this column, and no totals.
  if (header?.includes('source')) return all;
  const labelOf = ({ cells }: SheetRow): string => cells.find((cell) => cell.trim() !== '')!;
  const rows = all.filter((row) => !isBlank(row));
  const tail = rows.slice(Math.max(2, rows.length - MOST_ROWS));
  const totals = tail
    .slice(tail.findLastIndex((row) => !LABEL.test(labelOf(row))) + 1)
    .filter((row) => !rows.some((other) => other !== row && labelOf(other) === labelOf(row)));
  return all.map((row) =>
    totals.includes(row) ? { ...row, skipReason: 'it sums up the rows above' } : row,
  );
}
