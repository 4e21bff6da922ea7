// Finds where a table starts among the first rows of a file, below any title.
import { greatest, rollup } from 'd3-array';
import { JUDGED_CHARACTERS } from '../tables/column-values';
import { type SheetRow, isBlank } from '../text/csv';
import {
  isNumber,
  isUnitsRow,
  joinHeaderRows,
  lacksRowNameHeading,
  mayBeHeader,
  rejoinUnits,
  widthOf,
} from './header-rows';
import { scoreHeader } from './header-score';
import { passedOverRow } from './sheet';

export interface TableLayout {
  header: string[] | null;
  units: string[];
  /** The line on which the header starts; null if there is none. */
  headerLine: number | null;
  /** The line of the first row of data. */
  firstLine: number;
  /** See `scoreHeader`. */
  headerScore: number;
  /** The commonest number of cells among the rows that hold a number. */
  width: number;
  /** The share of all rows that hold a number and have that width. */
  regularShare: number;
}

interface HeaderCandidate extends Pick<TableLayout, 'units' | 'firstLine' | 'headerScore'> {
  header: string[];
  headerLine: number;
}

/** Enough for a column for every anchor that an import may have, and some others. */
export const MAX_COLUMNS = 20_100;
const MAX_TITLE_ROWS = 50;
const SAMPLE_ROWS = 40;
const MIN_NUMBERS_OF_DATA = 3;
const COMMENT_MARK = /^[#%]$/;

function sampleOf(rows: SheetRow[]): SheetRow[] {
  const filledRows = rows.filter((row) => !isBlank(row));
  return filledRows.slice(0, MAX_TITLE_ROWS + SAMPLE_ROWS).map((row) => {
    const cells = row.cells.map((cell) => cell.slice(0, JUDGED_CHARACTERS));
    return { ...row, cells };
  });
}

/** The layout of the rows if none of them is a header. */
function headerlessLayout(rows: SheetRow[]): TableLayout {
  const numericRows = rows.filter(({ cells }) => cells.some(isNumber));
  const countsByWidth = rollup(numericRows, (group) => group.length, widthOf);
  const countLike = (row: SheetRow): number => countsByWidth.get(widthOf(row))!;
  // The second term breaks a tie in favour of the wider rows.
  const typicalRow = greatest(numericRows, (row) => countLike(row) + widthOf(row) / 1e4);
  // A title has a number or two. A row with more is data, though perhaps of another kind.
  const firstDataRow = numericRows.find(
    (row) => row === typicalRow || row.cells.filter(isNumber).length >= MIN_NUMBERS_OF_DATA,
  );
  return {
    header: null,
    units: [],
    headerLine: null,
    firstLine: firstDataRow?.line ?? 1,
    headerScore: 0,
    width: typicalRow ? widthOf(typicalRow) : 0,
    regularShare: typicalRow ? countLike(typicalRow) / rows.length : 0,
  };
}

function headingsOf(row: SheetRow, tableWidth: number): string[] {
  // A comment mark that stands by itself heads no column.
  const hasCommentMark = COMMENT_MARK.test(row.cells[0]!) && widthOf(row) > tableWidth;
  const end = Math.max(widthOf(row), tableWidth);
  const cells = row.cells.slice(hasCommentMark ? 1 : 0, end);
  return cells.length > tableWidth ? rejoinUnits(cells) : cells;
}

function candidateAt(rows: SheetRow[], index: number, tableWidth: number): HeaderCandidate {
  const row = rows[index]!;
  const nextRow = rows[index + 1];
  const joinedHeadings = nextRow ? joinHeaderRows(row, nextRow) : null;
  const unitsRow = nextRow && isUnitsRow(nextRow) ? nextRow : null;
  const lastHeaderIndex = unitsRow || joinedHeadings ? index + 1 : index;
  const body = rows.slice(lastHeaderIndex + 1, index + SAMPLE_ROWS);

  const headings = joinedHeadings ?? headingsOf(row, tableWidth);
  const header = lacksRowNameHeading(headings, body) ? ['', ...headings] : headings;
  const units = unitsRow?.cells ?? [];
  return {
    header,
    units,
    headerLine: row.line,
    firstLine: rows[lastHeaderIndex]!.line + 1,
    headerScore: scoreHeader(header, units, body, index === 0),
  };
}

/** Of a title and a header with the same score, the header comes later, but before the data. */
function bestCandidate(
  candidates: HeaderCandidate[],
  rows: SheetRow[],
): HeaderCandidate | undefined {
  const firstDataRow = rows.find((row) => !mayBeHeader(row) && row.cells.some(isNumber));
  const firstDataLine = firstDataRow?.line ?? 0;
  return greatest(candidates, ({ headerScore, firstLine }) => {
    const tieBreak = firstLine <= firstDataLine ? firstLine / 1e9 : 0;
    return headerScore + tieBreak;
  });
}

/** Whether a row lies above the data and has a heading for every column, recognised or not. */
function headsEveryColumn({ header, firstLine }: HeaderCandidate, table: TableLayout): boolean {
  return (
    firstLine <= table.firstLine &&
    table.width > 1 &&
    header.length === table.width &&
    header.every((cell) => cell.trim() !== '')
  );
}

function detectHeader(firstRows: SheetRow[]): TableLayout {
  const rows = sampleOf(firstRows);
  const table = headerlessLayout(rows);
  const candidates = rows.slice(0, MAX_TITLE_ROWS).flatMap((row, index) => {
    const isCandidate = row.cells.length <= MAX_COLUMNS && mayBeHeader(row);
    return isCandidate ? [candidateAt(rows, index, table.width)] : [];
  });
  const best = bestCandidate(candidates, rows);
  if (best && best.headerScore > 0) return { ...table, ...best };
  const unrecognised = candidates.findLast((candidate) => headsEveryColumn(candidate, table));
  return { ...table, ...unrecognised };
}

/** `headerLine` is the user's choice, if there is one. A blank line stands for the next that is not. */
export function findHeader(firstRows: SheetRow[], headerLine?: number | null): TableLayout {
  if (headerLine === undefined) return detectHeader(firstRows);
  const rows = sampleOf(firstRows.filter(({ line }) => line >= (headerLine ?? 1)));
  const table = headerlessLayout(rows);
  if (headerLine === null || rows.length === 0) return { ...table, firstLine: headerLine ?? 1 };
  return { ...table, ...candidateAt(rows, 0, table.width) };
}

/** Leaves out the header, and marks what lies above the table. */
export function withoutHeader(
  rows: SheetRow[],
  { headerLine, firstLine }: TableLayout,
): SheetRow[] {
  if (rows.length === 0 || rows[0]!.line >= firstLine) return rows;
  const titleRows = rows
    .filter((row) => row.line < (headerLine ?? firstLine) && !isBlank(row))
    .map(({ line }) => passedOverRow(line, 'it is above the table'));
  return [...titleRows, ...rows.filter(({ line }) => line >= firstLine)];
}
