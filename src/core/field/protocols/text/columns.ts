// Reads lines of plain columns with no header, such as `7,12,-57`.
import { parseNumber } from '../../../common/text';
import type { DecodedReading } from '../../decoding/protocol';
import { type ColumnLayout, inferColumnLayout } from './column-layout';
import { looksLikeLevel, parseCounter, parseLevel } from './values';

const CELL = /^[\w.:+−-]{1,32}$/;
const COMMA_SEPARATED_CELLS = /^[\w.:+−-]{1,32}(?:,[\w.:+−-]{1,32})*$/;
const ANY_SEPARATOR = /\s*[,;|\t]\s*|\s+/;
const MAX_COLUMNS = 40;
/** A line with more words than this is a sentence. */
const MAX_WORDS = 2;
const MAX_WORD_LENGTH = 12;
/** The layout is inferred again with each row, until it rests on this many. */
const MAX_SAMPLE_ROWS = 48;

/** On short lines this is quicker than `split`. */
function splitAtCommas(line: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let index = 0; index < line.length; index++) {
    if (line[index] !== ',') continue;
    cells.push(line.slice(start, index));
    start = index + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

/** The cells of a line that is nothing but columns, or null. */
export function cellsOf(line: string): string[] | null {
  const isCommaSeparated = COMMA_SEPARATED_CELLS.test(line);
  const cells = isCommaSeparated
    ? splitAtCommas(line)
    : line.replace(/[,;]$/, '').split(ANY_SEPARATOR);
  if (cells.length > MAX_COLUMNS) return null;
  return isCommaSeparated || cells.every((cell) => CELL.test(cell)) ? cells : null;
}

function mayHoldLevel(cells: string[]): boolean {
  const words = cells.filter((cell) => !/\d/.test(cell));
  if (words.length > MAX_WORDS) return false;
  // A long word or a label, such as `Temperature:`, may say that the number is something else.
  if (words.some((word) => word.length > MAX_WORD_LENGTH || word.endsWith(':'))) return false;
  return cells.some((cell) => looksLikeLevel(parseNumber(cell)));
}

function cellAt(cells: string[], index: number | null): string {
  return index === null ? '' : cells[index]!;
}

function readRow(layout: ColumnLayout, cells: string[]): DecodedReading[] | null {
  if (cells.length !== layout.columnCount) return null;
  const { levelIndexes, senderIndex, receiverIndex, counterIndex } = layout;
  const readings: DecodedReading[] = [];
  for (let index = 0; index < levelIndexes.length; index++) {
    const level = parseLevel(cellAt(cells, levelIndexes[index]!));
    if (level === null) continue;
    readings.push({
      sender: cellAt(cells, senderIndex),
      receiver: levelIndexes.length > 1 ? String(index + 1) : cellAt(cells, receiverIndex),
      sequence: parseCounter(cellAt(cells, counterIndex)),
      level,
    });
  }
  return readings.length > 0 ? readings : null;
}

/** Holds rows back until a layout can be inferred from them, and then reads them all. */
export class ColumnReader {
  readonly #minRows: number;
  #sampleRows: string[][] = [];
  #layout: ColumnLayout | null = null;

  /** No layout is inferred from fewer than `minRows` rows of equal length. */
  constructor(minRows: number) {
    this.#minRows = minRows;
  }

  get hasLayout(): boolean {
    return this.#layout !== null;
  }

  read(line: string, mayRefineLayout: boolean): DecodedReading[] | null {
    const cells = cellsOf(line);
    if (!cells) return null;
    if (!this.#layout) return this.#readWithoutLayout(cells);
    const fitsLayout = cells.length === this.#layout.columnCount;
    if (mayRefineLayout && fitsLayout && this.#sampleRows.length < MAX_SAMPLE_ROWS) {
      this.#sampleRows.push(cells);
      this.#layout = inferColumnLayout(this.#sampleRows) ?? this.#layout;
    }
    return readRow(this.#layout, cells);
  }

  #readWithoutLayout(cells: string[]): DecodedReading[] | null {
    if (!mayHoldLevel(cells)) return null;
    this.#sampleRows = [...this.#sampleRows, cells].slice(-MAX_SAMPLE_ROWS);
    const similarRows = this.#sampleRows.filter((row) => row.length === cells.length);
    if (similarRows.length < this.#minRows) return null;
    const layout = inferColumnLayout(similarRows);
    if (!layout) return null;
    this.#layout = layout;
    this.#sampleRows = similarRows;
    return similarRows.flatMap((row) => readRow(layout, row) ?? []);
  }
}
