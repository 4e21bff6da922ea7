// Small sheets that are not one plain table: several below or beside each other, or a transposed one.
import { max, range } from 'd3-array';
import { parseHeading } from '../tables/headings';
import { hasBound, lengthsInName } from '../tables/lengths';
import { type SheetRow, isBlank } from '../text/csv';
import { findHeader } from './find-header';
import { type Sheet, passedOverRow, rowsFromMemory, skippedRow } from './sheet';

interface SectionTitle {
  name: string;
  line: number;
}

const MAX_PARTS = 300;
const MAX_TITLE_CHARACTERS = 60;
const POINT_COLUMNS = ['distance', 'point', 'x', 'xy'];
/** `Distance: 2` or `Distance (m) 2`, with no unit after the number. */
const BARE_DISTANCE = /^\W*dist\p{L}*(?: ?\(m\))?\W*(\d+(?:[.,]\d+)?)\W*$/iu;
/** These three match a level such as `-57`. The second passes over `--10` and `-10 m`, the third `run-10`. */
const POSSIBLE_LEVEL = /[-−]\d\d/;
const LEVEL_BUT_NOT_LENGTH = /(?<!-)[-−]\d\d(?![\d.,]*\s*c?m\b)/;
const SEPARATE_LEVEL = /(^|[\s:=(])[-−]\d\d/;
const SURROUNDING_PUNCTUATION = /^\W+|[^\w)]+$/g;

function joinCells(cells: string[]): string {
  return cells.join(' ').replace(/\s+/g, ' ').trim();
}

function partOf(sheet: Sheet, name: string, select: (batch: SheetRow[]) => SheetRow[]): Sheet {
  return {
    ...sheet,
    part: sheet.part === undefined ? name : `${sheet.part}, ${name}`,
    async *rows() {
      for await (const batch of sheet.rows()) yield select(batch);
    },
  };
}

/** A part's name from a line such as “Distance: 2 m”; null for a line that gives no distance or height. */
function lengthTitle(text: string): string | null {
  if (text.length > MAX_TITLE_CHARACTERS || LEVEL_BUT_NOT_LENGTH.test(text)) return null;
  if (hasBound(text)) return text;
  const { distancesM, heightM } = lengthsInName(text);
  if (distancesM.length === 1 || heightM !== null) return text.replace(SURROUNDING_PUNCTUATION, '');
  return BARE_DISTANCE.test(text) ? text.replace(BARE_DISTANCE, '$1 m') : null;
}

function markSectionRow(row: SheetRow, title: SectionTitle, headerText: string | null): SheetRow {
  const { line, cells } = row;
  if (line === title.line) return passedOverRow(line, 'it is the title of a section');
  if (isBlank(row)) return row;
  if (line < title.line) return skippedRow(line, 'it is above the first section');
  return joinCells(cells) === headerText ? passedOverRow(line, 'it repeats the header') : row;
}

/** Each section starts with a title above a repeat of the header, or with a line that gives its distance. */
function splitVertically(sheet: Sheet, rows: SheetRow[]): Sheet[] | null {
  const headerText = sheet.header && !sheet.isCapture ? joinCells(sheet.header) : null;
  const hasPointColumn = sheet.header?.some((cell) =>
    POINT_COLUMNS.includes(parseHeading(cell).name ?? ''),
  );
  const lines = rows.map(({ line, cells }) => ({ line, text: joinCells(cells) }));
  const titles = lines.flatMap(({ line, text }, index): SectionTitle[] => {
    const name = hasPointColumn ? null : lengthTitle(text);
    if (name !== null) return [{ name, line }];
    const isAboveHeader = lines[index + 1]?.text === headerText;
    return isAboveHeader && !POSSIBLE_LEVEL.test(text) ? [{ name: text, line }] : [];
  });
  const distinctNames = new Set(titles.map(({ name }) => name));
  if (distinctNames.size < 2) return null;

  // A sketch may print its estimate of the distance. It does so often, and only after a level.
  const firstLevelLine = lines.find(({ text }) => SEPARATE_LEVEL.test(text))?.line ?? Infinity;
  const hasTooManyTitles = titles.length > Math.min(MAX_PARTS, rows.length / 3);
  if (hasTooManyTitles || titles[0]!.line >= firstLevelLine) return null;

  return titles.map((title, index) => {
    // The first section answers for whatever lies above it.
    const startLine = index === 0 ? 0 : title.line;
    const endLine = titles[index + 1]?.line ?? Infinity;
    return partOf(sheet, title.name, (batch) =>
      batch
        .filter((row) => row.line >= startLine && row.line < endLine)
        .map((row) => markSectionRow(row, title, headerText)),
    );
  });
}

