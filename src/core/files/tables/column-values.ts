// What a column's cells look like: the evidence for when its heading is missing or says too little.
import { pairs } from 'd3-array';
import { compact } from '../../common/collections';
import { dot, mean, median } from '../../maths/statistics';
import type { SheetRow } from '../text/csv';
import { parseNumberLeniently } from '../text/numbers';
import { parseTimestamp } from '../text/times';

/** How spreadsheets, R, pandas and MATLAB write a missing number. */
export const MISSING_VALUE = /^(|-+|—|#?n\/?[ad]|nan|null|none|-inf)$/i;
/** What tools write for "not heard" or "no value", none of which is a level in dBm. */
export const SENTINELS = [0, 1, 100, 110, 127, 255, 999, -200, -255, -999, -1000, -9999];

/** Only so much of a cell is looked at to infer what its column holds. */
export const JUDGED_CHARACTERS = 120;
const MAX_TESTED_CELLS = 200;
const MAX_COORDINATES_CHARACTERS = 80;

/** Separated by a semicolon, a bar or a blank, so that the numbers may have decimal commas. */
const SPACED_COORDINATES =
  /^[([]?\s*([-−+]?[\d.,]+?)\s*(?:[;|]|,\s|\s)\s*([-−+]?[\d.,]+?)(?:\s*(?:[;|]|,\s|\s)\s*([-−+]?[\d.,]+))?\s*[)\]]?$/;
const COMMA_COORDINATES = /^[([]?([-−+]?[\d.]+),([-−+]?[\d.]+)(?:,([-−+]?[\d.]+))?[)\]]?$/;
const MAC_ADDRESS = /^(\w\w:){4}/;

/** The two or three numbers of a cell such as `-3.5, 2` or `(1,5; 2)`. */
export function coordinatesIn(cell: string): string[] | null {
  if (cell.length >= MAX_COORDINATES_CHARACTERS) return null;
  const match = SPACED_COORDINATES.exec(cell) ?? COMMA_COORDINATES.exec(cell);
  return match ? compact(match.slice(1)) : null;
}

export function withoutSentinels(values: number[]): number[] {
  return values.filter((value) => !SENTINELS.includes(value));
}

/** The difference between each value and the one before it. */
export function stepsOf(values: number[]): number[] {
  return pairs(values, (previous, next) => next - previous);
}

/** Whether most steps are those of a counter, which loss makes skip and wrapping makes fall. */
export function areCounterSteps(steps: number[], maxStep: number): boolean {
  const smallRises = steps.filter((step) => step >= 1 && step <= maxStep);
  return smallRises.length >= 0.7 * steps.length;
}

function isTimestamp(cell: string): boolean {
  if (MAC_ADDRESS.test(cell)) return false;
  return (parseTimestamp(cell, true) ?? parseTimestamp(cell, false)) !== null;
}

export class ColumnValues {
  /** The cells that are not missing. */
  readonly cells: string[];
  /** The values of those that are numbers. */
  readonly numbers: number[];

  constructor(rows: SheetRow[], columnIndex: number) {
    this.cells = rows
      .map(({ cells }) => cells[columnIndex]?.slice(0, JUDGED_CHARACTERS).trim() ?? '')
      .filter((cell) => !MISSING_VALUE.test(cell));
    this.numbers = compact(this.cells.map(parseNumberLeniently));
  }

  get distinct(): number {
    return new Set(this.cells).size;
  }

  get isNumeric(): boolean {
    return this.numbers.length > this.cells.length / 2;
  }

  get isWholeNumbers(): boolean {
    return this.isNumeric && this.numbers.every((value) => Number.isInteger(value) && value >= 0);
  }

  get hasFractions(): boolean {
    return !this.numbers.every(Number.isInteger);
  }

  /** Whether it looks like levels in dBm, with or without codes for "not heard". */
  get isLevels(): boolean {
    const heard = withoutSentinels(this.numbers);
    const inRange = heard.filter((value) => value <= -10 && value >= -150);
    return this.isNumeric && inRange.length > 0.6 * heard.length && median(inRange)! <= -20;
  }

  get isPercentages(): boolean {
    return this.mostly((cell) => /^\d+ ?%$/.test(cell));
  }

  /** Whether it may be levels that have lost their minus signs. */
  get isUnsignedLevels(): boolean {
    const heard = this.numbers.filter((value) => value !== 0);
    return (
      this.isNumeric && heard.length > 0 && heard.every((value) => value >= 20 && value <= 130)
    );
  }

  /** Whether it is empty or repeats one sentinel, as the column of an anchor never heard does. */
  get isNeverHeard(): boolean {
    return this.distinct <= 1 && this.cells.every((cell) => SENTINELS.includes(Number(cell)));
  }

  get isAddresses(): boolean {
    return this.mostly((cell) => MAC_ADDRESS.test(cell));
  }

  get isTimestamps(): boolean {
    return !this.isNumeric && this.mostly(isTimestamp);
  }

  /** Whether it counts seconds or milliseconds from 1970 to some day from 2001 to 2096. */
  get isUnixTimes(): boolean {
    const isTime = (timeS: number): boolean => timeS > 1e9 && timeS < 4e9;
    return this.isNumeric && this.numbers.every((value) => isTime(value) || isTime(value / 1000));
  }

  /** Whether it varies, and never falls. */
  get isRising(): boolean {
    const { numbers } = this;
    return (
      this.distinct > 1 && numbers.every((value, index) => value >= (numbers[index - 1] ?? value))
    );
  }

  /** Whether it rises with no value repeated, as a row number or a clock does. */
  get isStrictlyRising(): boolean {
    return this.isRising && this.distinct === this.cells.length;
  }

  isCounter(maxStep: number): boolean {
    const steps = stepsOf(this.numbers);
    return this.isWholeNumbers && steps.length > 0 && areCounterSteps(steps, maxStep);
  }

  /** Whether over half of its first cells pass a test. */
  mostly(test: (cell: string) => unknown): boolean {
    const tested = this.cells.slice(0, MAX_TESTED_CELLS);
    return tested.filter(test).length > tested.length / 2;
  }
}

/** One row's numbers, in whatever units its file has. */
export interface LevelAtDistance {
  distance: number | null;
  level: number | null;
}

function centred(values: number[]): number[] {
  const centre = mean(values) ?? 0;
  return values.map((value) => value - centre);
}

/**
 * Pearson's correlation of level with log-distance, or 0 where it is undefined. Path loss makes it
 * strongly negative for levels in dBm.
 */
export function levelDistanceCorrelation(rows: LevelAtDistance[]): number {
  const logDistances: number[] = [];
  const levels: number[] = [];
  for (const { distance, level } of rows) {
    if (distance !== null && distance > 0 && level !== null) {
      logDistances.push(Math.log(distance));
      levels.push(level);
    }
  }
  const xs = centred(logDistances);
  const ys = centred(levels);
  const distancesVary = dot(xs, xs) > 1e-9;
  if (!distancesVary) return 0;
  return dot(xs, ys) / Math.sqrt(dot(xs, xs) * dot(ys, ys)) || 0;
}
