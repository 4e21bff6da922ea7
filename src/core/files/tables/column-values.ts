// What a column's cells look like, for where its heading is missing or says too little.
import { compact } from '../../common/collections';
import { dot, median } from '../../maths/statistics';
import type { SheetRow } from '../text/csv';
import { roughNumber } from '../text/numbers';
import { parseTimestamp } from '../text/times';

/** How spreadsheets, R, pandas and MATLAB write a missing number. */
export const MISSING = /^(|-+|—|#?n\/?[ad]|nan|null|none|-inf)$/i;
/** What tools write for "not heard" or "no value", none of which is a level in dBm. */
export const IMPOSSIBLE_CODES = [0, 1, 100, 110, 127, 255, 999, -200, -255, -999, -1000, -9999];

export const JUDGED_CHARACTERS = 120;

const PAIR =
  /^[([]?\s*([-−+]?[\d.,]+?)\s*(?:[;|]|,\s|\s)\s*([-−+]?[\d.,]+?)(?:\s*(?:[;|]|,\s|\s)\s*([-−+]?[\d.,]+))?\s*[)\]]?$/;
const TIGHT_PAIR = /^[([]?([-−+]?[\d.]+),([-−+]?[\d.]+)(?:,([-−+]?[\d.]+))?[)\]]?$/;

/** The two or three numbers of a cell such as `-3.5, 2` or `(1,5; 2)`. */
export function coordinatesIn(cell: string): string[] | null {
  const match = cell.length < 80 && (PAIR.exec(cell) ?? TIGHT_PAIR.exec(cell));
  return match ? compact(match.slice(1)) : null;
}

export class ColumnValues {
  /** The cells that are not missing. */
  readonly cells: string[];
  readonly numbers: number[];

  constructor(rows: SheetRow[], index: number) {
    this.cells = rows
      .map(({ cells }) => cells[index]?.slice(0, JUDGED_CHARACTERS).trim() ?? '')
      .filter((c) => !MISSING.test(c));
    this.numbers = compact(this.cells.map(roughNumber));
  }

  get distinct(): number {
    return new Set(this.cells).size;
  }

  get isNumeric(): boolean {
    return this.numbers.length > this.cells.length / 2;
  }

  get isWhole(): boolean {
    return this.isNumeric && this.numbers.every((value) => Number.isInteger(value) && value >= 0);
  }

  /** Whether it can only be levels in dBm, with or without codes for "not heard". */
  get isLevels(): boolean {
    const heard = this.numbers.filter((value) => !IMPOSSIBLE_CODES.includes(value));
    const inRange = heard.filter((value) => value <= -10 && value >= -150);
    return this.isNumeric && inRange.length > 0.6 * heard.length && median(inRange)! <= -20;
  }

  get isAllCodes(): boolean {
    return (
      this.distinct <= 1 && this.cells.every((cell) => IMPOSSIBLE_CODES.includes(Number(cell)))
    );
  }

  /** Whether it may be levels that have lost their minus signs. */
  get isMagnitudes(): boolean {
    const heard = this.numbers.filter((value) => value !== 0);
    return (
      this.isNumeric && heard.length > 0 && heard.every((value) => value >= 20 && value <= 130)
    );
  }

  /** Whether it mostly steps up by a few at a time. */
  counts(mostStep: number): boolean {
    const steps = this.numbers.slice(1).map((value, at) => value - this.numbers[at]!);
    const small = steps.filter((step) => step >= 1 && step <= mostStep);
    return this.isWhole && steps.length > 0 && small.length >= 0.7 * steps.length;
  }

  get neverFalls(): boolean {
    const { numbers } = this;
    return this.distinct > 1 && numbers.every((value, at) => value >= (numbers[at - 1] ?? value));
  }

  mostly(test: (cell: string) => unknown): boolean {
    const some = this.cells.slice(0, 200);
    return some.filter(test).length > some.length / 2;
  }

  get isMoments(): boolean {
    const isAddress = (cell: string): boolean => /^(\w\w:){4}/.test(cell);
    return (
      !this.isNumeric &&
      this.mostly(
        (cell) => !isAddress(cell) && (parseTimestamp(cell, true) ?? parseTimestamp(cell, false)),
      )
    );
  }
}

/** Pearson's correlation of the logarithm of some distances with their levels; 0 where there is none. */
export function levelDistanceCorrelation(
  pairs: [distance: number | null, level: number | null][],
): number {
  const usable = pairs.filter(([distance, level]) => distance! > 0 && level !== null);
  const [xs, ys] = [usable.map(([d]) => Math.log(d!)), usable.map(([, level]) => level!)].map(
    (values) => {
      const centre = values.reduce((total, value) => total + value, 0) / values.length;
      return values.map((value) => value - centre);
    },
  ) as [number[], number[]];
  return dot(xs, xs) > 1e-9 ? dot(xs, ys) / Math.sqrt(dot(xs, xs) * dot(ys, ys)) || 0 : 0;
}
