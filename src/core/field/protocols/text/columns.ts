// Plain columns with no header. What each one holds is worked out from how it changes.
import { group as groupBy, range } from 'd3-array';
import { parseNumber } from '../../../common/text';
import type { DecodedReading } from '../../decoding/protocol';
import { ADDRESS, counterIn, looksLikeLevel, numberIn } from './named-values';

export interface ColumnLayout {
  width: number;
  /** With several, each is the level at a receiver that goes by its number among them. */
  levels: number[];
  sender: number | null;
  receiver: number | null;
  counter: number | null;
}

const CELL = /^[\w.:+−-]{1,32}$/;
const COMMAS_ONLY = /^[\w.:+−-]{1,32}(?:,[\w.:+−-]{1,32})*$/;
const MAX_COLUMNS = 40;
/** Of the steps of a counter, at least this share are small and forward. */
const COUNTING_SHARE = 0.7;
const SMALL_STEP = 4;

/** On short lines this is quicker than `split`. */
function cutAtCommas(line: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let at = 0; at < line.length; at++) {
    if (line[at] !== ',') continue;
    cells.push(line.slice(from, at));
    from = at + 1;
  }
  cells.push(line.slice(from));
  return cells;
}

/** The cells of a line that is nothing but columns, or null. */
export function cellsOf(line: string): string[] | null {
  const isPlain = COMMAS_ONLY.test(line);
  const cells = isPlain ? cutAtCommas(line) : line.replace(/[,;]$/, '').split(/\s*[,;|\t]\s*|\s+/);
  if (cells.length > MAX_COLUMNS) return null;
  return isPlain || cells.every((cell) => CELL.test(cell)) ? cells : null;
}

export function hasLevel(cells: string[]): boolean {
  const words = cells.filter((cell) => !/\d/.test(cell));
  // More than two words make a sentence, and one word may say that its number is something else.
  if (words.length > 2 || words.some((word) => word.length > 12 || word.endsWith(':')))
    return false;
  return cells.some((cell) => looksLikeLevel(parseNumber(cell)));
}

function isName(values: string[]): boolean {
  if (values.some((value) => /^[-−]|\./.test(value) || /^\d\d?:\d\d(:\d\d)?$/.test(value)))
    return false;
  if (values.some((value) => !/^\d+$/.test(value))) return true;
  // A name comes back. A counter that several receivers share repeats too, but only for a moment.
  const later = new Set(values.slice(values.length >> 1));
  const early = values.slice(0, Math.ceil(values.length / 4));
  return early.filter((value) => later.has(value)).length > early.length / 2;
}

function isCounter(runs: string[][]): boolean {
  if (!runs.flat().every((value) => /^\d{1,15}$/.test(value))) return false;
  const steps = runs.flatMap((run) => run.slice(1).map((value, at) => +value - +run[at]!));
  const counting = steps.filter((step) => step >= 1 && step <= SMALL_STEP);
  return steps.length >= 2 && counting.length >= COUNTING_SHARE * steps.length;
}

/** Takes rows of one width. Null where no column can only be a level. */
export function inferColumnLayout(rows: string[][]): ColumnLayout | null {
  const width = rows[0]!.length;
  const column = (index: number, of = rows): string[] => of.map((row) => row[index]!);
  const isLevel = (index: number, mostDbm: number): boolean => {
    const values = column(index).map(parseNumber);
    return values.filter((v) => looksLikeLevel(v) && v <= mostDbm).length > values.length / 2;
  };
  // A ratio of signal to noise reaches −20 dB too, so the stricter test goes first.
  const [candidates] = [-25, -10]
    .map((mostDbm) => range(width).filter((index) => isLevel(index, mostDbm)))
    .filter((found) => found.length > 0);
  if (!candidates) return null;
  // Levels at several receivers stand side by side. After a beacon's level comes its stated power.
  const isScan = rows[0]!.some((cell) => ADDRESS.test(cell));
  const levels = candidates.filter(
    (index, nth) => index === candidates[0]! + nth && (nth === 0 || !isScan),
  );

  const others = range(width).filter((index) => !levels.includes(index));
  // The numbers that follow a level are usually its quality.
  const names = others
    .filter((index) => index < levels[0]! || column(index).some((v) => parseNumber(v) === null))
    .filter((index) => isName(column(index)))
    .slice(0, levels.length > 1 ? 1 : 2);
  const runs = [...groupBy(rows, (row) => names.map((index) => row[index]).join()).values()];
  const counter = others.find(
    (index) => !names.includes(index) && isCounter(runs.map((run) => column(index, run))),
  );
  return {
    width,
    levels,
    sender: names.at(-1) ?? null,
    receiver: names.length > 1 ? names[0]! : null,
    counter: counter ?? null,
  };
}

function cellAt(cells: string[], index: number | null): string {
  return index === null ? '' : cells[index]!;
}

export function readColumns(layout: ColumnLayout, cells: string[]): DecodedReading[] | null {
  if (cells.length !== layout.width) return null;
  const { levels, sender, receiver, counter } = layout;
  const readings: DecodedReading[] = [];
  for (let nth = 0; nth < levels.length; nth++) {
    const level = numberIn(cellAt(cells, levels[nth]!));
    if (level === null) continue;
    readings.push({
      sender: cellAt(cells, sender),
      receiver: levels.length > 1 ? String(nth + 1) : cellAt(cells, receiver),
      sequence: counterIn(cellAt(cells, counter)),
      level,
    });
  }
  return readings.length > 0 ? readings : null;
}
