// Finds where a table starts among the first rows of a file, below any title.
import { least, range } from 'd3-array';
import { ColumnValues, JUDGED_CHARACTERS, MISSING_VALUE } from '../tables/column-values';
import { hasColumn, indexesOf } from '../tables/columns';
import { parseHeading, unitNamed } from '../tables/headings';
import { namedColumns } from '../tables/named-columns';
import { type SheetRow, isBlank } from '../text/csv';
import { parseNumberLeniently } from '../text/numbers';
import { parseTimestamp } from '../text/times';

export interface HeaderLocation {
  header: string[] | null;
  units: string[];
  /** The line of the first row of data. */
  firstLine: number;
  /** About how many of the columns were recognised by name; 0 if the header makes no table. */
  recognised: number;
  /** The usual number of cells, and the share of the rows that have it. */
  width: number;
  evenness: number;
}

/** As many as the anchors of an import, and some. */
export const MAX_COLUMNS = 2100;
const MAX_TITLE_ROWS = 50;
const JUDGED_ROWS = 40;
const MOST_WORDS = 5;
const PLACES = ['x', 'xy', 'anchor_x', 'anchor_xy'] as const;
/** The worth of known headings whose rows do not suit them. */
const MISFIT = 0.25;

const isNumber = (cell: string): boolean => parseNumberLeniently(cell) !== null;

function widthOf({ cells }: SheetRow): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

/** A heading may be a number, such as a distance, but never a level or a time. */
function mayBeHeader({ cells }: SheetRow): boolean {
  const isData = (cell: string): boolean =>
    /(^|[\s(,;])[-−]\d\d|[=:]\s*[-−]\d/.test(cell) ||
    (/\d:\d\d/.test(cell) && !/(\w\w:){4}/.test(cell) && parseTimestamp(cell, true) !== null);
  return !cells.some(isData) && cells.some((cell) => /\p{L}/u.test(cell) && !isNumber(cell));
}

/** A dash stands for no unit. */
function isUnitsRow(row: SheetRow | undefined): row is SheetRow {
  const hasUnit = row?.cells.some(
    (cell) => unitNamed(cell) || /^[-–—[\]() ]*[-–—][\]) ]*$/.test(cell),
  );
  return Boolean(hasUnit && !row!.cells.some((cell) => /\d/.test(cell)));
}

/** What a row is worth as a header: 0 if it makes no table, and under 1 if it names nothing. */
function recognisedIn(
  header: string[],
  units: string[],
  body: SheetRow[],
  isOnlyRow: boolean,
): number {
  const columns = namedColumns(header, units, body);
  // A sentence that mentions a level is more likely a title.
  const named = header.filter(
    (cell, at) =>
      columns[at]!.name && parseHeading(cell).name && cell.split(' ').length <= MOST_WORDS,
  ).length;
  const levels = indexesOf(columns, 'rssi');
  const places = PLACES.flatMap((name) => indexesOf(columns, name));
  if (levels.length === 0 && !(hasColumn(columns, 'anchor', 'point') && places.length > 0))
    return 0;
  // A title may hold the word RSSI too, but the rows below it are wider, or have no level there.
  const fits = (row: SheetRow): boolean =>
    widthOf(row) <= header.length &&
    (levels.length > 0
      ? levels.some(
          (at) => isNumber(row.cells[at] ?? '') || MISSING_VALUE.test(row.cells[at] ?? '?'),
        )
      : places.some((at) => /\d/.test(row.cells[at] ?? '')));
  const isSure = named >= 2;
  if (body.length === 0 && !isSure && !isOnlyRow) return 0;
  if (body.filter(fits).length < body.length / 2) return isSure ? MISFIT : 0;
  // With no known heading, only the row just above the numbers can be their header.
  const isJustAbove = body[0] && fits(body[0]) && !header.some(isNumber);
  return named > 0 || isJustAbove ? named + 0.5 : 0;
}

/** R and pandas give their column of row names no heading. */
function lacksFirst(header: string[], body: SheetRow[]): boolean {
  const isWider = body.length > 1 && body.every((row) => widthOf(row) === header.length + 1);
  const levels = isWider ? indexesOf(namedColumns(['', ...header], [], body), 'rssi') : [];
  return (
    levels.some((at) => new ColumnValues(body, at).isLevels) &&
    new ColumnValues(body, 0).distinct === body.length
  );
}

