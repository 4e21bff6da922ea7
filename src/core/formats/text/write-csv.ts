import Papa from 'papaparse';

export type Cell = string | number | null | undefined;

const ROWS_PER_PIECE = 2000;
/**
 * A spreadsheet runs text that starts like this, unless an apostrophe comes first. Some skip blanks
 * and control characters on the way, and some take the full-width signs as well.
 */
const FORMULA = /^['\s\p{Cc}]*[=+\-@＝＋－＠]/u;
/** A spreadsheet may split on any of these, which would start a new cell in the middle of a name. */
const OTHER_SEPARATORS = /[;\t,]/;

function guarded(cell: Cell): Cell {
  return typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell;
}

function quotes(cell: Cell): boolean {
  return typeof cell === 'string' && OTHER_SEPARATORS.test(cell);
}

/** Undoes the apostrophe that `writeRows` puts before text that looks like a formula. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function* writeRows(
  header: string[],
  rows: Iterable<Cell[]>,
  delimiter = ',',
): Generator<string> {
  const write = (batch: Cell[][]): string =>
    `${Papa.unparse(batch, { newline: '\n', delimiter, quotes })}\n`;
  let batch: Cell[][] = [header.map(guarded)];
  for (const row of rows) {
    if (batch.length === ROWS_PER_PIECE) {
      yield write(batch);
      batch = [];
    }
    batch.push(row.map(guarded));
  }
  yield write(batch);
}
