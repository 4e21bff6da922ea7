// Tells the columns of a table with no header by their cells, taking them to be in a usual order.
import { range } from 'd3-array';
import type { SheetRow } from '../text/csv';
import { roughNumber } from '../text/numbers';
import { ColumnValues, levelDistanceCorrelation } from './column-values';
import type { ColumnMapping, ColumnName } from './columns';
import { ROLES } from './row-parser';

export interface ColumnGuess {
  columns: ColumnMapping[];
  /** Whether the cells leave another reading open. */
  doubtful: boolean;
}

/**
 * A pattern has a group for each name, over a letter for each column: Level, Date or time, Role,
 * Text, Number, or Empty. An `n` is a number that never falls, and a `K` a count of packets.
 */
const ORDERS: [pattern: RegExp, names: (ColumnName | null)[]][] = [
  [/^(D)?(T)?(T)?(L+)$/, ['time', 'anchor', 'tag', 'rssi']],
  [
    /^([Dn])(?:([NnK])([NnK])([NnKE])?)?(T)?(T)(L)$/,
    ['time', 'x', 'y', 'z', 'tag', 'anchor', 'rssi'],
  ],
  [
    /^(T)([RE])?(T)?([NnK])([NnK])([NnKE])?(T)?(T)(K)?(L)$/,
    ['point', 'role', 'group', 'x', 'y', 'z', 'tag', 'anchor', 'samples', 'rssi'],
  ],
  [/^([NnK])([NnK])([NnKE])?(T)(L)$/, ['x', 'y', 'z', 'anchor', 'rssi']],
  [/^(T)?([NnK])([NnK])(LL+)$/, ['point', 'x', 'y', 'rssi']],
  [
    /^(T)([NnK])([NnK])([NnKE])?(?:(L)([NnK]))?$/,
    ['anchor', 'x', 'y', 'z', 'reference_dbm', 'exponent'],
  ],
];
const RANGING = /^(D)?(T)?([NnK])(K)?(L+)$/;
const RANGING_NAMES: ColumnName[] = ['time', 'group', 'distance', 'samples', 'rssi'];

function letterOf(values: ColumnValues, isLevel: boolean): string {
  if (values.cells.length === 0) return 'E';
  if (isLevel) return 'L';
  if (values.isMoments) return 'D';
  if (!values.isNumeric || values.mostly((cell) => /^0\d+$/.test(cell))) {
    return values.cells.every((cell) => ROLES.has(cell.toLowerCase())) ? 'R' : 'T';
  }
  if (values.isWhole && values.distinct <= 4 && values.numbers.every((value) => value >= 10))
    return 'K';
  return values.neverFalls ? 'n' : 'N';
}

function namesBy(
  pattern: RegExp,
  names: (ColumnName | null)[],
  letters: string,
): (ColumnName | null)[] | null {
  const groups = pattern.exec(letters)?.slice(1);
  return groups?.flatMap((group, at) => [...(group ?? '')].map(() => names[at]!)) ?? null;
}

/** The thesis's terminal saved a sample number, a sequence number and a raw byte. */
export function isTerminalFile(rows: SheetRow[]): boolean {
  const [number, sequence, raw] = range(3).map((index) => new ColumnValues(rows, index)) as [
    ColumnValues,
    ColumnValues,
    ColumnValues,
  ];
  const isByte = (value: number): boolean =>
    Number.isInteger(value) && value >= -128 && value <= 255;
  const steps = sequence.numbers
    .slice(1)
    .map((value, at) => (value - sequence.numbers[at]!) & 0xff);
  return (
    rows.filter(({ cells }) => cells.filter((cell) => cell.trim()).length === 3).length >
      rows.length / 2 &&
    (number.counts(1) || (rows.length === 1 && number.numbers[0]! <= 1)) &&
    raw.isNumeric &&
    [...sequence.numbers, ...raw.numbers].every(isByte) &&
    sequence.isNumeric &&
    steps.filter((step) => step >= 1 && step <= 40).length >= 0.7 * steps.length
  );
}

