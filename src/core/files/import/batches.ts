// Works out how to read the sheets. Those that are alike make a batch, which is read in one way and
// asked about once.
import { group as groupBy, least } from 'd3-array';
import { compact, evenSample } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { median } from '../../maths/statistics';
import { ColumnValues } from '../tables/column-values';
import { type ColumnMapping, type ColumnName, hasColumn, indexesOf } from '../tables/columns';
import { parseHeading } from '../tables/headings';
import { isInDbm } from '../tables/level-rule';
import { namedColumns } from '../tables/named-columns';
import type { SheetRules } from '../tables/sheet-reader';
import { type ColumnGuess, unnamedColumns } from '../tables/unnamed-columns';
import type { SheetRow } from '../text/csv';
import { detectDecimalMark, isAmbiguous } from '../text/numbers';
import { isCompactTimestamp, isDayFirst } from '../text/times';
import { levelValues, planLevels } from './batch-levels';
import type { BatchChoices, ImportChoices, Question } from './choices';
import { columnNotes, columnQuestion, whyUnusable } from './column-checks';
import { columnWarnings, isEstimated } from './column-warnings';
import { distancesOf } from './named-distances';
import { type SheetSource, dataRows } from './open-files';
import { isSummarySheet, mergedColumns, mergedNote } from './spreadsheet-habits';

export interface Batch extends SheetRules {
  key: string;
  sources: SheetSource[];
  isTrack: boolean;
  /** Whether the rows have what a track needs, so that the user may choose. */
  mayBeTrack: boolean;
  /** Whether it is left out until the user wants it, since it sums up the other sheets. */
  isSummary: boolean;
  /** The sets of columns in which empty cells repeat those above. */
  merged: number[][];
  assumptions: Problem[];
  question: Question | null;
  /** Why its files give nothing. */
  problem: Problem | null;
}

const JUDGED_ROWS = 2000;
/** The least that a time since 1970 is in each unit. */
const EPOCH_UNITS = [
  [1e17, 'ns'],
  [1e14, 'µs'],
  [1e11, 'ms'],
] as const;
const LEAST_MILLIS_STEP = 90;
/** A survey stays at each place for at least so many moments. */
const LEAST_STAY = 8;

/** A time with no unit is in seconds, unless its size or its steps show otherwise. */
function withTimeUnit(
  column: ColumnMapping,
  { isNumeric, isWhole, numbers, cells }: ColumnValues,
): ColumnMapping {
  if (column.unit !== '' || !isNumeric || isCompactTimestamp(cells[0]!)) return column;
  const usual = median(numbers)!;
  if (/^dat[ae]|^da[yt]|^dia/i.test(column.label) && usual > 2e4 && usual < 8e4)
    return { ...column, unit: 'days' };
  const steps = numbers.slice(1).map((value, at) => value - numbers[at]!);
  const rises = steps.filter((step) => step > 0);
  const isMillis =
    isWhole && usual < 1e9 && rises.length > 2 && median(rises)! >= LEAST_MILLIS_STEP;
  const unit = EPOCH_UNITS.find(([least]) => usual > least)?.[1];
  return { ...column, unit: unit ?? (isMillis ? 'ms' : '') };
}

function timeNote({ name, sheet, sample }: SheetSource, columns: ColumnMapping[]): Problem | null {
  const [at] = indexesOf(columns, 'time');
  const isGuessed =
    at !== undefined &&
    columns[at]!.unit === 'ms' &&
    parseHeading(sheet.header?.[at] ?? '').unit === '' &&
    !sheet.units?.[at] &&
    Number(sample[0]?.cells[at]) < 1e9;
  const message = `The times of ${name} have no unit, and rise so fast that they are taken for milliseconds.`;
  return isGuessed ? { kind: 'assumed-milliseconds', message } : null;
}

function guessColumns(source: SheetSource): ColumnGuess {
  const { header, units = [], isCapture } = source.sheet;
  const rows = dataRows(source);
  const some = rows.slice(0, JUDGED_ROWS);
  const widths = some.map(({ cells }) => cells.findLastIndex((cell) => cell.trim() !== '') + 1);
  const { columns, doubtful } = header
    ? { columns: namedColumns(header, units, isCapture ? [] : some), doubtful: false }
    : unnamedColumns(rows, Math.ceil(median(widths) ?? 0), distancesOf(source).length > 0);
  const hasEstimates = distancesOf(source).length === 1 && isEstimated(some, columns);
  const tidied = columns.map((column, index) => {
    const isUnused = isCapture
      ? column.name !== 'rssi' && rows.every(({ cells }) => !cells[index])
      : column.name === 'distance' && hasEstimates;
    if (isUnused) return { ...column, name: null };
    return column.name === 'time' ? withTimeUnit(column, new ColumnValues(some, index)) : column;
  });
  return { columns: tidied, doubtful };
}

