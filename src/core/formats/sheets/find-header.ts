// Finds where a table starts among the first rows of a file, below any title.
import { leastBy } from '../../collections';
import { JUDGED_CHARACTERS, MISSING } from '../tables/column-values';
import { hasColumn, indexesOf } from '../tables/columns';
import { headingOf, unitNamed } from '../tables/headings';
import { namedColumns } from '../tables/named-columns';
import { type Row, isBlank } from '../text/csv';
import { roughNumber } from '../text/numbers';
import { readMoment } from '../text/times';

export interface Layout {
  header: string[] | null;
  units: string[];
  /** The line of the first row of data. */
  firstLine: number;
  /** How many of the columns were recognised by name; 0 if the header makes no table. */
  recognised: number;
  /** The usual number of cells, and the share of the rows that have it. */
  width: number;
  evenness: number;
}

/** As many as the anchors of an import, and some. */
export const MAX_COLUMNS = 2100;
const MAX_TITLE_ROWS = 50;
const JUDGED_ROWS = 40;

const isNumber = (cell: string): boolean => roughNumber(cell) !== null;

function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

/** A heading may be a number, such as a distance, but never a level or a time. */
function mayBeHeader({ cells }: Row): boolean {
  const isData = (cell: string): boolean =>
    /(^|[\s(,;])[-−]\d\d|[=:]\s*[-−]\d/.test(cell) ||
    (/\d:\d\d/.test(cell) && !/(\w\w:){4}/.test(cell) && readMoment(cell, true) !== null);
  return !cells.some(isData) && cells.some((cell) => /\p{L}/u.test(cell) && !isNumber(cell));
}

/** A dash stands for no unit. */
function isUnitsRow(row: Row | undefined): row is Row {
  const hasUnit = row?.cells.some(
    (cell) => unitNamed(cell) || /^[-–—[\]() ]*[-–—][\]) ]*$/.test(cell),
  );
  return Boolean(hasUnit && !row!.cells.some((cell) => /\d/.test(cell)));
}

function recognisedIn(header: string[], units: string[], body: Row[], isOnlyRow: boolean): number {
  const columns = namedColumns(header, units, body);
  const named = header.filter((cell, at) => columns[at]!.name && headingOf(cell).name).length;
  const levels = indexesOf(columns, 'rssi');
  const isTable =
    levels.length > 0 ||
    (hasColumn(columns, 'anchor', 'point') &&
      hasColumn(columns, 'x', 'xy', 'anchor_x', 'anchor_xy'));
  // A title may hold the word RSSI too, but the rows below it are wider, or have no level there.
  const fits = (row: Row): boolean =>
    widthOf(row) <= header.length &&
    levels.some((at) => isNumber(row.cells[at] ?? '') || MISSING.test(row.cells[at] ?? '?'));
  const isSure = named >= 2 && header.length >= 2;
  if (body.length === 0 && !isSure && !isOnlyRow) return 0;
  if (!isTable || (!isSure && body.filter(fits).length < body.length / 2)) return 0;
  // With no known heading, only the row just above the numbers can be their header.
  if (
    named === 0 &&
    (!body[0] ||
      !fits(body[0]) ||
      widthOf(body[0]) > widthOf({ line: 0, cells: header }) ||
      header.some(isNumber))
  )
    return 0;
  return named + 0.5;
}

export function findLayout(given: Row[]): Layout {
  const rows = given
    .filter((row) => !isBlank(row))
    .slice(0, MAX_TITLE_ROWS + JUDGED_ROWS)
    .map((row) => ({ ...row, cells: row.cells.map((cell) => cell.slice(0, JUDGED_CHARACTERS)) }));
  const numeric = rows.filter(({ cells }) => cells.some(isNumber));
  const widths = new Map(numeric.map((row) => [row, widthOf(row)]));
  const alike = (row: Row): number =>
    numeric.filter((other) => widths.get(other) === widths.get(row)).length;
  const usual = leastBy(numeric, (row) => -alike(row) - widthOf(row) / 1e4);
  const shape = {
    width: usual ? widthOf(usual) : 0,
    evenness: usual ? alike(usual) / rows.length : 0,
  };

  const candidates = rows.slice(0, MAX_TITLE_ROWS).flatMap((row, index): Layout[] => {
    if (row.cells.length > MAX_COLUMNS || !mayBeHeader(row)) return [];
    const next = rows[index + 1];
    const units = isUnitsRow(next) ? next : null;
    const body = rows.slice(index + (units ? 2 : 1), index + JUDGED_ROWS);
    // A comment mark that stands by itself is no column.
    const from = Number(/^[#%]$/.test(row.cells[0]!) && widthOf(row) > shape.width);
    const header = row.cells.slice(
      from,
      Math.max(widthOf(row), Math.min(row.cells.length, shape.width)),
    );
    const recognised = recognisedIn(header, units?.cells ?? [], body, index === 0);
    return [
      {
        ...shape,
        header,
        units: units?.cells ?? [],
        firstLine: (units ?? row).line + 1,
        recognised,
      },
    ];
  });
  const best = leastBy(candidates, ({ recognised }) => -recognised);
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