/** A log's columns: a sender comes back, a counter counts, and the rest is of no use. */
function logNames(all: ColumnValues[], letters: string): (ColumnName | null)[] {
  const names = all.map((values, at): ColumnName | null => {
    if (letters[at] === 'L') return 'rssi';
    if (letters[at] === 'D') return 'time';
    if (at > letters.indexOf('L') && letters[at] !== 'T') return null;
    const comesBack = values.distinct <= Math.max(1, values.cells.length / 2);
    if (
      letters[at] === 'T' ||
      (values.isWhole && comesBack && (!values.neverFalls || values.distinct === 1))
    )
      return 'tag';
    return values.counts(4) ? 'sequence' : null;
  });
  return names.map((name, at) => (name === 'rssi' || names.lastIndexOf(name) === at ? name : null));
}

export function unnamedColumns(
  rows: SheetRow[],
  width: number,
  nameHasDistance: boolean,
): ColumnGuess {
  const all = range(width).map((index) => new ColumnValues(rows, index));
  const guess = (names: (ColumnName | null)[], doubtful = false): ColumnGuess => ({
    columns: range(width).map((at) => ({
      name: names[at] ?? null,
      unit: '',
      label: String(names.slice(0, at + 1).filter((name) => name === 'rssi').length),
    })),
    doubtful,
  });
  if (isTerminalFile(rows)) return guess([null, 'sequence', 'rssi']);
  // With no minus sign to go by, the levels are taken to come last.
  const isUnsigned = !all.some((values) => values.isLevels);
  const isLast = (at: number): boolean =>
    at === width - 1 && (width === 1 ? all[0]!.isNumeric : all[at]!.isMagnitudes);
  const letters = all
    .map((values, at) => letterOf(values, isUnsigned ? isLast(at) : values.isLevels))
    .join('');

  const ranging = nameHasDistance ? null : namesBy(RANGING, RANGING_NAMES, letters);
  if (ranging) {
    const [at, levelAt] = [ranging.indexOf('distance'), ranging.indexOf('rssi')];
    const trend = levelDistanceCorrelation(
      rows.map(({ cells }) => [
        roughNumber(cells[at] ?? ''),
        -Math.abs(roughNumber(cells[levelAt] ?? '') ?? NaN) || null,
      ]),
    );
    const { distinct, cells } = all[at]!;
    const isCounter = distinct === cells.length && all[at]!.neverFalls;
    if (trend < (isCounter ? -0.7 : -0.4)) {
      const levels = all[levelAt]!.numbers;
      // A few samples in a row fall by chance, but not by as much as distance makes them.
      return guess(
        ranging,
        isUnsigned || (isCounter && Math.max(...levels) - Math.min(...levels) < 6),
      );
    }
  }
  if (/^L[NnK]$/.test(letters) && !nameHasDistance) {
    const trend = levelDistanceCorrelation(
      rows.map(({ cells }) => [roughNumber(cells[1] ?? ''), roughNumber(cells[0] ?? '')]),
    );
    if (trend < -0.7) return guess(['rssi', 'distance'], true);
  }
  for (const [pattern, names] of ORDERS) {
    const found = namesBy(pattern, names, letters);
    if (found)
      return guess(found, isUnsigned && width > 1 && found.includes('rssi') && !nameHasDistance);
  }
  const names = logNames(all, letters);
  const isOpen = (at: number): boolean =>
    at < letters.indexOf('L') &&
    !all[at]!.counts(4) &&
    all[at]!.distinct > 1 &&
    letters[at] !== 'T' &&
    letters[at] !== 'D' &&
    !(all[at]!.neverFalls && all[at]!.distinct === all[at]!.cells.length);
  const open = range(width).filter(
    (at) => isOpen(at) && (names[at] === null || !names.includes('sequence')),
  );
  return guess(names, !nameHasDistance && (isUnsigned || open.length > 0));
}
