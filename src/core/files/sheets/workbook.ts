// Excel workbooks, each of whose worksheets is a table. They are read in memory.
import { strFromU8, zipSync } from 'fflate';
import type { Problem } from '../../common/outcome';
import { sum } from '../../maths/statistics';
import type { ZipEntry } from '../archive/zip';
import { type InputFile, ProblemError } from '../file';
import { type SheetRow, isBlank } from '../text/csv';
import { openGrid } from './grid';
import type { Sheet } from './sheet';

interface Worksheet {
  name: string;
  rows: SheetRow[];
}

export interface OpenWorkbook {
  sheets: Sheet[];
  emptyWorksheetNames: string[];
}

interface ExpandedParts {
  bytesByName: Record<string, Uint8Array>;
  hasBareFormulas: boolean;
}

const MAX_XML_BYTES = 3e8;
const MAX_CELLS = 2e7;
/** Excel's own limit. */
const MAX_ROWS = 2 ** 20;
/** A formula that a program wrote, and that no spreadsheet has yet calculated. */
const BARE_FORMULA = /<\/f>\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/c>/;
/**
 * Captures the `r` attribute of a `<row>` or `<c>` element, such as `12` or `B12`, and then the
 * start of the cell's content, if it has any.
 */
const ROW_OR_CELL =
  /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'<>]*)[^<>]*(>\s*<(?:\w+:)?(?:v|f|is)\b)?/g;

function tooLarge({ name }: InputFile): ProblemError {
  return new ProblemError(
    'too-large',
    `${name} is larger than Baliza reads as a workbook. Save its sheets as CSV.`,
  );
}

function unreadable({ name }: InputFile): ProblemError {
  return new ProblemError(
    'damaged-file',
    `${name} cannot be read as a workbook. Save it again, or as CSV.`,
  );
}

/** A is 1, Z is 26 and AA is 27. */
function columnNumber(letters: string): number {
  return [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0);
}

/**
 * The library lays a sheet out in full, so one value in its far corner would take all memory. Cells
 * that are only styled cost nothing, and often reach the last row.
 */
function checkSpan(file: InputFile, xml: string): void {
  let lastRow = 0;
  let lastColumn = 1;
  for (const [, reference = '', content] of xml.matchAll(ROW_OR_CELL)) {
    const [, letters = '', digits] = /^([A-Z]*)(\d+)$/.exec(reference) ?? [];
    if (digits === undefined || Number(digits) > MAX_ROWS) throw unreadable(file);
    if (!content) continue;
    lastRow = Math.max(lastRow, Number(digits));
    lastColumn = Math.max(lastColumn, columnNumber(letters));
  }
  if (lastRow * lastColumn > MAX_CELLS) throw tooLarge(file);
}

function cellText(cell: unknown): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  // JSON gives a date in ISO 8601, or null if it is invalid. A workbook's dates have no zone.
  const isoDate: unknown = JSON.parse(JSON.stringify(cell));
  return String(isoDate ?? '').replace('Z', '');
}

/** The parts are expanded here, where sizes and checksums are checked, and not by the library. */
async function expandParts(file: InputFile, entries: ZipEntry[]): Promise<ExpandedParts> {
  const xmlEntries = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (sum(xmlEntries.map(({ size }) => size)) > MAX_XML_BYTES) throw tooLarge(file);
  const bytesByName: Record<string, Uint8Array> = {};
  let hasBareFormulas = false;
  for (const entry of xmlEntries) {
    const bytes = await entry.bytes();
    bytesByName[entry.name] = bytes;
    const isWorksheet = /worksheets\/[^/]+$/.test(entry.name);
    if (!isWorksheet) continue;
    const xml = strFromU8(bytes, true);
    checkSpan(file, xml);
    hasBareFormulas ||= BARE_FORMULA.test(xml);
  }
  return { bytesByName, hasBareFormulas };
}

async function readWorksheets(
  file: InputFile,
  { bytesByName }: ExpandedParts,
): Promise<Worksheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const uncompressedZip = zipSync(bytesByName, { level: 0 });
  const worksheets = await readWorkbook(uncompressedZip.buffer).catch(() => {
    throw unreadable(file);
  });
  // The library gives no data for a worksheet whose part it cannot find.
  if (worksheets.some(({ data }) => !data)) throw unreadable(file);
  return worksheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellText) })),
  }));
}

function bareFormulasNote({ name }: InputFile): Problem {
  const message = `${name} has formulas whose results were not saved, and their cells are read as empty. Open it in a spreadsheet and save it again.`;
  return { kind: 'bare-formulas', message };
}

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(({ name }) => name === 'xl/workbook.xml');
}

export async function openWorkbook(file: InputFile, entries: ZipEntry[]): Promise<OpenWorkbook> {
  const parts = await expandParts(file, entries);
  const worksheets = await readWorksheets(file, parts);
  const filled = worksheets.filter(({ rows }) => !rows.every(isBlank));
  if (filled.length === 0) {
    throw new ProblemError('empty-file', `${file.name} is empty. Save it again.`);
  }
  const notes = parts.hasBareFormulas ? [bareFormulasNote(file)] : [];
  const sheets: Sheet[] = [];
  for (const { name, rows } of filled) {
    const part = filled.length > 1 ? name : undefined;
    sheets.push(...(await openGrid(rows, { format: 'Excel worksheet', part, notes })));
  }
  const empty = worksheets.filter((worksheet) => !filled.includes(worksheet));
  return { sheets, emptyWorksheetNames: empty.map(({ name }) => name) };
}
