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

export interface TableLayout {
  header: string[] | null;
  units: string[];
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
}

/** Enough for a column for every anchor that an import may have, and some others. */
export const MAX_COLUMNS = 2100;
const MAX_TITLE_ROWS = 50;
const SAMPLE_ROWS = 40;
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
  return {
    header: null,
    units: [],
    firstLine: typicalRow?.line ?? 1,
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

function candidateAt(rows: SheetRow[], index: number, tableWidth: number): HeaderCandidate | null {
  const row = rows[index]!;
  if (row.cells.length > MAX_COLUMNS || !mayBeHeader(row)) return null;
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

export function findHeader(firstRows: SheetRow[]): TableLayout {
  const rows = sampleOf(firstRows);
  const table = headerlessLayout(rows);
  const candidates = rows
    .slice(0, MAX_TITLE_ROWS)
    .flatMap((_, index) => candidateAt(rows, index, table.width) ?? []);
  const best = bestCandidate(candidates, rows);
  if (best && best.headerScore > 0) return { ...table, ...best };
  const unrecognised = candidates.findLast((candidate) => headsEveryColumn(candidate, table));
  return { ...table, ...unrecognised };
}
