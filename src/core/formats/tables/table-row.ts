import { MAX_LENGTH_M } from '../../campaign/campaign';
import { unguarded } from '../text/write-csv';
import { type DecimalMark, readNumber } from '../text/numbers';
import type { ColumnName, Columns } from './columns';

/** How spreadsheets, R, pandas and MATLAB write a missing number. */
const MISSING = /^(|-|—|n\/?a|nan|null|none)$/i;

export function quoted(text: string): string {
  return `“${text.length > 30 ? `${text.slice(0, 30)}…` : text}”`;
}

/** One row's cells by column name. A cell that cannot be read gives null and sets `fault`. */
export class TableRow {
  /** Why the row must be skipped. */
  fault: string | null = null;
  readonly #cells: string[];
  readonly #columns: Columns;
  readonly #mark: DecimalMark | null;

  constructor(cells: string[], columns: Columns, mark: DecimalMark | null) {
    this.#cells = cells;
    this.#columns = columns;
    this.#mark = mark;
  }

  reject(reason: string): null {
    this.fault ??= reason;
    return null;
  }

  text(name: ColumnName): string {
    return unguarded(this.#cell(name).replaceAll('\0', '').normalize('NFC')).replaceAll(
      '\xa0',
      ' ',
    );
  }

  name(name: ColumnName): string {
    const text = this.text(name);
    if (text === '') this.reject(`it names no ${name}`);
    return text;
  }

  number(name: ColumnName): number | null {
    const value = this.numberIfAny(name);
    if (value !== undefined) return value;
    return this.reject(`${name} is ${quoted(this.#cell(name))}, not a number`);
  }

  /** Null for a missing number, and undefined for a cell that holds something else. */
  numberIfAny(name: ColumnName, whole = false): number | null | undefined {
    const cell = this.#cell(name);
    if (cell === '') return null;
    const value = readNumber(cell, this.#mark, whole);
    if (value === null) return MISSING.test(cell) ? null : undefined;
    const { factor } = this.#columns[name]!;
    return factor === 1 ? value : Number((value * factor).toPrecision(15));
  }

  length(name: ColumnName): number | null {
    const lengthM = this.number(name);
    if (lengthM === null || Math.abs(lengthM) <= MAX_LENGTH_M) return lengthM;
    return this.reject(`${name} is too large to be in metres`);
  }

  count(name: ColumnName): number | null {
    const value = this.numberIfAny(name, true);
    if (value === null || (Number.isSafeInteger(value) && value! >= 0)) return value!;
    return this.reject(`${name} is ${quoted(this.#cell(name))}, not a whole number`);
  }

  place(): Record<'xM' | 'yM' | 'zM', number | null> {
    return { xM: this.length('x'), yM: this.length('y'), zM: this.length('z') };
  }

  #cell(name: ColumnName): string {
    const column = this.#columns[name];
    return column ? (this.#cells[column.index]?.trim() ?? '') : '';
  }
}
