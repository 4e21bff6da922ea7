import { type Point, MAX_LENGTH_M } from '../../campaign/campaign';
import type { OptionalCoordinates } from '../../maths/geometry/position';
import { type DecimalMark, readNumber } from '../text/numbers';
import { removeFormulaGuard } from '../text/write-csv';
import { MISSING, coordinatesIn } from './column-values';
import { type ColumnMapping, type ColumnName, factorOf } from './columns';
import { lengthIn } from './lengths';

export const SOURCES = ['serial', 'simulated', 'typed', 'imported'];

export const ROLES = new Map(
  Object.entries<string[]>({
    none: ['', 'none', 'neither', 'nenhum'],
    calibration: ['calibration', 'train', 'training', 'calibração', 'calibracao', 'treino'],
    test: ['test', 'testing', 'teste'],
  }).flatMap(([role, words]) => words.map((word) => [word, role as Point['role']])),
);

export function quoted(text: string): string {
  return `“${text.length > 30 ? `${text.slice(0, 30)}…` : text}”`;
}

export function nameIn(cell: string): string {
  // A parser takes a quotation mark for one only where no space comes before it.
  const text = cell.replace(/^ +"(.*)"$/s, '$1').trim();
  return removeFormulaGuard(text.replaceAll('\0', '').normalize('NFC')).replaceAll('\xa0', ' ');
}

/** One row after another, by column name. A cell that cannot be read gives null and sets `fault`. */
export class RowParser {
  /** Why the row must be skipped. */
  fault: string | null = null;
  cells: string[] = [];
  readonly #columns: Partial<Record<ColumnName, { index: number; factor: number }>> = {};
  readonly #mark: DecimalMark | null;

  constructor(columns: ColumnMapping[], mark: DecimalMark | null) {
    columns.forEach((column, index) => {
      if (column.name) this.#columns[column.name] ??= { index, factor: factorOf(column) ?? 1 };
    });
    this.#mark = mark;
  }

  has(name: ColumnName): boolean {
    return name in this.#columns;
  }

  reject(reason: string): null {
    this.fault ??= reason;
    return null;
  }

  cell(name: ColumnName): string {
    const column = this.#columns[name];
    return column ? (this.cells[column.index] ?? '') : '';
  }

  text(name: ColumnName): string {
    return nameIn(this.cell(name));
  }

  name(name: ColumnName): string {
    const text = this.text(name);
    if (text === '') this.reject(`it names no ${name}`);
    return text;
  }

  number(name: ColumnName): number | null {
    const value = this.numberIfAny(name);
    return value !== undefined ? value : this.#notANumber(name);
  }

  /** Null for a missing number, and undefined for a cell that holds something else. */
  numberIfAny(name: ColumnName, cell = this.cell(name), whole = false): number | null | undefined {
    if (cell === '') return null;
    const value = readNumber(cell, this.#mark, whole);
    if (value === null) return MISSING.test(cell.trim()) ? null : undefined;
    const { factor } = this.#columns[name]!;
    return factor === 1 ? value : Number((value * factor).toPrecision(15));
  }

  length(name: ColumnName, cell = this.cell(name)): number | null {
    const plain = this.numberIfAny(name, cell);
    const lengthM = plain !== undefined ? plain : (lengthIn(cell) ?? this.#notANumber(name));
    if (lengthM === null || Math.abs(lengthM) <= MAX_LENGTH_M) return lengthM;
    return this.reject(`${name} is too large to be in metres`);
  }

  count(name: ColumnName): number | null {
    const value = this.numberIfAny(name, this.cell(name), true);
    if (value === null || (Number.isSafeInteger(value) && value! >= 0)) return value!;
    return this.reject(`${name} is ${quoted(this.cell(name).trim())}, not a whole number`);
  }

  place(of: '' | 'anchor_' = ''): OptionalCoordinates {
    const [pair, zM] = [this.cell(`${of}xy`).trim(), this.length(`${of}z`)];
    if (MISSING.test(pair)) return { xM: this.length(`${of}x`), yM: this.length(`${of}y`), zM };
    const parts = coordinatesIn(pair);
    if (!parts) this.reject(`${quoted(pair)} is not an x and a y`);
    const [xM, yM, ownZM] = (parts ?? []).map((part) => this.length(`${of}xy`, part));
    return { xM: xM ?? null, yM: yM ?? null, zM: zM ?? ownZM ?? null };
  }

  #notANumber(name: ColumnName): null {
    return this.reject(`${name} is ${quoted(this.cell(name).trim())}, not a number`);
  }
}
