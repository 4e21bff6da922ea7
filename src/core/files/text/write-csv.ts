import Papa from 'papaparse';
import { type NumericArray, valueAt } from '../../campaign/readings';

export type CsvValue = string | number | null | undefined;
/** A cell that differs from line to line. */
export type VaryingCell = (index: number) => number | null;

const LINES_PER_PIECE = 500;
/**
 * A spreadsheet runs text that starts like this, unless an apostrophe comes first. Some skip blanks
 * and control characters on the way, and some take the full-width signs as well.
 */
const FORMULA = /^['\s\p{Cc}]*[=+\-@＝＋－＠]/u;
/** A spreadsheet may split on any of these, which would start a new cell in the middle of a name. */
const OTHER_SEPARATORS = /[;\t,]/;

function textOf(cell: CsvValue): string {
  if (typeof cell !== 'string' || /^\w*$/.test(cell)) return `${cell ?? ''}`;
  const guarded = FORMULA.test(cell) ? `'${cell}` : cell;
  return Papa.unparse([[guarded]], { quotes: OTHER_SEPARATORS.test(cell) });
}

/** Undoes the apostrophe that is put before text that looks like a formula. */
export function removeFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function csvLine(cells: CsvValue[], delimiter = ','): string {
  return `${cells.map(textOf).join(delimiter)}\n`;
}

/** Writes the fixed cells once, for the millions of lines that share them. */
export function lineWriter(cells: (CsvValue | VaryingCell)[]): (index: number) => string {
  const varying = cells.filter((cell) => typeof cell === 'function');
  const between = [''];
  for (const [at, cell] of cells.entries()) {
    between.push(...(typeof cell === 'function' ? [''] : [between.pop() + textOf(cell)]));
    between[between.length - 1] += at < cells.length - 1 ? ',' : '\n';
  }
  return (index) => {
    let line = between[0]!;
    for (let at = 0; at < varying.length; at++)
      line += (varying[at]!(index) ?? '') + between[at + 1]!;
    return line;
  };
}

/** A chunk's lines in pieces. Each link has its writer, or none if it is left out. */
export function* packetLines(
  links: NumericArray,
  writers: (((index: number) => string) | undefined)[],
): Generator<string> {
  for (let from = 0; from < links.length; from += LINES_PER_PIECE) {
    const to = Math.min(links.length, from + LINES_PER_PIECE);
    let piece = '';
    for (let index = from; index < to; index++) piece += writers[links[index]!]?.(index) ?? '';
    yield piece;
  }
}

export function cellOf(column: NumericArray | undefined): VaryingCell | null {
  return column ? (index) => valueAt(column, index) : null;
}