/** The same headings come again to the right, perhaps past an empty column and below a title. */
function splitHorizontally(sheet: Sheet, rows: SheetRow[]): Sheet[] | null {
  const header = sheet.header?.map((cell) => cell.trim()) ?? [];
  const firstHeading = header.find(Boolean);
  const startColumns = range(header.length).filter((column) => header[column] === firstHeading);
  if (startColumns.length < 2) return null;
  const tableHeaders = startColumns.map((start, index) =>
    header.slice(start, startColumns[index + 1]).filter(Boolean),
  );
  const firstHeader = tableHeaders[0]!;
  const areAlike = tableHeaders.every((headings) => headings.join() === firstHeader.join());
  if (firstHeader.length < 2 || !areAlike) return null;

  const headerText = joinCells(header);
  const headerIndex = rows.findIndex(({ cells }) => joinCells(cells) === headerText);
  const titleRow = rows[headerIndex - 1];
  const titleAbove = (column: number): string => titleRow?.cells[column]?.trim() ?? '';
  const hasTitles = startColumns.every((column) => titleAbove(column) !== '');
  const bodyRows = rows.slice(headerIndex + 1);
  const isInUse = (column: number): boolean =>
    Boolean(header[column]) || bodyRows.some(({ cells }) => cells[column]?.trim());
  // Columns to the left of the first table, such as row numbers, go with every table.
  const sharedColumns = range(startColumns[0]!).filter(isInUse);
  const width = max(rows, ({ cells }) => cells.length)!;
  return startColumns.map((start, index) => {
    const ownColumns = range(start, startColumns[index + 1] ?? width).filter(isInUse);
    const columns = [...sharedColumns, ...ownColumns];
    const selectCells = (cells: string[] = []): string[] =>
      columns.map((column) => cells[column] ?? '');
    const name = hasTitles ? titleAbove(start) : `Table ${index + 1}`;
    const part = partOf(sheet, name, (batch) =>
      batch.flatMap((row) => {
        if (!row.skipReason) return { ...row, cells: selectCells(row.cells) };
        return index === 0 ? row : [];
      }),
    );
    return { ...part, header: selectCells(header), units: selectCells(sheet.units) };
  });
}

/** A table with its headings down the first column. Column numbers serve as its line numbers. */
function transposeTable(sheet: Sheet, rows: SheetRow[]): Sheet[] | null {
  const wideRows = rows.filter(({ cells }) => cells.filter(Boolean).length > 2);
  const [heading = '', firstValue = ''] = wideRows[0]?.cells ?? [];
  const startsWithDistances =
    parseHeading(heading).name === 'distance' && /^\s*\d/.test(firstValue);
  if (!startsWithDistances || wideRows.length > MAX_PARTS) return null;
  const everyRowHasHeading = wideRows.every(({ cells }) => /^\s*\p{L}/u.test(cells[0]!));
  if (!everyRowHasHeading) return null;

  const width = max(wideRows, ({ cells }) => cells.length)!;
  const transposed = range(width).map((column) => ({
    line: column + 1,
    cells: wideRows.map(({ cells }) => cells[column] ?? ''),
  }));
  const { header, firstLine, headerScore } = findHeader(transposed.slice(0, 100));
  if (headerScore < 1 || firstLine !== 2) return null;
  const format = `${sheet.format}, laid across`;
  const titleRows = rows
    .filter((row) => !wideRows.includes(row))
    .map(({ line }) => passedOverRow(line, 'it is above or below the table'));
  const allRows = rowsFromMemory([...titleRows, ...transposed.slice(1)]);
  return [{ ...sheet, format, header, units: [], layout: {}, rows: allRows }];
}

/** `allRows` includes the titles and the header. A plain table is returned as it is. */
export function splitIntoTables(sheet: Sheet, allRows: SheetRow[], headerScore: number): Sheet[] {
  const rows = allRows.filter((row) => !isBlank(row));
  const transposed = headerScore < 2 ? transposeTable(sheet, rows) : null;
  return transposed ?? splitHorizontally(sheet, rows) ?? splitVertically(sheet, rows) ?? [sheet];
}
