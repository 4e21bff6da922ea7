// Infers the columns of a table with no header. Each column gets a letter for the type of its
// cells, and the string of letters is matched against the orders that such tables usually have.
import { range } from 'd3-array';
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { SheetRow } from '../text/csv';
import { parseNumberLeniently } from '../text/numbers';
import { ColumnValues, areCounterSteps, levelDistanceCorrelation, stepsOf } from './column-values';
import type { ColumnMapping, ColumnName } from './columns';
import { isRoleWord } from './row-parser';

export interface ColumnGuess {
  columns: ColumnMapping[];
  /** Whether the cells could be read in another way, so that the user has to confirm the guess. */
  isAmbiguous: boolean;
}

interface NameGuess {
  names: (ColumnName | null)[];
  isAmbiguous: boolean;
}

/**
 * Level, Date or time, Role, Text, Number or Empty. An `n` is a number that never falls, and a `K`
 * may be a count of packets.
 */
type TypeLetter = 'L' | 'D' | 'R' | 'T' | 'N' | 'n' | 'K' | 'E';

interface TypedTable {
  rows: SheetRow[];
  columns: ColumnValues[];
  /** A `TypeLetter` for each column. */
  letters: string;
  /** Whether no column looks like dBm, so that any levels lack their minus signs. */
  isUnsigned: boolean;
  /** Whether the file's name gives a distance, so that no column is expected to. */
  nameHasDistance: boolean;
}

/** The pattern is over type letters, and has a group for each of the names. */
interface ColumnOrder {
  pattern: RegExp;
  names: ColumnName[];
}

const COMMON_ORDERS: ColumnOrder[] = [
  // Levels with no geometry.
  { pattern: /^(D)?(T)?(T)?(L+)$/, names: ['time', 'anchor', 'tag', 'rssi'] },
  // A track.
  {
    pattern: /^([Dn])(?:([NnK])([NnK])([NnKE])?)?(T)?(T)(L)$/,
    names: ['time', 'x', 'y', 'z', 'tag', 'anchor', 'rssi'],
  },
  // A survey as a long table, with and without the names of its points.
  {
    pattern: /^(T)([RE])?(T)?([NnK])([NnK])([NnKE])?(T)?(T)(K)?(L)$/,
    names: ['point', 'role', 'group', 'x', 'y', 'z', 'tag', 'anchor', 'samples', 'rssi'],
  },
  { pattern: /^([NnK])([NnK])([NnKE])?(T)(L)$/, names: ['x', 'y', 'z', 'anchor', 'rssi'] },
  // A survey as a wide table.
  { pattern: /^(T)?([NnK])([NnK])(LL+)$/, names: ['point', 'x', 'y', 'rssi'] },
  // A table of anchors.
  {
    pattern: /^(T)([NnK])([NnK])([NnKE])?(?:(L)([NnK]))?$/,
    names: ['anchor', 'x', 'y', 'z', 'reference_dbm', 'exponent'],
  },
];
const RANGING_ORDER: ColumnOrder = {
  pattern: /^(D)?(T)?([NnK])(K)?(L+)$/,
  names: ['time', 'group', 'distance', 'samples', 'rssi'],
};
const LEVELS_THEN_PLACE_ORDER: ColumnOrder = {
  pattern: /^(L+)([NnK])([NnK])$/,
  names: ['rssi', 'x', 'y'],
};

/** The correlations with the levels below which a column of numbers is taken for distances. */
const MODERATE_CORRELATION = -0.4;
const STRONG_CORRELATION = -0.7;
const MIN_RANGING_SPAN_DB = 6;
const MIN_SCAN_LEVELS = 3;
const MIN_ROWS_PER_PLACE = 10;
const MAX_LOG_SEQUENCE_STEP = 4;
const MAX_TERMINAL_SEQUENCE_STEP = 40;

function typeLetterOf(values: ColumnValues, isLevels: boolean): TypeLetter {
  if (values.cells.length === 0) return 'E';
  if (isLevels) return 'L';
  if (values.isTimestamps || values.isUnixTimes) return 'D';
  // A leading zero makes digits a name, such as the address 0012.
  const isText = !values.isNumeric || values.mostly((cell) => /^0\d+$/.test(cell));
  if (isText) return values.cells.every(isRoleWord) ? 'R' : 'T';
  const mayBePacketCount =
    values.isWholeNumbers && values.distinct <= 4 && values.numbers.every((value) => value >= 10);
  if (mayBePacketCount) return 'K';
  return values.isRising ? 'n' : 'N';
}

