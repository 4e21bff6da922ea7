// A table as plain data. The screen, every export and the report all draw this one description.
import { NO_VALUE, formatFixed, formatNumber } from '../../common/text';
import type { Interval } from '../../maths/numerics/distributions';
import type { Captioned } from './captions';

export interface TableColumn {
  title: string;
  /** The title in a flat export, where `title` only makes sense beside the neighbouring column. */
  flatTitle?: string;
  /** Lets long text run to several lines. */
  wraps?: boolean;
  unit?: string;
  /** Adjacent columns of one group share a heading, which carries their unit. */
  group?: string;
  /** Numbers, unless this says otherwise. */
  holds?: 'text' | 'intervals';
  /** Left out for counts, and for numbers that the user typed. */
  decimals?: number;
  /** Drops decimals from large numbers, so that one wild error does not widen the column. */
  dropsDecimals?: boolean;
  /** A larger number comes from a fit that has diverged. Only a flat export gives it. */
  divergesAbove?: number;
  emphasis?: 'strong' | 'muted';
  /** An index into the palette. */
  colour?: number;
}

/** A number with a remark, or a missing number with the reason why. */
export interface AnnotatedValue {
  value: number | null;
  remark: string;
  /** Stands before the number in place of the remark, where a note explains it. */
  sign?: string;
  /** The remark stands in place of a number that would mislead. Only a flat export has it. */
  hidesValue?: boolean;
  /** How many cells the reason covers on screen. */
  span?: number;
  /** The reason's tooltip. */
  detail?: string;
}

export type CellValue = string | number | Interval | null | undefined;
export type TableCell = CellValue | AnnotatedValue;

export interface TableRow {
  key: string;
  cells: TableCell[];
  /** An index into the palette. */
  colour?: number;
  /** Dimmed on screen, as for something that is switched off. */
  isSwitchedOff?: boolean;
}

export interface TableSpec extends Captioned {
  columns: TableColumn[];
  rows: TableRow[];
  totals?: TableCell[][];
  notes?: string[];
  /** By unit: the most decimals that the data supports. Files and the report keep the columns' own. */
  shownDecimals?: Record<string, number>;
}

export function divergedCell(value: number): AnnotatedValue {
  return { value, remark: 'Diverged', hidesValue: true };
}

function cellOrDiverged(cell: TableCell, { divergesAbove = Infinity }: TableColumn): TableCell {
  const value = cellValue(cell);
  if (Array.isArray(value)) return value[1] > divergesAbove ? null : cell;
  const hasDiverged = typeof value === 'number' && Math.abs(value) > divergesAbove;
  return hasDiverged ? divergedCell(value) : cell;
}

/** The table with a word in place of each number that comes from a fit that has diverged. */
export function withDivergedMarked(table: TableSpec): TableSpec {
  if (!table.columns.some(({ divergesAbove }) => divergesAbove)) return table;
  const marked = (cells: TableCell[]): TableCell[] =>
    cells.map((cell, index) => cellOrDiverged(cell, table.columns[index]!));
  return {
    ...table,
    rows: table.rows.map((row) => ({ ...row, cells: marked(row.cells) })),
    totals: table.totals?.map(marked),
  };
}

/** The table with no more decimals than the screen shows. */
export function asShown(table: TableSpec): TableSpec {
  const columns = table.columns.map((column) => {
    const limit = table.shownDecimals?.[column.unit ?? ''];
    if (limit === undefined || column.decimals === undefined) return column;
    return { ...column, decimals: Math.min(column.decimals, limit) };
  });
  return { ...withDivergedMarked(table), columns };
}

export function textColumn(title: string, options: Partial<TableColumn> = {}): TableColumn {
  return { title, holds: 'text', ...options };
}

export function numberColumn(
  title: string,
  unit: string,
  decimals?: number,
  options: Partial<TableColumn> = {},
): TableColumn {
  return { title, unit, decimals, ...options };
}

export function positionColumns(group: string, decimals?: number): TableColumn[] {
  return ['x', 'y'].map((axis) => numberColumn(axis, 'm', decimals, { group }));
}

export function isAnnotated(cell: TableCell): cell is AnnotatedValue {
  return typeof cell === 'object' && cell !== null && !Array.isArray(cell);
}

export function cellValue(cell: TableCell): CellValue {
  return isAnnotated(cell) ? cell.value : cell;
}

/** A row's words, which a search looks in. */
export function searchText({ cells }: TableRow): string {
  const texts = cells.map((cell) => (isAnnotated(cell) ? cell.remark : cell));
  return texts.filter((text) => typeof text === 'string').join(' ');
}

export function withUnit(title: string, unit: string | undefined): string {
  return unit ? `${title} (${unit})` : title;
}

/** Drops the noise that binary fractions leave in the last digits, and turns −0 into 0. */
export function roundOffNoise(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(12));
}

function maxDecimalsOf(value: number): number {
  if (value >= 100) return 0;
  return value >= 10 ? 1 : 2;
}

function numberText(value: number, { decimals, dropsDecimals }: TableColumn): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  if (decimals === undefined) return formatNumber(roundOffNoise(value));
  return formatFixed(value, dropsDecimals ? Math.min(decimals, maxDecimalsOf(value)) : decimals);
}

export function cellText(cell: TableCell, column: TableColumn): string {
  const value = cellValue(cell);
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map((end) => numberText(end, column)).join(' to ');
  return numberText(value ?? NaN, column);
}

/** Keeps a heading from breaking before a lone symbol, as in “95 %” or “at 1 m”. */
export function withNoBreakSpaces(heading: string): string {
  return heading.replace(/ (?=[%γ=]|m\b)|(?<==) /g, '\u00a0');
}

export interface TableHeading {
  text: string;
  /** The indexes of the columns under it. */
  columns: number[];
  grouped: boolean;
}

export function startsGroup(columns: TableColumn[], index: number): boolean {
  const { group } = columns[index]!;
  return Boolean(group) && group !== columns[index - 1]?.group;
}

/** The top row of a header: one heading for each group, and for each column outside a group. */
export function headingsOf(columns: TableColumn[]): TableHeading[] {
  const headings: TableHeading[] = [];
  for (const [index, { title, group, unit }] of columns.entries()) {
    const grouped = Boolean(group);
    const continuesGroup = grouped && !startsGroup(columns, index);
    if (continuesGroup) headings.at(-1)!.columns.push(index);
    else headings.push({ text: withUnit(group ?? title, unit), columns: [index], grouped });
  }
  return headings;
}
