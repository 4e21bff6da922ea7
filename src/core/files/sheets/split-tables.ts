// Small sheets that are not one plain table: several below or beside each other, or one laid across.
import { range } from 'd3-array';
import { parseHeading } from '../tables/headings';
import { lengthsInName } from '../tables/lengths';
import { type SheetRow, isBlank } from '../text/csv';
import { findHeader } from './find-header';
import { type Sheet, rowsFromMemory } from './sheet';

const MAX_PARTS = 300;
const BARE_DISTANCE = /^\W*dist\p{L}*(?: ?\(m\))?\W*(\d+(?:[.,]\d+)?)\W*$/iu;

function textOf({ cells }: Pick<SheetRow, 'cells'>): string {
  return cells.join(' ').replace(/\s+/g, ' ').trim();
}

function partOf(sheet: Sheet, name: string, change: (rows: SheetRow[]) => SheetRow[]): Sheet {
  return {
    ...sheet,
    part: sheet.part === undefined ? name : `${sheet.part}, ${name}`,
    async *rows() {
      for await (const rows of sheet.rows()) yield change(rows);
    },
  };
}

/** A line such as “Distance: 2 m”, as a part's name; null for any other line. */
function lengthHeading(text: string): string | null {
  if (text.length > 60 || /(?<!-)[-−]\d\d(?![\d.,]*\s*c?m\b)/.test(text)) return null;
  const { distancesM, heightM } = lengthsInName(text);
  if (distancesM.length === 1 || heightM !== null) return text.replace(/^\W+|[^\w)]+$/g, '');
  return BARE_DISTANCE.test(text) ? text.replace(BARE_DISTANCE, '$1 m') : null;
}

/** Each section starts with a title above a repeat of the header, or with a line that gives its distance. */
function sections(sheet: Sheet, rows: SheetRow[]): Sheet[] {
  const header = sheet.header && !sheet.isCapture ? textOf({ cells: sheet.header }) : null;
  const hasOwnPlaces = sheet.header?.some((cell) =>
    ['distance', 'point', 'x', 'xy'].includes(parseHeading(cell).name ?? ''),
  );
  const texts = rows.map(textOf);
  const starts = rows.flatMap(({ line }, at) => {
    const isTitle = texts[at + 1] === header && !/[-−]\d\d/.test(texts[at]!);
    const name = (hasOwnPlaces ? null : lengthHeading(texts[at]!)) ?? (isTitle ? texts[at]! : null);
    return name === null ? [] : [{ name, line }];
  });
  const firstLevel = rows.find((_, at) => /(^|[\s:=(])[-−]\d\d/.test(texts[at]!));
  // A sketch that prints its estimate of the distance does so after a level, and often.
  const isSections =
    new Set(starts.map(({ name }) => name)).size > 1 &&
    starts.length <= Math.min(MAX_PARTS, rows.length / 3) &&
    starts[0]!.line < (firstLevel?.line ?? Infinity);
  if (!isSections) return [sheet];
  return starts.map(({ name, line }, at) => {
    const isOwn = (row: SheetRow): boolean =>
      row.line > line && row.line < (starts[at + 1]?.line ?? Infinity) && textOf(row) !== header;
    return partOf(sheet, name, (some) => some.filter(isOwn));
  });
}

/** The same headings come again to the right, perhaps past an empty column and below a title. */
function neighbours(sheet: Sheet, rows: SheetRow[]): Sheet[] | null {
  const header = sheet.header?.map((cell) => cell.trim()) ?? [];
  const starts = range(header.length).filter((at) => header[at] === header.find(Boolean));
  const headingsAt = (nth: number): string[] =>
    header.slice(starts[nth], starts[nth + 1]).filter(Boolean);
  const width = starts.length > 1 ? headingsAt(0).length : 0;
  if (width < 2 || starts.some((_, nth) => headingsAt(nth).join() !== headingsAt(0).join()))
    return null;
  const titles = rows[rows.findIndex((row) => textOf(row) === textOf({ cells: header })) - 1];
  const hasTitles = starts.every((at) => titles?.cells[at]?.trim());
  return starts.map((from, nth) => {
    const own = (cells: string[] = []): string[] => cells.slice(from, from + width);
    const name = hasTitles ? titles!.cells[from]!.trim() : `Table ${nth + 1}`;
    return {
      ...partOf(sheet, name, (some) => some.map((row) => ({ ...row, cells: own(row.cells) }))),
      header: own(header),
      units: own(sheet.units),
    };
  });
}

/** A table with its headings down the first column. Its columns are counted in place of lines. */
function transposed(sheet: Sheet, rows: SheetRow[]): Sheet[] | null {
  const given = rows.filter(({ cells }) => cells.filter(Boolean).length > 2);
  const [heading = '', ...distances] = given[0]?.cells ?? [];
  const isAcross =
    parseHeading(heading).name === 'distance' &&
    /^\s*\d/.test(distances[0]!) &&
    given.every(({ cells }) => /^\s*\p{L}/u.test(cells[0]!));
  if (!isAcross || given.length > MAX_PARTS) return null;
  const across = given[0]!.cells.map((_, at) => ({
    line: at + 1,
    cells: given.map(({ cells }) => cells[at] ?? ''),
  }));
  const { header, firstLine, recognised } = findHeader(across.slice(0, 100));
  if (recognised < 1 || firstLine !== 2) return null;
  const format = `${sheet.format}, laid across`;
  return [{ ...sheet, format, header, units: [], rows: rowsFromMemory(across.slice(1)) }];
}

/** `all` is every row of the file, with its titles, and `recognised` what its header is worth. */
export function splitIntoTables(sheet: Sheet, all: SheetRow[], recognised: number): Sheet[] {
  const rows = all.filter((row) => !isBlank(row));
  return (
    (recognised < 2 ? transposed(sheet, rows) : null) ??
    neighbours(sheet, rows) ??
    sections(sheet, rows)
  );
}
