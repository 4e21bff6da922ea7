// Reshapes a table for export, where no cell may mix a number with text.
import {
  type AnnotatedValue,
  type TableCell,
  type TableColumn,
  type TableSpec,
  cellValue,
  isAnnotated,
  textColumn,
  withUnit,
} from '../results/table';

/** An unknown number is null. */
export type FlatCell = string | number | null;

export interface FlatTable {
  columns: TableColumn[];
  /** With the totals last. */
  rows: FlatCell[][];
}

/** Moves the chosen remarks out of their cells, into a last column that is added if needed. */
export function withRemarksColumn(
  table: TableSpec,
  shouldMove: (cell: AnnotatedValue) => boolean,
): TableSpec {
  const remarks = table.rows.map(({ cells }) =>
    cells
      .filter(isAnnotated)
      .filter(shouldMove)
      .map(({ remark }) => remark)
      .join('. '),
  );
  if (remarks.every((remark) => remark === '')) return table;
  const withoutMovedRemark = (cell: TableCell): TableCell =>
    isAnnotated(cell) && shouldMove(cell) ? cellValue(cell) : cell;
  return {
    ...table,
    columns: [...table.columns, textColumn('Remarks')],
    rows: table.rows.map((row, index) => ({
      ...row,
      cells: [...row.cells.map(withoutMovedRemark), remarks[index]],
    })),
    totals: table.totals?.map((cells) => [...cells, '']),
  };
}

/** Each title takes in the column's group and unit. An interval becomes two columns. */
function flattenColumn(column: TableColumn): TableColumn[] {
  const { title, flatTitle = title, group, unit, holds } = column;
  const prefix = group ? `${group}, ` : '';
  const suffixes = holds === 'intervals' ? [' from', ' to'] : [''];
  return suffixes.map((suffix) => ({
    ...column,
    title: withUnit(`${prefix}${flatTitle}${suffix}`, unit),
  }));
}

function flatValue(cell: TableCell): FlatCell {
  if (typeof cell === 'string') return cell;
  return typeof cell === 'number' && Number.isFinite(cell) ? cell : null;
}

function flattenCell(cell: TableCell, { holds }: TableColumn): FlatCell[] {
  if (holds !== 'intervals') return [flatValue(cell)];
  return Array.isArray(cell) ? cell.map(flatValue) : [null, null];
}

/**
 * A table with one row of headings and one value in each cell. The cautions are repeated in every
 * row, so that they survive sorting.
 */
export function flattenTable(spec: TableSpec): FlatTable {
  const { columns, rows, totals = [], cautions = [] } = withRemarksColumn(spec, () => true);
  const flatColumns = columns.flatMap(flattenColumn);
  const flatRows = [...rows.map(({ cells }) => cells), ...totals].map((cells) =>
    columns.flatMap((column, index) => flattenCell(cells[index], column)),
  );
  if (cautions.length === 0) return { columns: flatColumns, rows: flatRows };
  const cautionCell = cautions.join(', ');
  return {
    columns: [...flatColumns, textColumn('Caution')],
    rows: flatRows.map((cells) => [...cells, cautionCell]),
  };
}
