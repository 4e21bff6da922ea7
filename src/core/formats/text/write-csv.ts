import Papa from 'papaparse';

export type Cell = string | number | null | undefined;

const ROWS_PER_PIECE = 2000;
/** A spreadsheet runs text that starts like this, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@]/;

function guarded(cell: Cell): Cell {
  return typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell;
}

/** Undoes the apostrophe that `writeRows` puts before text that looks like a formula. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function* writeRows(header: string[], rows: Iterable<Cell[]>): Generator<string> {
  const write = (batch: Cell[][]): string => `${Papa.unparse(batch, { newline: '\n' })}\n`;
  let batch: Cell[][] = [header];
  for (const row of rows) {
    if (batch.length === ROWS_PER_PIECE) {
      yield write(batch);
      batch = [];
    }
    batch.push(row.map(guarded));
  }
  yield write(batch);
}
