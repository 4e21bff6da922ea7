// Lays a table out for a printed page: estimates its columns' widths, and splits it if too wide.
import { range } from 'd3-array';
import { NO_VALUE } from '../../common/text';
import { extent, sum } from '../../maths/statistics';
import { textWidthEm } from '../drawing/labels';
import {
  type AnnotatedValue,
  type TableCell,
  type TableColumn,
  type TableSpec,
  cellText,
  headingsOf,
  isAnnotated,
  withDivergedMarked,
  withNoBreakSpaces,
  withUnit,
} from '../results/table';
import { withRemarksColumn } from './flat-table';

/** Longer text wraps. It is narrowed to a later width here, if the table then fits in one part. */
const TEXT_WIDTHS_EM = [15, 12, 10, 8];
/** A heading up to this wide stays on one line. A wider one may wrap to keep its column narrow. */
const MIN_HEADING_EM = 3.4;
/** A heading that wraps is given room for about this many lines. */
const HEADING_LINES = 2.5;
const COLUMN_GAP_EM = 1;
/** A longer reason for a missing number goes to a column of its own. */
const MAX_INLINE_REMARK_LENGTH = 12;

export interface PrintedColumn extends TableColumn {
  widthEm: number;
  wraps: boolean;
}

/** As many of a table's columns as fit across a page. */
export interface TablePart {
  columns: PrintedColumn[];
  rows: string[][];
  totals: string[][];
}

/** A remark stays in its cell if a sign stands for it, or if it is short and there is no number. */
function needsRemarksColumn({ value, remark, sign, hidesValue }: AnnotatedValue): boolean {
  if (sign || hidesValue) return false;
  return value !== null || remark.length > MAX_INLINE_REMARK_LENGTH;
}

function printedText(cell: TableCell, column: TableColumn): string {
  if (!isAnnotated(cell)) return cellText(cell, column);
  return cell.sign ? cell.sign + cellText(cell, column) : cell.remark;
}

export function printedHeading({ group, title, unit }: TableColumn): string {
  return group ? title : withNoBreakSpaces(withUnit(title, unit));
}

/** The width of a heading once it has wrapped, which is never less than its longest word. */
function headingWidthEm(heading: string): number {
  const oneLineEm = textWidthEm(heading);
  const wrappedEm = Math.min(oneLineEm, Math.max(MIN_HEADING_EM, oneLineEm / HEADING_LINES));
  return Math.max(wrappedEm, ...heading.split(' ').map(textWidthEm));
}

function measureColumn(column: TableColumn, texts: string[], maxTextEm: number): PrintedColumn {
  const [, longestTextEm] = extent([0, ...texts.map(textWidthEm)]);
  const wraps = column.holds === 'text' && longestTextEm > maxTextEm;
  const bodyEm = wraps ? maxTextEm : longestTextEm;
  const headingEm = Math.min(headingWidthEm(printedHeading(column)), maxTextEm);
  return { ...column, wraps, widthEm: Math.max(bodyEm, headingEm) };
}

/** The whole table as text, however wide it is. */
function printTable(spec: TableSpec, maxTextEm: number): TablePart {
  const table = withRemarksColumn(withDivergedMarked(spec), needsRemarksColumn);
  const printRow = (cells: TableCell[]): string[] =>
    table.columns.map((column, index) => printedText(cells[index], column));
  const rows = table.rows.map(({ cells }) => printRow(cells));
  const totals = (table.totals ?? []).map(printRow);
  const columns = table.columns.map((column, index) => {
    const texts = [...rows, ...totals].map((row) => row[index]!);
    return measureColumn(column, texts, maxTextEm);
  });
  return { columns, rows, totals };
}

/** The indexes of the columns in each part, filled greedily from the left. */
function partitionColumns({ columns, rows }: TablePart, pageEm: number): number[][] {
  const fitsPage = (indexes: number[]): boolean =>
    sum(indexes.map((index) => columns[index]!.widthEm + COLUMN_GAP_EM)) - COLUMN_GAP_EM <= pageEm;
  const isBlank = (index: number): boolean =>
    rows.length > 0 && rows.every((texts) => texts[index] === NO_VALUE);
  const rowHeaderCount = columns[0]?.holds === 'text' && columns[1]?.holds === 'text' ? 2 : 1;
  const rowHeaders = range(rowHeaderCount);

  const unbreakableRuns = headingsOf(columns).flatMap((heading) => {
    const indexes = heading.columns
      .filter((index) => index >= rowHeaderCount)
      .filter((index) => heading.grouped || !isBlank(index));
    return fitsPage([...rowHeaders, ...indexes]) ? [indexes] : indexes.map((index) => [index]);
  });

  let part = [...rowHeaders];
  const parts = [part];
  for (const run of unbreakableRuns) {
    if (run.length === 0) continue;
    const hasData = part.length > rowHeaderCount;
    if (hasData && !fitsPage([...part, ...run])) {
      part = [...rowHeaders];
      parts.push(part);
    }
    part.push(...run);
  }
  return parts;
}

function splitTable(table: TablePart, pageEm: number): TablePart[] {
  return partitionColumns(table, pageEm).map((indexes) => {
    const pick = <T>(items: T[]): T[] => indexes.map((index) => items[index]!);
    return {
      columns: pick(table.columns),
      rows: table.rows.map(pick),
      totals: table.totals.map(pick),
    };
  });
}

/**
 * Splits a wide table into parts that each repeat the names of its rows. A group of columns stays
 * whole if it fits. A column outside a group is left out if it has no value in any row.
 */
export function splitToFitPage(spec: TableSpec, pageEm: number): TablePart[] {
  const layouts = TEXT_WIDTHS_EM.map((textEm) => splitTable(printTable(spec, textEm), pageEm));
  return layouts.find((parts) => parts.length === 1) ?? layouts[0]!;
}