function typeColumns(rows: SheetRow[], width: number, nameHasDistance: boolean): TypedTable {
  const columns = range(width).map((index) => new ColumnValues(rows, index));
  const isUnsigned = !columns.some((values) => values.isLevels);
  const holdsLevels = (values: ColumnValues, index: number): boolean => {
    if (!isUnsigned) return values.isLevels;
    if (width === 1) return values.isNumeric;
    // With no minus sign to go by, the levels are taken to come last.
    return index === width - 1 && values.isUnsignedLevels;
  };
  const letters = columns.map((values, index) => typeLetterOf(values, holdsLevels(values, index)));
  return { rows, columns, letters: letters.join(''), isUnsigned, nameHasDistance };
}

/** A name for each column, or null if the columns are not in that order. */
function matchOrder({ pattern, names }: ColumnOrder, letters: string): ColumnName[] | null {
  const match = pattern.exec(letters);
  if (!match) return null;
  return names.flatMap((name, index) => Array.from(match[index + 1] ?? '', () => name));
}

/** Whether the rows are as the thesis's terminal saved them: sample number, sequence, raw byte. */
export function isTerminalFile(rows: SheetRow[]): boolean {
  const rowsOfThree = rows.filter(({ cells }) => cells.filter((cell) => cell.trim()).length === 3);
  if (rowsOfThree.length <= rows.length / 2) return false;

  const sampleNumbers = new ColumnValues(rows, 0);
  const isLoneFirstSample = rows.length === 1 && sampleNumbers.numbers[0]! <= 1;
  if (!sampleNumbers.isCounter(1) && !isLoneFirstSample) return false;

  const sequences = new ColumnValues(rows, 1);
  const holdsBytes = ({ isNumeric, numbers }: ColumnValues): boolean =>
    isNumeric && numbers.every((value) => Number.isInteger(value) && value >= -128 && value <= 255);
  const wrappedSteps = stepsOf(sequences.numbers).map((step) => step & 0xff);
  return (
    holdsBytes(sequences) &&
    holdsBytes(new ColumnValues(rows, 2)) &&
    areCounterSteps(wrappedSteps, MAX_TERMINAL_SEQUENCE_STEP)
  );
}

/** A number before the levels is a distance if the levels weaken as it grows. */
function guessDistanceThenLevel(table: TypedTable): NameGuess | null {
  const names = table.nameHasDistance ? null : matchOrder(RANGING_ORDER, table.letters);
  if (!names) return null;
  const distanceIndex = names.indexOf('distance');
  const levelIndex = names.indexOf('rssi');
  const correlation = levelDistanceCorrelation(
    table.rows.map(({ cells }) => {
      const level = parseNumberLeniently(cells[levelIndex] ?? '');
      const distance = parseNumberLeniently(cells[distanceIndex] ?? '');
      return { distance, level: level ? -Math.abs(level) : null };
    }),
  );
  // A few levels in a row fall by chance, but not as steadily or as far as distance makes them.
  const mayBeRowNumber = table.columns[distanceIndex]!.isStrictlyRising;
  if (correlation >= (mayBeRowNumber ? STRONG_CORRELATION : MODERATE_CORRELATION)) return null;
  const [lowest, highest] = extent(table.columns[levelIndex]!.numbers);
  const mayBeChance = mayBeRowNumber && highest - lowest < MIN_RANGING_SPAN_DB;
  return { names, isAmbiguous: table.isUnsigned || mayBeChance };
}

/** `-39,1` may be a level and a distance, or one level with a decimal comma, so the user is asked. */
function guessLevelThenDistance({ rows, letters, nameHasDistance }: TypedTable): NameGuess | null {
  if (nameHasDistance || !/^L[NnK]$/.test(letters)) return null;
  const correlation = levelDistanceCorrelation(
    rows.map(({ cells }) => ({
      distance: parseNumberLeniently(cells[1] ?? ''),
      level: parseNumberLeniently(cells[0] ?? ''),
    })),
  );
  return correlation < STRONG_CORRELATION
    ? { names: ['rssi', 'distance'], isAmbiguous: true }
    : null;
}

/** The first order that fits. Levels that were told only by coming last have to be confirmed. */
function guessCommonOrder({ letters, isUnsigned, nameHasDistance }: TypedTable): NameGuess | null {
  for (const order of COMMON_ORDERS) {
    const names = matchOrder(order, letters);
    if (!names) continue;
    const hasGuessedLevels = isUnsigned && letters.length > 1 && names.includes('rssi');
    return { names, isAmbiguous: hasGuessedLevels && !nameHasDistance };
  }
  return null;
}

