// Guesses what each column of one sheet holds, and which unit its times are in.
import { descending, group as groupBy } from 'd3-array';
import { median } from '../../../maths/statistics';
import { widthOf } from '../../sheets/header-rows';
import { MIN_SERIAL_DATE } from '../../tables/column-draft';
import { ColumnValues, levelDistanceCorrelation, stepsOf } from '../../tables/column-values';
import { type ColumnMapping, indexesOf } from '../../tables/columns';
import { namedColumns } from '../../tables/named-columns';
import { type ColumnGuess, inferColumnsWithoutHeader } from '../../tables/unnamed-columns';
import type { SheetRow } from '../../text/csv';
import { parseNumberLeniently } from '../../text/numbers';
import { isCompactTimestamp } from '../../text/times';
import { hasNamedDistance, namedDistancesM } from './sheet-names';
import { type SheetSource, MAX_JUDGED_ROWS } from '../sheet-source';

/** In days since 1900, which is early in 2119. */
const MAX_SERIAL_DATE = 8e4;
export const MIN_UNIX_TIME_S = 1e9;
/** A time since 1970 shows its unit by its size. */
const UNIX_TIME_UNITS = [
  { above: 1e17, unit: 'ns' },
  { above: 1e14, unit: 'µs' },
  { above: 1e11, unit: 'ms' },
];
/** Packets are seldom so many seconds apart, so such steps are in milliseconds. */
const MIN_MILLISECOND_STEP = 90;
const MAX_ESTIMATE_CORRELATION = -0.98;
const MAX_DAMAGED_SHARE = 0.02;

/** A time with no unit is in seconds (empty), unless its size or its steps show otherwise. */
function inferTimeUnit(heading: string, values: ColumnValues): string {
  if (!values.isNumeric || isCompactTimestamp(values.cells[0]!)) return '';
  const medianTime = median(values.numbers)!;
  const saysDate = /^dat[ae]|^da[yt]|^dia/i.test(heading);
  if (saysDate && medianTime > MIN_SERIAL_DATE && medianTime < MAX_SERIAL_DATE) return 'days';
  if (medianTime >= MIN_UNIX_TIME_S) {
    return UNIX_TIME_UNITS.find(({ above }) => medianTime > above)?.unit ?? '';
  }
  const rises = stepsOf(values.numbers).filter((step) => step > 0);
  const risesFast = rises.length > 2 && median(rises)! >= MIN_MILLISECOND_STEP;
  return values.isWholeNumbers && risesFast ? 'ms' : '';
}

/**
 * Whether the distances were computed from the levels, as many Arduino sketches print them. Such
 * distances go up and down from row to row, are always the same for one level, and correlate with
 * the levels almost perfectly.
 */
export function hasEstimatedDistances(rows: SheetRow[], columns: ColumnMapping[]): boolean {
  const [distanceIndex] = indexesOf(columns, 'distance');
  const [levelIndex] = indexesOf(columns, 'rssi');
  if (distanceIndex === undefined || levelIndex === undefined) return false;
  const readings = rows
    .slice(0, MAX_JUDGED_ROWS)
    .map(({ cells }) => ({
      distance: parseFloat(cells[distanceIndex]?.replace(',', '.') ?? ''),
      level: parseNumberLeniently(cells[levelIndex] ?? ''),
    }))
    .filter(({ distance }) => distance !== 0 && !Number.isNaN(distance));

  const steps = stepsOf(readings.map(({ distance }) => distance));
  const rises = steps.filter((step) => step > 0).length;
  const falls = steps.filter((step) => step < 0).length;
  const fluctuates = Math.min(rises, falls) > Math.max(1, 0.1 * readings.length);
  const isFunctionOfLevel = [...groupBy(readings, ({ level }) => level).values()].every(
    (sameLevel) => sameLevel.every(({ distance }) => distance === sameLevel[0]!.distance),
  );
  return (
    fluctuates && isFunctionOfLevel && levelDistanceCorrelation(readings) < MAX_ESTIMATE_CORRELATION
  );
}

/**
 * The median row sets the width. Longer rows add their columns if they are too many to be damaged
 * lines, and leave the meaning of the other columns as it is, which decimal commas do not.
 */
function guessWithoutHeader(source: SheetSource, rows: SheetRow[]): ColumnGuess {
  const guessAt = (width: number): ColumnGuess =>
    inferColumnsWithoutHeader(rows, width, hasNamedDistance(source));
  const typical = guessAt(Math.ceil(median(rows.slice(0, MAX_JUDGED_ROWS).map(widthOf)) ?? 0));
  const widestFirst = rows.map(widthOf).sort(descending);
  const commonWidth = widestFirst[Math.ceil(MAX_DAMAGED_SHARE * rows.length)] ?? 0;
  if (commonWidth <= typical.columns.length) return typical;
  const wider = guessAt(commonWidth);
  const agrees = typical.columns.every(({ name }, index) => name === wider.columns[index]!.name);
  return agrees ? wider : typical;
}

/** `rows` are those of its sample that are to be read. */
export function guessColumns(source: SheetSource, rows: SheetRow[]): ColumnGuess {
  const { header, units = [], isCapture } = source.sheet;
  const judgedRows = rows.slice(0, MAX_JUDGED_ROWS);
  // A capture's header is written by Baliza, so no cells are needed to bear it out.
  const guess = header
    ? { columns: namedColumns(header, units, isCapture ? [] : judgedRows), isAmbiguous: false }
    : guessWithoutHeader(source, rows);

  const isUnused = ({ name }: ColumnMapping, index: number): boolean => {
    const isEmpty = (): boolean => rows.every(({ cells }) => !cells[index]);
    // A capture has every column, whether or not its board fills them.
    if (isCapture) return name !== 'rssi' && isEmpty();
    // Estimated distances give way to a true one in the file's name.
    if (name !== 'distance' || namedDistancesM(source).length !== 1) return false;
    return isEmpty() || hasEstimatedDistances(judgedRows, guess.columns);
  };
  const columns = guess.columns.map((column, index) => {
    if (isUnused(column, index)) return { ...column, name: null };
    if (column.name !== 'time' || column.unit !== '') return column;
    return { ...column, unit: inferTimeUnit(column.label, new ColumnValues(judgedRows, index)) };
  });
  return { ...guess, columns };
}
