// Excel workbooks, each of whose worksheets is a table. They are read in memory.
import { strFromU8, zipSync } from 'fflate';
import type { Problem } from '../../common/outcome';
import { sum } from '../../maths/statistics';
import type { ZipEntry } from '../archive/zip';
import { type InputFile, ProblemError } from '../file';
import { type SheetRow, isBlank } from '../text/csv';
import { findHeader } from './find-header';
import { type Sheet, rowsFromMemory, unreadableSheet } from './sheet';
import { splitIntoTables } from './split-tables';

interface Worksheet {
  name: string;
  rows: SheetRow[];
}

interface ExpandedParts {
  bytesByName: Record<string, Uint8Array>;
  hasBareFormulas: boolean;
}

const HEADER_SEARCH_ROWS = 500;
const MAX_XML_BYTES = 3e8;
const MAX_CELLS = 2e7;
/** Beyond so many rows, a worksheet is taken for one plain table. */
const MAX_SPLIT_ROWS = 50_000;
/** A formula that a program wrote, and that no spreadsheet has yet calculated. */
const BARE_FORMULA = /<\/f>\s*(?:<v\s*\/>|<v><\/v>)?\s*<\/c>/;
/** The `r` attribute of a `<row>` or `<c>` element, such as `12` or `B12`. */
const ROW_OR_CELL_REFERENCE = /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r\s*=\s*(["'])([^"']*)/g;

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

/** The library lays a sheet out in full, so one cell in its far corner would take all memory. */
function checkSpan(file: InputFile, xml: string): void {
  let lastRow = 0;
  let lastColumn = 1;
  for (const [, , reference = ''] of xml.matchAll(ROW_OR_CELL_REFERENCE)) {
    const [, letters = '', digits] = /^([A-Z]*)(\d+)$/.exec(reference) ?? [];
    if (digits === undefined) throw unreadable(file);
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

function tablesIn(allRows: SheetRow[], details: Pick<Sheet, 'part' | 'notes'>): Sheet[] {
  const { header, units, firstLine, headerScore } = findHeader(
    allRows.slice(0, HEADER_SEARCH_ROWS),
  );
  const rows = rowsFromMemory(allRows.slice(firstLine - 1));
  const sheet = { ...details, format: 'Excel worksheet', isCapture: false, header, units, rows };
  return allRows.length > MAX_SPLIT_ROWS ? [sheet] : splitIntoTables(sheet, allRows, headerScore);
}

function bareFormulasNote({ name }: InputFile): Problem {
  const message = `${name} has formulas whose results were not saved, and their cells are read as empty. Open it in a spreadsheet and save it again.`;
  return { kind: 'bare-formulas', message };
}

export async function openWorkbook(file: InputFile, entries: ZipEntry[]): Promise<Sheet[]> {
  const parts = await expandParts(file, entries);
  const worksheets = await readWorksheets(file, parts);
  const filledWorksheets = worksheets.filter(({ rows }) => !rows.every(isBlank));
  if (filledWorksheets.length === 0) {
    return [
      unreadableSheet('Excel workbook', 'empty-file', `${file.name} is empty. Save it again.`),
    ];
  }
  const notes = parts.hasBareFormulas ? [bareFormulasNote(file)] : [];
  return filledWorksheets.flatMap(({ name, rows }) =>
    tablesIn(rows, { part: filledWorksheets.length > 1 ? name : undefined, notes }),
  );
}
