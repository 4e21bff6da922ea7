// The second step of an import: infers how to read the sheets. Those that are alike make a batch,
// which is read in one way and asked about once.
import { greatest, group as groupBy } from 'd3-array';
import { compact, evenSample } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { type ColumnMapping, type ColumnName, hasColumn, indexesOf } from '../tables/columns';
import { isInDbm } from '../tables/level-rule';
import type { SheetRules } from '../tables/sheet-reader';
import type { ColumnGuess } from '../tables/unnamed-columns';
import type { SheetRow } from '../text/csv';
import { type DecimalMark, detectDecimalMark, hasAmbiguousComma } from '../text/numbers';
import { isDayFirst } from '../text/times';
import { levelValues, planLevels } from './batch-levels';
import type { ImportChoices, Question } from './choices';
import { columnAssumption, columnQuestion, whyUnusable } from './column-checks';
import { columnWarnings } from './column-warnings';
import { guessColumns, millisecondsAssumption } from './guess-columns';
import { type ColumnSet, findMergedColumns, mergedCellsAssumption } from './merged-cells';
import { type SheetSource, MAX_JUDGED_ROWS, dataRows } from './sheet-source';
import { isSummarySheet } from './summary-sheets';
import { hasTrackColumns, looksLikeTrack } from './track-detection';

export interface Batch extends SheetRules {
  key: string;
  /** Never empty. */
  sources: SheetSource[];
  isTrack: boolean;
  /** Whether the rows have what a track needs, so that the user may choose. */
  mayBeTrack: boolean;
  /** Whether it sums up the other sheets, and so is left out unless the user includes it. */
  isSummary: boolean;
  /** The sets of columns in which empty cells repeat those above. */
  mergedColumns: ColumnSet[];
  assumptions: Problem[];
  question: Question | null;
  /** Why its sheets cannot be read. */
  problem: Problem | null;
}

/** What is guessed about one sheet, before any choice of the user's. */
interface SheetGuess extends ColumnGuess {
  source: SheetSource;
  isSummary: boolean;
}

/** The columns, other than levels, whose numbers may have decimals. */
const DECIMAL_COLUMNS: ColumnName[] = [
  'x',
  'y',
  'z',
  'distance',
  'time',
  'anchor_x',
  'anchor_y',
  'anchor_z',
];
const MAX_JUDGED_DATES = 200;

/** Sheets are alike if they agree in their header, their guessed columns and their kind of level. */
function batchKeyOf({ source, columns, isSummary }: SheetGuess): string {
  const { header, levels, problem, lines, isCapture } = source.sheet;
  const inDbm = isInDbm(levelValues(dataRows(source), columns, null), levels === 'may be raw');
  // Unreadable logs stay together, so that one pattern can be taught for all of them. Any other
  // unreadable sheet is a batch of its own.
  const problemKey = problem && !(lines && !header) ? source.key : Boolean(problem);
  return JSON.stringify([problemKey, isCapture, header, columns, levels, inDbm, isSummary]);
}

function contentOf(columns: ColumnMapping[]): SheetRules['holds'] {
  if (hasColumn(columns, 'rssi')) return 'levels';
  return hasColumn(columns, 'anchor') ? 'anchors' : 'points';
}

function distinctCells(rows: SheetRow[], indexes: number[]): string[] {
  return indexes.flatMap((index) => {
    const cells = new Set(compact(rows.map((row) => row.cells[index])));
    return [...cells].slice(0, MAX_JUDGED_ROWS);
  });
}

/** Where no cell shows the decimal mark, `1,234` is read as a decimal, which may be wrong. */
function decimalCommaAssumption(decimalMark: DecimalMark | null, cells: string[]): Problem | null {
  const ambiguousCell = decimalMark === null ? cells.find(hasAmbiguousComma) : undefined;
  if (ambiguousCell === undefined) return null;
  const message = `Commas are taken for decimal marks, so ${ambiguousCell.trim()} is not in the thousands.`;
  return { kind: 'assumed-decimal-comma', message };
}

/** What to tell the user about columns that were guessed, and not chosen. */
function guessedColumnNotes(sources: SheetSource[], columns: ColumnMapping[]): Problem[] {
  return compact([
    columnAssumption(sources, columns),
    ...columnWarnings(sources, columns),
    millisecondsAssumption(sources[0]!, columns),
  ]);
}

function planBatch(key: string, guesses: SheetGuess[], choices: ImportChoices): Batch {
  const sources = guesses.map(({ source }) => source);
  const firstSource = sources[0]!;
  // The guesses agree on the columns. The longest sample best shows whether they are ambiguous.
  const guess = greatest(guesses, ({ source }) => source.sample.length)!;
  const chosen = choices.batches[key] ?? {};
  const columns = chosen.columns ?? guess.columns;
  const holds = contentOf(columns);

  const rows = sources.flatMap(dataRows);
  const levelCells = distinctCells(rows, indexesOf(columns, 'rssi'));
  const decimalCells = distinctCells(rows, indexesOf(columns, ...DECIMAL_COLUMNS));
  const timeCells = distinctCells(rows, indexesOf(columns, 'date', 'time'));
  const decimalMark = chosen.decimalMark ?? detectDecimalMark(levelCells, decimalCells);
  const levels = planLevels(sources, columns, decimalMark, chosen, choices);

  const mayBeTrack = hasTrackColumns(columns);
  const isTrack = mayBeTrack && (chosen.isTrack ?? looksLikeTrack(sources, columns));
  const mergedColumns = holds === 'levels' && !isTrack ? findMergedColumns(sources, columns) : [];

  const problem = whyUnusable(firstSource, columns);
  const assumptions = compact([
    ...(firstSource.sheet.notes ?? []),
    ...(chosen.columns ? [] : guessedColumnNotes(sources, columns)),
    mergedCellsAssumption(sources, columns, mergedColumns),
    ...levels.assumptions,
    decimalCommaAssumption(decimalMark, decimalCells),
  ]);
  const needsConfirming = guess.isAmbiguous && !chosen.columns;
  return {
    key,
    sources,
    holds,
    columns,
    decimalMark,
    levelRule: levels.levelRule,
    notHeardCodes: levels.notHeardCodes,
    dayFirst: isDayFirst(evenSample(timeCells, MAX_JUDGED_DATES)),
    isTrack,
    mayBeTrack,
    isSummary: guess.isSummary,
    mergedColumns,
    assumptions: problem ? [] : assumptions,
    question: problem
      ? null
      : (columnQuestion(sources, columns, needsConfirming) ?? levels.question),
    problem,
  };
}

function guessSheets(sources: SheetSource[]): SheetGuess[] {
  const guesses = sources.map((source) => {
    const guess = guessColumns(source);
    return { ...guess, source, isSummary: isSummarySheet(source, guess.columns) };
  });
  // Means are the data, and not a summary of it, where there are no other readings.
  const hasOtherReadings = guesses.some(
    ({ columns, isSummary }) => hasColumn(columns, 'rssi') && !isSummary,
  );
  return hasOtherReadings ? guesses : guesses.map((guess) => ({ ...guess, isSummary: false }));
}

/** Guesses about the sheets once, and returns a function that plans their batches for any choices. */
export function batchPlanner(sources: SheetSource[]): (choices: ImportChoices) => Batch[] {
  const guessesByBatch = [...groupBy(guessSheets(sources), batchKeyOf)];
  return (choices) => guessesByBatch.map(([key, guesses]) => planBatch(key, guesses, choices));
}
