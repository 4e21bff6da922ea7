// Infers what each column of a table with no header holds, from its values and how they change.
import { group, pairs, range } from 'd3-array';
import { parseNumber } from '../../../common/text';
import { MAC_ADDRESS, MAX_UNNAMED_LEVEL_DBM, looksLikeLevel, parseCounter } from './values';

export interface ColumnLayout {
  columnCount: number;
  /** With several, each holds the level at one receiver, and the receivers are numbered from 1. */
  levelIndexes: number[];
  senderIndex: number | null;
  receiverIndex: number | null;
  counterIndex: number | null;
}

/** A signal-to-noise ratio reaches −20 dB too, so columns below this are preferred as levels. */
const MAX_UNAMBIGUOUS_LEVEL_DBM = -25;
/** Of the steps of a counter, at least this share go forward by at most `MAX_COUNTER_STEP`. */
const MIN_SMALL_STEP_SHARE = 0.7;
const MAX_COUNTER_STEP = 4;
const NEGATIVE_OR_FRACTIONAL = /^[-−]|\./;
const TIME_OF_DAY = /^\d\d?:\d\d(:\d\d)?$/;

function columnOf(rows: string[][], index: number): string[] {
  return rows.map((row) => row[index]!);
}

/** The columns in which most values are levels of at most `maxDbm`. */
function levelColumnsUpTo(rows: string[][], maxDbm: number): number[] {
  return range(rows[0]!.length).filter((index) => {
    const values = columnOf(rows, index).map(parseNumber);
    const levels = values.filter((value) => looksLikeLevel(value) && value <= maxDbm);
    return levels.length > values.length / 2;
  });
}

function findLevelColumns(rows: string[][]): number[] {
  let candidates = levelColumnsUpTo(rows, MAX_UNAMBIGUOUS_LEVEL_DBM);
  if (candidates.length === 0) candidates = levelColumnsUpTo(rows, MAX_UNNAMED_LEVEL_DBM);
  // A scan has one level: the number after a beacon's level is its stated transmit power.
  const isScan = rows[0]!.some((cell) => MAC_ADDRESS.test(cell));
  if (isScan) return candidates.slice(0, 1);
  // Levels at several receivers are in adjacent columns.
  return candidates.filter((columnIndex, index) => columnIndex === candidates[0]! + index);
}

/** Whether a column holds the names of radios. */
function isNameColumn(values: string[]): boolean {
  if (values.some((value) => NEGATIVE_OR_FRACTIONAL.test(value) || TIME_OF_DAY.test(value))) {
    return false;
  }
  if (values.some((value) => !/^\d+$/.test(value))) return true;
  // A name recurs throughout. A counter that several receivers share repeats too, but only in
  // neighbouring rows.
  const firstQuarter = values.slice(0, Math.ceil(values.length / 4));
  const secondHalf = new Set(values.slice(Math.floor(values.length / 2)));
  return firstQuarter.filter((value) => secondHalf.has(value)).length > firstQuarter.length / 2;
}

/** Takes a column's values for each pair of radios, since each pair counts separately. */
function isCounterColumn(valuesByLink: string[][]): boolean {
  if (valuesByLink.flat().some((value) => parseCounter(value) === null)) return false;
  const steps = valuesByLink.flatMap((values) =>
    pairs(values, (previous, next) => Number(next) - Number(previous)),
  );
  const smallSteps = steps.filter((step) => step >= 1 && step <= MAX_COUNTER_STEP);
  return steps.length >= 2 && smallSteps.length >= MIN_SMALL_STEP_SHARE * steps.length;
}

/** Takes rows of equal length. Null where no column looks like a level. */
export function inferColumnLayout(rows: string[][]): ColumnLayout | null {
  const columnCount = rows[0]!.length;
  const levelIndexes = findLevelColumns(rows);
  const [firstLevelIndex] = levelIndexes;
  if (firstLevelIndex === undefined) return null;

  const otherIndexes = range(columnCount).filter((index) => !levelIndexes.includes(index));
  // With several levels the receivers are numbered, so only the sender can have a name.
  const maxNames = levelIndexes.length > 1 ? 1 : 2;
  const nameIndexes = otherIndexes
    .filter((index) => {
      const values = columnOf(rows, index);
      // The numbers that follow a level are usually its quality.
      const isQuality =
        index > firstLevelIndex && values.every((value) => parseNumber(value) !== null);
      return !isQuality && isNameColumn(values);
    })
    .slice(0, maxNames);

  const rowsByLink = [
    ...group(rows, (row) => nameIndexes.map((index) => row[index]).join()).values(),
  ];
  const counterIndex = otherIndexes.find(
    (index) =>
      !nameIndexes.includes(index) &&
      isCounterColumn(rowsByLink.map((linkRows) => columnOf(linkRows, index))),
  );
  return {
    columnCount,
    levelIndexes,
    senderIndex: nameIndexes.at(-1) ?? null,
    receiverIndex: nameIndexes.length > 1 ? nameIndexes[0]! : null,
    counterIndex: counterIndex ?? null,
  };
}
