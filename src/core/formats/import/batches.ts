// Works out how to read the sheets. Those that are alike make a batch, which is read in one way and
// asked about once.
import { groupBy, known, leastBy, thinned } from '../../collections';
import type { Problem } from '../../outcome';
import { median } from '../../statistics';
import { ColumnValues } from '../tables/column-values';
import { type Column, type ColumnName, hasColumn, indexesOf } from '../tables/columns';
import { isInDbm } from '../tables/level-rule';
import { namedColumns } from '../tables/named-columns';
import type { SheetRules } from '../tables/sheet-reader';
import { type Guess, unnamedColumns } from '../tables/unnamed-columns';
import type { Row } from '../text/csv';
import { detectDecimalMark, isAmbiguous } from '../text/numbers';
import { isDayFirst } from '../text/times';
import { levelValues, planLevels } from './batch-levels';
import type { BatchChoices, Choices, Question } from './choices';
import { columnNotes, columnQuestion, whyUnusable } from './column-checks';
import { distancesOf } from './geometry';
import { type Source, dataRows } from './open-files';

export interface Batch extends SheetRules {
  key: string;
  sources: Source[];
  isTrack: boolean;
  /** Whether the rows have what a track needs, so that the user may choose. */
  mayBeTrack: boolean;
  assumptions: Problem[];
  question: Question | null;
  /** Why its files give nothing. */
  problem: Problem | null;
}

const JUDGED_ROWS = 2000;

/** A time with no unit is in seconds, unless it is so large that it can only count from 1970. */
function withTimeUnit(column: Column, values: ColumnValues): Column {
  if (column.name !== 'time' || column.unit !== '' || !values.isNumeric) return column;
  const usual = median(values.numbers)!;
  const isSerialDate = /^dat[ae]|^da[yt]|^dia/i.test(column.label) && usual > 2e4 && usual < 8e4;
  const unit = isSerialDate
    ? 'days'
    : usual > 1e17
      ? 'ns'
      : usual > 1e14
        ? 'µs'
        : usual > 1e11
          ? 'ms'
          : '';
  return { ...column, unit };
}

function guessColumns(source: Source): Guess {
  const { header, units = [], isCapture } = source.sheet;
  const rows = dataRows(source);
  const some = rows.slice(0, JUDGED_ROWS);
  const widths = some.map(({ cells }) => cells.findLastIndex((cell) => cell.trim() !== '') + 1);
  const { columns, doubtful } = header
    ? { columns: namedColumns(header, units, isCapture ? [] : some), doubtful: false }
    : unnamedColumns(rows, Math.ceil(median(widths) ?? 0), distancesOf(source).length > 0);
  const tidied = columns.map((column, index) => {
    const isUnused =
      isCapture && column.name !== 'rssi' && rows.every(({ cells }) => !cells[index]);
    if (isUnused) return { ...column, name: null };
    return column.name === 'time' ? withTimeUnit(column, new ColumnValues(some, index)) : column;
  });
  return { columns: tidied, doubtful };
}

function isTrackByDefault(sources: Source[], columns: Column[], rows: Row[]): boolean {
  const [first] = sources as [Source];
  const distinct = (...names: ColumnName[]): number => {
    const indexes = names.flatMap((name) => indexesOf(columns, name));
    return new Set(rows.map(({ cells }) => indexes.map((at) => cells[at]).join('\n'))).size;
  };
  const [hasPlaces, isLong] = [hasColumn(columns, 'x', 'xy'), hasColumn(columns, 'anchor')];
  if (first.sheet.isCapture) return false;
  if (!hasPlaces && sources.some((source) => distancesOf(source).length > 0)) {
    return sources.length === 1 && isLong && distinct('anchor') >= 3;
  }
  // A survey stays at each place for many rows.
  return (
    isLong ||
    !hasPlaces ||
    (distinct('x', 'y', 'xy') > distinct('time', 'date') / 2 && distinct('time', 'date') > 3)
  );
}

function planBatch(
  key: string,
  sources: Source[],
  guess: Guess,
  chosen: BatchChoices,
  choices: Choices,
): Batch {
  const columns = chosen.columns ?? guess.columns;
  const rows = sources.flatMap(dataRows);
  const cellsOf = (...names: ColumnName[]): string[] =>
    names
      .flatMap((name) => indexesOf(columns, name))
      .flatMap((at) =>
        [...new Set(known(rows.map(({ cells }) => cells[at])))].slice(0, JUDGED_ROWS),
      );
  const lengths = cellsOf('x', 'y', 'z', 'distance', 'time', 'anchor_x', 'anchor_y', 'anchor_z');
  const mark = chosen.mark ?? detectDecimalMark(cellsOf('rssi'), lengths);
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
  const assumptions = known([
    ...(chosen.columns ? [] : columnNotes(sources, columns)),
    ...levels.assumptions,
    doubtfulCell === undefined
      ? null
      : {
          kind: 'assumed-decimal-comma',
          message: `Commas are taken for decimal marks, so ${doubtfulCell.trim()} is not in the thousands.`,
        },
  ]);
  const moments = thinned(cellsOf('date', 'time'), 200);
  return {
    key,
    sources,
    holds,
    columns,
    mark,
    rule: levels.rule,
    codes: levels.codes,
    dayFirst: isDayFirst(moments),
    isTrack,
    mayBeTrack,
    assumptions: problem ? [] : assumptions,
    question: problem
      ? null
      : (columnQuestion(sources, columns, guess.doubtful && !chosen.columns) ?? levels.question),
    problem,
  };
}

/** Remembers its guesses about the sources, which no choice changes. */
export function batchPlanner(sources: Source[]): (choices: Choices) => Batch[] {
  const guessed = sources.map((source) => {
    const guess = guessColumns(source);
    const { header, levels, problem, isCapture } = source.sheet;
    const inDbm = isInDbm(
      levelValues(dataRows(source), guess.columns, null),
      levels === 'may be raw',
    );
    const alone = problem && !source.sheet.lines ? source.key : Boolean(problem);
    return {
      source,
      guess,
      key: JSON.stringify([alone, isCapture, header, guess.columns, levels, inDbm]),
    };
  });
  return (choices) =>
    [...groupBy(guessed, ({ key }) => key)].map(([key, own]) => {
      const { guess } = leastBy(own, ({ source }) => -source.sample.length)!;
      return planBatch(
        key,
        own.map(({ source }) => source),
        guess,
        choices.batches[key] ?? {},
        choices,
      );
    });
}
