import Papa from 'papaparse';
import { type NumericArray, valueAt } from '../../campaign/readings';

export type CsvValue = string | number | null | undefined;
/** A cell that differs from line to line. */
export type VaryingCell = (index: number) => number | null;
type LineWriter = (index: number) => string;

const LINES_PER_PIECE = 500;
/**
 * A spreadsheet runs text that starts like this, unless an apostrophe comes first. Some skip blanks
 * and control characters on the way, and some take the full-width signs as well.
 */
const FORMULA = /^['\s\p{Cc}]*[=+\-@＝＋－＠]/u;
/** A spreadsheet may split on any of these, which would start a new cell in the middle of a name. */
const OTHER_SEPARATORS = /[;\t,]/;

function formatCell(cell: CsvValue): string {
  if (typeof cell !== 'string' || /^\w*$/.test(cell)) return `${cell ?? ''}`;
  const guarded = FORMULA.test(cell) ? `'${cell}` : cell;
  return Papa.unparse([[guarded]], { quotes: OTHER_SEPARATORS.test(cell) });
}

/** Undoes the apostrophe that is put before text that looks like a formula. */
export function removeFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function csvLine(cells: CsvValue[], delimiter = ','): string {
  return `${cells.map(formatCell).join(delimiter)}\n`;
}

/** Formats the fixed cells once, for the millions of lines that share them. */
export function lineWriter(cells: (CsvValue | VaryingCell)[]): LineWriter {
  const varyingCells: VaryingCell[] = [];
  // The text before each varying cell, and then the text after the last, as in a template literal.
  const fixedTexts: string[] = [];
  let fixedText = '';
  for (const [column, cell] of cells.entries()) {
    if (typeof cell === 'function') {
      varyingCells.push(cell);
      fixedTexts.push(fixedText);
      fixedText = '';
    } else {
      fixedText += formatCell(cell);
    }
    fixedText += column < cells.length - 1 ? ',' : '\n';
  }
  fixedTexts.push(fixedText);

  return (index) => {
    let line = fixedTexts[0]!;
    for (let slot = 0; slot < varyingCells.length; slot++) {
      const value = varyingCells[slot]!(index) ?? '';
      line += value + fixedTexts[slot + 1]!;
    }
    return line;
  };
}

/** A chunk's lines in pieces. Each link has its writer, or none if it is left out. */
export function* packetLines(
  links: NumericArray,
  writersByLink: (LineWriter | undefined)[],
): Generator<string> {
  for (let start = 0; start < links.length; start += LINES_PER_PIECE) {
    const end = Math.min(links.length, start + LINES_PER_PIECE);
    let piece = '';
    for (let index = start; index < end; index++) {
      const writeLine = writersByLink[links[index]!];
      if (writeLine) piece += writeLine(index);
    }
    yield piece;
  }
}

export function cellOf(column: NumericArray | undefined): VaryingCell | null {
  return column ? (index) => valueAt(column, index) : null;
}
