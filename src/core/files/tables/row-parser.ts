// Parses the cells of a row as names, numbers, lengths and positions.
import { type Point } from '../../campaign/campaign';
import type { Degrees } from '../../campaign/geography';
import { MAX_LENGTH_M } from '../../campaign/schema-parts';
import type { OptionalCoordinates, Position } from '../../maths/geometry/position';
import { type DecimalMark, readNumber } from '../text/numbers';
import { removeFormulaGuard } from '../text/write-csv';
import { MISSING_VALUE, coordinatesIn } from './column-values';
import { type ColumnMapping, type ColumnName, isWideTable, unitFactor } from './columns';
import { inMetres, parseLength } from './lengths';

/** Empty for the tag's columns. */
type RadioPrefix = '' | 'anchor_';
type Projector = (degrees: Degrees) => Position;

interface ParsedColumn {
  index: number;
  /** Converts its numbers to metres or seconds. */
  factor: number;
  hasUnit: boolean;
}

/** What the `source` column of a plain table may hold. */
export const RECORDING_SOURCES = ['serial', 'simulated', 'typed', 'imported'];

const ROLE_WORDS: Record<Point['role'], string[]> = {
  none: ['', 'none', 'neither', 'nenhum'],
  calibration: ['calibration', 'train', 'training', 'calibração', 'calibracao', 'treino'],
  test: ['test', 'testing', 'teste', 'validation'],
};
const ROLES_BY_WORD = new Map(
  Object.entries(ROLE_WORDS).flatMap(([role, words]) =>
    words.map((word) => [word, role as Point['role']]),
  ),
);

const MAX_QUOTED_CHARACTERS = 30;

export function isRoleWord(cell: string): boolean {
  return ROLES_BY_WORD.has(cell.toLowerCase());
}

/** A cell or a name as a message quotes it. */
export function quoted(text: string, maxCharacters = MAX_QUOTED_CHARACTERS): string {
  return text.length > maxCharacters ? `“${text.slice(0, maxCharacters)}…”` : `“${text}”`;
}

function cleanText(cell: string): string {
  // The CSV parser leaves the quotation marks on a cell that starts with a space.
  const text = cell.replace(/^ +"(.*)"$/s, '$1').trim();
  return removeFormulaGuard(text.replaceAll('\0', '').normalize('NFC')).replaceAll('\xa0', ' ');
}

/**
 * One parser serves all the rows of a sheet, and finds their cells by column name. A cell that
 * cannot be read gives null, and sets `skipReason` or, if it is optional, `unreadCell`.
 */
export class RowParser {
  /** The first reason found for skipping the current row. */
  skipReason: string | null = null;
  /** Describes the first optional cell of the current row that cannot be read. */
  unreadCell: string | null = null;
  readonly isWide: boolean;
  #cells: string[] = [];
  readonly #columns: Partial<Record<ColumnName, ParsedColumn>> = {};
  readonly #decimalMark: DecimalMark | null;
  readonly #project: Projector;

  constructor(columns: ColumnMapping[], decimalMark: DecimalMark | null, project: Projector) {
    for (const [index, column] of columns.entries()) {
      if (!column.name) continue;
      const factor = unitFactor(column) ?? 1;
      this.#columns[column.name] ??= { index, factor, hasUnit: column.unit !== '' };
    }
    this.#decimalMark = decimalMark;
    this.#project = project;
    this.isWide = isWideTable(columns);
  }

  startRow(cells: string[]): void {
    this.#cells = cells;
    this.skipReason = null;
    this.unreadCell = null;
  }

  has(column: ColumnName): boolean {
    return column in this.#columns;
  }

  /** Returns null, to stand for the value that could not be read. */
  reject(reason: string): null {
    this.skipReason ??= reason;
    return null;
  }

