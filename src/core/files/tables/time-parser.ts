import { Stopwatch, isCompactTimestamp } from '../text/times';
import type { ColumnMapping } from './columns';
import type { RowParser } from './row-parser';

const MAX_TIME_S = 1e12;
const DATE = /\d[-/.]\d+[-/.]\d/;

/** Parses the times of a sheet's rows, in order, whether they are numbers or timestamps. */
export class TimeParser {
  readonly #stopwatch: Stopwatch;
  /** Whether the times are a spreadsheet's serial dates, which count days. */
  readonly #isSerialDates: boolean;
  #firstSerialDateMs: number | null = null;

  constructor(columns: ColumnMapping[], dayFirst: boolean) {
    this.#stopwatch = new Stopwatch(dayFirst);
    this.#isSerialDates = columns.some(({ name, unit }) => name === 'time' && unit === 'days');
  }

  /** When the sheet starts, if its timestamps say so in a known time zone. */
  get startedAtMs(): number | null {
    return this.#stopwatch.startedAtMs;
  }

  /**
   * Null where the row has no time, and undefined where it cannot be read. Timestamps and serial
   * dates count from the second that the sheet starts in. Other numbers keep their own zero.
   */
  parseMs(row: RowParser): number | null | undefined {
    const cell = row.cell('time');
    const isTimestamp = cell.includes(':') || isCompactTimestamp(cell);
    const timeS = isTimestamp ? undefined : row.tryNumber('time', cell);
    if (timeS === undefined) return this.#parseTimestampMs(cell, row.cell('date'));
    if (timeS === null) return null;
    if (Math.abs(timeS) > MAX_TIME_S) return undefined;
    if (!this.#isSerialDates) return Math.round(timeS * 1e6) / 1e3;
    const timeMs = Math.round(timeS * 1000);
    this.#firstSerialDateMs ??= 1000 * Math.floor(timeMs / 1000);
    return timeMs - this.#firstSerialDateMs;
  }

  #parseTimestampMs(timeCell: string, dateCell: string): number | undefined {
    const needsDate = dateCell !== '' && !DATE.test(timeCell);
    // A cell that holds only a date may have been saved with a time of midnight.
    const text = needsDate ? `${dateCell.replace(/T00:00:00.*/, '')} ${timeCell}` : timeCell;
    return this.#stopwatch.read(text) ?? undefined;
  }
}