/** “RSSI (dBm)” in a merged cell, above the names of the anchors. Null for any other two rows. */
function joined(upper: SheetRow, lower: SheetRow | undefined): string[] | null {
  if (!lower || !mayBeHeader(lower) || isUnitsRow(lower)) return null;
  const [above, below] = [upper, lower].map(({ cells }) =>
    range(Math.max(widthOf(upper), widthOf(lower))).map((at) => cells[at]?.trim() ?? ''),
  ) as [string[], string[]];
  const isStaggered = above[0] && !below[0] && below.some((cell, at) => cell && !above[at]);
  if (!isStaggered || above.filter(Boolean).length < 2) return null;
  return below.map((own, at) => {
    const over = own ? above.slice(0, at + 1).findLast(Boolean)! : above[at]!;
    const [, words, unit = ''] = /^(.*?)\s*([([].*)?$/s.exec(over)!;
    return own ? `${words} ${own} ${unit}`.trim() : over;
  });
}

/** Blanks part `Distance (m)` as they part the columns. */
function withUnitsJoined(cells: string[]): string[] {
  const isUnit = (cell = ''): boolean => /^[([].*[)\]]$/.test(cell) && unitNamed(cell) !== null;
  return cells.flatMap((cell, at) => {
    if (isUnit(cell) && at > 0) return [];
    return isUnit(cells[at + 1]) ? `${cell} ${cells[at + 1]}` : cell;
  });
}

export function findHeader(given: SheetRow[]): HeaderLocation {
  const rows = given
    .filter((row) => !isBlank(row))
    .slice(0, MAX_TITLE_ROWS + JUDGED_ROWS)
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.slice(0, JUDGED_CHARACTERS)) }));
  const numeric = rows.filter(({ cells }) => cells.some(isNumber));
  const widths = new Map(numeric.map((row) => [row, widthOf(row)]));
  const alike = (row: SheetRow): number =>
    numeric.filter((other) => widths.get(other) === widths.get(row)).length;
  const usual = least(numeric, (row) => -alike(row) - widthOf(row) / 1e4);
  const shape = {
    width: usual ? widthOf(usual) : 0,
    evenness: usual ? alike(usual) / rows.length : 0,
  };

  const candidates = rows.slice(0, MAX_TITLE_ROWS).flatMap((row, index): HeaderLocation[] => {
    if (row.cells.length > MAX_COLUMNS || !mayBeHeader(row)) return [];
    const twoRows = joined(row, rows[index + 1]);
    const next = rows[index + 1];
    const units = isUnitsRow(next) ? next : null;
    const body = rows.slice(index + (units || twoRows ? 2 : 1), index + JUDGED_ROWS);
    // A comment mark that stands by itself is no column.
    const from = Number(/^[#%]$/.test(row.cells[0]!) && widthOf(row) > shape.width);
    const cells = row.cells.slice(
      from,
      Math.max(widthOf(row), Math.min(row.cells.length, shape.width)),
    );
    const own = twoRows ?? (cells.length > shape.width ? withUnitsJoined(cells) : cells);
    const header = lacksFirst(own, body) ? ['', ...own] : own;
    const recognised = recognisedIn(header, units?.cells ?? [], body, index === 0);
    const firstLine = (units || twoRows ? next! : row).line + 1;
    return [{ ...shape, header, units: units?.cells ?? [], firstLine, recognised }];
  });
  // Of a title and a header that are worth the same, the header comes later, but before the data.
  const dataLine = rows.find((row) => !mayBeHeader(row) && row.cells.some(isNumber))?.line ?? 0;
  const best = least(
    candidates,
    ({ recognised, firstLine }) => -recognised - (firstLine <= dataLine ? firstLine / 1e9 : 0),
  );
  if (best?.recognised) return best;
  const firstLine = usual?.line ?? 1;
  const above = candidates.findLast(
    (each) =>
      each.firstLine <= firstLine &&
      each.header!.length === shape.width &&
      shape.width > 1 &&
      each.header!.every((cell) => cell.trim() !== ''),
  );
  return above ?? { ...shape, header: null, units: [], firstLine, recognised: 0 };
}