  cell(column: ColumnName): string {
    const mapping = this.#columns[column];
    return mapping ? (this.#cells[mapping.index] ?? '') : '';
  }

  text(column: ColumnName): string {
    return cleanText(this.cell(column));
  }

  requiredText(column: ColumnName): string {
    const text = this.text(column);
    if (text === '') this.reject(`it names no ${column}`);
    return text;
  }

  number(column: ColumnName): number | null {
    const value = this.tryNumber(column);
    return value === undefined ? this.#rejectAsNotANumber(column) : value;
  }

  requiredNumber(column: ColumnName): number {
    return this.number(column) ?? this.reject(`it has no ${column}`) ?? NaN;
  }

  optionalNumber(column: ColumnName): number | null {
    const value = this.tryNumber(column);
    return value === undefined ? this.#passOver(column) : value;
  }

  optionalWholeNumber(column: ColumnName): number | null {
    const value = this.tryNumber(column, this.cell(column), true);
    if (value === null) return null;
    const isWhole = value !== undefined && Number.isSafeInteger(value) && value >= 0;
    return isWhole ? value : this.#passOver(column);
  }

  /** Null for a missing number, and undefined for any other text. It never rejects the row. */
  tryNumber(
    column: ColumnName,
    cell = this.cell(column),
    isWhole = false,
  ): number | null | undefined {
    if (cell === '') return null;
    const value = readNumber(cell, this.#decimalMark, isWhole);
    if (value === null) return MISSING_VALUE.test(cell.trim()) ? null : undefined;
    const { factor } = this.#columns[column]!;
    // Rounding to 15 digits removes the floating-point error of the conversion.
    return factor === 1 ? value : Number((value * factor).toPrecision(15));
  }

  /** The cell may have a unit of its own, or be in its row's unit, or else in its column's. */
  lengthM(column: ColumnName, cell = this.cell(column)): number | null {
    const value = this.tryNumber(column, cell);
    if (value === null) return null;
    const lengthM =
      value === undefined
        ? (parseLength(cell) ?? this.#rejectAsNotANumber(column))
        : this.#inRowUnit(value, column);
    if (lengthM === null || Math.abs(lengthM) <= MAX_LENGTH_M) return lengthM;
    return this.reject(`${column} is too large to be in metres`);
  }

  /** pandas writes the floor 2 as 2.0 if any is missing. */
  floor(): string {
    const text = this.text('floor');
    return MISSING_VALUE.test(text) ? '' : text.replace(/(?<=^-?\d+)[.,]0+$/, '');
  }

  /** Null where it is missing, or is the (0, 0) that a receiver gives before its first fix. */
  degrees(prefix: RadioPrefix): Degrees | null {
    if (!this.has(`${prefix}latitude`)) return null;
    const latitudeDeg = this.number(`${prefix}latitude`);
    const longitudeDeg = this.number(`${prefix}longitude`);
    if (latitudeDeg === null || longitudeDeg === null) return null;
    if (Math.abs(latitudeDeg) > 90 || Math.abs(longitudeDeg) > 180) {
      return this.reject('its latitude and longitude cannot be degrees');
    }
    return latitudeDeg === 0 && longitudeDeg === 0 ? null : { latitudeDeg, longitudeDeg };
  }

  role(): Point['role'] {
    const text = this.text('role');
    const role = ROLES_BY_WORD.get(text.toLowerCase());
    if (!role) this.reject(`role is ${quoted(text)}, not calibration, test or empty`);
    return role ?? 'none';
  }

  /** The tag's position, or with the prefix the anchor's, from one cell or a cell for each axis. */
  position(prefix: RadioPrefix = ''): OptionalCoordinates {
    const combinedCell = this.cell(`${prefix}xy`).trim();
    const zM = this.lengthM(`${prefix}z`);
    const degrees = this.has(`${prefix}x`) ? null : this.degrees(prefix);
    if (degrees) return { ...this.#project(degrees), zM };
    if (MISSING_VALUE.test(combinedCell)) {
      return { xM: this.lengthM(`${prefix}x`), yM: this.lengthM(`${prefix}y`), zM };
    }
    const parts = coordinatesIn(combinedCell);
    if (!parts) this.reject(`${quoted(combinedCell)} is not an x and a y`);
    const [xM, yM, combinedZM] = (parts ?? []).map((part) => this.lengthM(`${prefix}xy`, part));
    return { xM: xM ?? null, yM: yM ?? null, zM: zM ?? combinedZM ?? null };
  }

  #inRowUnit(value: number, column: ColumnName): number | null {
    if (!this.has('unit') || this.#columns[column]!.hasUnit) return value;
    const unit = this.text('unit');
    return inMetres(value, unit) ?? this.reject(`${quoted(unit)} is no unit of length`);
  }

  #passOver(column: ColumnName): null {
    this.unreadCell ??= `${column} is ${quoted(this.cell(column).trim())}`;
    return null;
  }

  #rejectAsNotANumber(column: ColumnName): null {
    return this.reject(`${column} is ${quoted(this.cell(column).trim())}, not a number`);
  }
}