/** Whether it varies, but keeps each value for many rows, as a place does and a sensor does not. */
function changesSeldom({ cells }: ColumnValues): boolean {
  const changes = cells.filter((cell, index) => index > 0 && cell !== cells[index - 1]).length;
  return changes > 0 && changes < cells.length / MIN_ROWS_PER_PLACE;
}

/**
 * After the levels of several anchors, two numbers may be x and y. Failing that, the first column
 * whose values recur may name the points.
 */
function guessLabelledScans({ columns, letters, nameHasDistance }: TypedTable): NameGuess | null {
  if (nameHasDistance) return null;
  const names = [...letters].map((letter): ColumnName | null => (letter === 'L' ? 'rssi' : null));
  if (compact(names).length < MIN_SCAN_LEVELS || letters.includes('D')) return null;
  const placedNames = matchOrder(LEVELS_THEN_PLACE_ORDER, letters);
  if (placedNames) return { names: placedNames, isAmbiguous: true };
  const labelIndex = columns.findIndex((values, index) => {
    const recurs = values.distinct > 1 && values.distinct <= values.cells.length / 2;
    return recurs && names[index] === null && !values.hasFractions && !values.isAddresses;
  });
  if (labelIndex < 0) return null;
  names[labelIndex] = 'point';
  return { names, isAmbiguous: true };
}

/** In a packet log, a sender is text or a number that recurs, and a sequence number counts up. */
function logColumnName({ columns, letters }: TypedTable, index: number): ColumnName | null {
  if (letters[index] === 'L') return 'rssi';
  const values = columns[index]!;
  if (letters[index] === 'D') {
    const isDateAlone = values.isTimestamps && !values.mostly((cell) => cell.includes(':'));
    return isDateAlone && letters[index + 1] === 'D' ? 'date' : 'time';
  }
  if (letters[index] === 'T') return 'tag';
  if (index > letters.indexOf('L')) return null;
  const recurs = values.distinct <= Math.max(1, values.cells.length / 2);
  if (values.isWholeNumbers && recurs && !values.isRising) return 'tag';
  return values.isCounter(MAX_LOG_SEQUENCE_STEP) ? 'sequence' : null;
}

/**
 * The last resort is a packet log, whose other columns are of no use. It is ambiguous if a number
 * before the levels varies without counting, or one after them changes seldom, since that may be a
 * distance or a coordinate.
 */
function guessPacketLog(table: TypedTable): NameGuess {
  const { columns, letters, isUnsigned, nameHasDistance } = table;
  const candidates = columns.map((_, index) => logColumnName(table, index));
  const addressIndex = columns.findLastIndex((values) => values.isAddresses);
  // Of several times the first is the row's own. Of several names the last is usually an address.
  const keptIndexOf = (name: ColumnName | null): number => {
    if (name === 'tag' && addressIndex >= 0) return addressIndex;
    return name === 'time' ? candidates.indexOf(name) : candidates.lastIndexOf(name);
  };
  const names = candidates.map((name, index) =>
    name === 'rssi' || keptIndexOf(name) === index ? name : null,
  );
  const mayBeGeometry = (values: ColumnValues, index: number): boolean => {
    if ('LTD'.includes(letters[index]!)) return false;
    if (index > letters.indexOf('L')) return letters.includes('L') && changesSeldom(values);
    if (values.isCounter(MAX_LOG_SEQUENCE_STEP) || values.isStrictlyRising) return false;
    const isSenderBesideSequence = names[index] !== null && names.includes('sequence');
    return values.distinct > 1 && !isSenderBesideSequence;
  };
  return { names, isAmbiguous: !nameHasDistance && (isUnsigned || columns.some(mayBeGeometry)) };
}

function guessNames(rows: SheetRow[], width: number, nameHasDistance: boolean): NameGuess {
  if (isTerminalFile(rows)) return { names: [null, 'sequence', 'rssi'], isAmbiguous: false };
  const table = typeColumns(rows, width, nameHasDistance);
  return (
    guessDistanceThenLevel(table) ??
    guessLevelThenDistance(table) ??
    guessCommonOrder(table) ??
    guessLabelledScans(table) ??
    guessPacketLog(table)
  );
}

/** The columns of levels are labelled 1, 2, 3 and so on. */
export function inferColumnsWithoutHeader(
  rows: SheetRow[],
  width: number,
  nameHasDistance: boolean,
): ColumnGuess {
  const { names, isAmbiguous } = guessNames(rows, width, nameHasDistance);
  const columns = range(width).map((index) => {
    const levelsSoFar = names.slice(0, index + 1).filter((name) => name === 'rssi').length;
    return { name: names[index] ?? null, unit: '', label: String(levelsSoFar) };
  });
  return { columns, isAmbiguous };
}