function isTrackByDefault(
  sources: SheetSource[],
  columns: ColumnMapping[],
  rows: SheetRow[],
): boolean {
  const [first] = sources as [SheetSource];
  const distinct = (...names: ColumnName[]): number => {
    const indexes = names.flatMap((name) => indexesOf(columns, name));
    return new Set(rows.map(({ cells }) => indexes.map((at) => cells[at]).join('\n'))).size;
  };
  const [hasPlaces, isLong] = [hasColumn(columns, 'x', 'xy'), hasColumn(columns, 'anchor')];
  if (first.sheet.isCapture) return false;
  if (!hasPlaces && sources.some((source) => distancesOf(source).length > 0)) {
    return sources.length === 1 && isLong && distinct('anchor') >= 3;
  }
  if (!hasPlaces) return true;
  const [places, moments] = [distinct('x', 'y', 'xy'), distinct('time', 'date')];
  if (!isLong) return places > moments / 2 && moments > 3;
  // The plain table of a track has these columns, and its tag may rest.
  const isPlain =
    columns.some(({ label }) => label === 'time') ||
    /track|walk|path|percurso|traje/i.test(first.stem);
  return isPlain || places < 2 || moments < LEAST_STAY * places;
}

function planBatch(
  key: string,
  sources: SheetSource[],
  { guess, isSummary }: { guess: ColumnGuess; isSummary: boolean },
  chosen: BatchChoices,
  choices: ImportChoices,
): Batch {
  const columns = chosen.columns ?? guess.columns;
  const rows = sources.flatMap(dataRows);
  const cellsOf = (...names: ColumnName[]): string[] =>
    names
      .flatMap((name) => indexesOf(columns, name))
      .flatMap((at) =>
        [...new Set(compact(rows.map(({ cells }) => cells[at])))].slice(0, JUDGED_ROWS),
      );
  const lengths = cellsOf('x', 'y', 'z', 'distance', 'time', 'anchor_x', 'anchor_y', 'anchor_z');
  const mark = chosen.decimalMark ?? detectDecimalMark(cellsOf('rssi'), lengths);
  const holds = hasColumn(columns, 'rssi')
    ? 'levels'
    : hasColumn(columns, 'anchor')
      ? 'anchors'
      : 'points';
  const isWide = indexesOf(columns, 'rssi').length > 1;
  const mayBeTrack =
    holds === 'levels' &&
    hasColumn(columns, 'time') &&
    !hasColumn(columns, 'point', 'distance') &&
    (isWide || hasColumn(columns, 'anchor', 'tag'));
  const isTrack =
    mayBeTrack &&
    (chosen.isTrack ??
      ((isWide || hasColumn(columns, 'anchor')) && isTrackByDefault(sources, columns, rows)));
  const levels = planLevels(sources, columns, mark, chosen, choices);
  const problem = whyUnusable(sources[0]!, columns);
  const doubtfulCell = mark === null ? lengths.find(isAmbiguous) : undefined;
  const merged = isTrack || holds !== 'levels' ? [] : mergedColumns(sources, columns);
  const assumptions = compact<Problem>([
    ...(sources[0]!.sheet.notes ?? []),
    ...(chosen.columns
      ? []
      : [
          ...columnNotes(sources, columns),
          ...columnWarnings(sources, columns),
          timeNote(sources[0]!, columns),
        ]),
    ...mergedNote(sources, columns, merged),
    ...levels.assumptions,
    doubtfulCell === undefined
      ? null
      : {
          kind: 'assumed-decimal-comma',
          message: `Commas are taken for decimal marks, so ${doubtfulCell.trim()} is not in the thousands.`,
        },
  ]);
  const moments = evenSample(cellsOf('date', 'time'), 200);
  return {
    key,
    sources,
    holds,
    columns,
    decimalMark: mark,
    levelRule: levels.rule,
    notHeardCodes: levels.codes,
    dayFirst: isDayFirst(moments),
    isTrack,
    mayBeTrack,
    isSummary,
    merged,
    assumptions: problem ? [] : assumptions,
    question: problem
      ? null
      : (columnQuestion(sources, columns, guess.doubtful && !chosen.columns) ?? levels.question),
    problem,
  };
}

/** Remembers its guesses about the sources, which no choice changes. */
export function batchPlanner(sources: SheetSource[]): (choices: ImportChoices) => Batch[] {
  const guesses = sources.map(guessColumns);
  const hasReadings = sources.some(
    (source, at) =>
      hasColumn(guesses[at]!.columns, 'rssi') && !isSummarySheet(source, guesses[at]!.columns),
  );
  const guessed = sources.map((source, at) => {
    const guess = guesses[at]!;
    const { header, levels, problem, isCapture } = source.sheet;
    const inDbm = isInDbm(
      levelValues(dataRows(source), guess.columns, null),
      levels === 'may be raw',
    );
    const alone = problem && !source.sheet.lines ? source.key : Boolean(problem);
    const isSummary = hasReadings && isSummarySheet(source, guess.columns);
    const key = JSON.stringify([alone, isCapture, header, guess.columns, levels, inDbm, isSummary]);
    return { source, guess, isSummary, key };
  });
  return (choices) =>
    [...groupBy(guessed, ({ key }) => key)].map(([key, own]) =>
      planBatch(
        key,
        own.map(({ source }) => source),
        least(own, ({ source }) => -source.sample.length)!,
        choices.batches[key] ?? {},
        choices,
      ),
    );
}
