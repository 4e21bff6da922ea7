// Lays a table out for a page or a spreadsheet, where no cell may mix a number with words.
import { NO_VALUE } from '../../common/text';
import { extent, sum } from '../../maths/statistics';
import { textWidthPx } from '../drawing/palette';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  cellText,
  headingsOf,
  isAnnotated,
  textColumn,
  withNoBreakSpaces,
  withUnit,
} from '../results/table';

/** Longer text wraps. */
const MAX_TEXT_EM = 15;
/** A heading wraps before it widens a column beyond this. */
const MIN_HEADING_EM = 3.4;
const GAP_EM = 1;
/** A longer reason for a missing number goes to a column of its own. */
const MAX_REMARK_LENGTH = 12;

function withRemarks(table: TableSpec, isMoved: (cell: TableCell) => boolean): TableSpec {
  const remarks = table.rows.map(({ cells }) =>
    cells.flatMap((cell) => (isAnnotated(cell) && isMoved(cell) ? [cell.remark] : [])).join('. '),
  );
  if (remarks.every((remark) => remark === '')) return table;
  const bare = (cell: TableCell): TableCell =>
    isAnnotated(cell) && isMoved(cell) ? cell.value : cell;
  return {
    ...table,
    columns: [...table.columns, textColumn('Remarks')],
    rows: table.rows.map((row, at) => ({ ...row, cells: [...row.cells.map(bare), remarks[at]] })),
    totals: table.totals?.map((cells) => [...cells, '']),
  };
}

export interface FlatTable {
  columns: TableColumn[];
  /** With the totals last. An unknown number is null. */
  rows: (string | number | null)[][];
}

function headingAlone({ title, titleAlone = title, group, unit }: TableColumn, end = ''): string {
  return withUnit(`${group ? `${group}, ` : ''}${titleAlone}${end}`, unit);
}

/** One row of headings and one value in each cell. Cautions are a column, so that they survive sorting. */
export function flattenTable(spec: TableSpec): FlatTable {
  const { columns, rows, totals = [], cautions = [] } = withRemarks(spec, () => true);
  const caution = cautions.length > 0 ? [cautions.join(', ')] : [];
  const split = (cell: TableCell, { holds }: TableColumn): (string | number | null)[] =>
    (holds === 'intervals' ? (Array.isArray(cell) ? cell : [null, null]) : [cell]).map((value) =>
      typeof value === 'string' || Number.isFinite(value) ? (value as string | number) : null,
    );
  return {
    columns: [
      ...columns.flatMap((column) =>
        (column.holds === 'intervals' ? [' from', ' to'] : ['']).map((end) => ({
          ...column,
          title: headingAlone(column, end),
        })),
      ),
      ...caution.map(() => textColumn('Caution')),
    ],
    rows: [...rows.map(({ cells }) => cells), ...totals].map((cells) => [
      ...columns.flatMap((column, at) => split(cells[at], column)),
      ...caution,
    ]),
  };
}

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

function printedText(cell: TableCell, column: TableColumn): string {
  if (!isAnnotated(cell)) return cellText(cell, column);
  return cell.sign ? `${cell.sign} ${cellText(cell, column)}` : cell.remark;
}

export function widthEm(text: string): number {
  return textWidthPx(text, 1);
}

export function printedHeading({ group, title, unit }: TableColumn): string {
  return group ? title : withNoBreakSpaces(withUnit(title, unit));
}

function measured(column: TableColumn, texts: string[]): PrintedColumn {
  const heading = printedHeading(column);
  const bodyEm = extent([0, ...texts.map(widthEm)])[1];
  const headingEm = Math.max(
    Math.min(widthEm(heading), Math.max(MIN_HEADING_EM, widthEm(heading) / 2.5)),
    ...heading.split(' ').map(widthEm),
  );
  const wraps = column.holds === 'text' && bodyEm > MAX_TEXT_EM;
  const ownEm = wraps ? MAX_TEXT_EM : bodyEm;
  return { ...column, wraps, widthEm: Math.max(ownEm, Math.min(headingEm, MAX_TEXT_EM)) };
}

/**
 * Splits a wide table into parts that each repeat the names of its rows, keeping groups whole if they
 * fit. A lone column with no number in it is left out.
 */
export function splitToFitPage(spec: TableSpec, pageEm: number): TablePart[] {
  const table = withRemarks(
    spec,
    (cell) =>
      isAnnotated(cell) &&
      !cell.sign &&
      (cell.value !== null || cell.remark.length > MAX_REMARK_LENGTH),
  );
  const printed = (cells: TableCell[]): string[] =>
    table.columns.map((column, at) => printedText(cells[at], column));
  const [rows, totals] = [
    table.rows.map(({ cells }) => printed(cells)),
    (table.totals ?? []).map(printed),
  ];
  const columns = table.columns.map((column, at) =>
    measured(
      column,
      [...rows, ...totals].map((texts) => texts[at]!),
    ),
  );
  const fit = (indexes: number[]): boolean =>
    sum(indexes.map((at) => columns[at]!.widthEm + GAP_EM)) - GAP_EM <= pageEm;
  const isBlank = (at: number): boolean =>
    rows.length > 0 && rows.every((texts) => texts[at] === NO_VALUE);
  const names = columns[0]?.holds === 'text' && columns[1]?.holds === 'text' ? [0, 1] : [0];
  const parts = [[...names]];
  for (const heading of headingsOf(columns)) {
    const group = heading.columns.filter(
      (at) => at >= names.length && (heading.grouped || !isBlank(at)),
    );
    for (const piece of fit([...names, ...group]) ? [group] : group.map((at) => [at])) {
      const last = parts.at(-1)!;
      if (piece.length === 0 || last.length === names.length || fit([...last, ...piece]))
        last.push(...piece);
      else parts.push([...names, ...piece]);
    }
  }
  return parts.map((indexes) => {
    const picked = <T>(all: T[]): T[] => indexes.map((at) => all[at]!);
    return { columns: picked(columns), rows: rows.map(picked), totals: totals.map(picked) };
  });
}
