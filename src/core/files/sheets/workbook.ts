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

const MAX_XML_BYTES = 3e8;
const MAX_CELLS = 2e7;
/** Beyond so many rows, a worksheet is taken for one plain table. */
const ARRANGED_ROWS = 50_000;
/** A formula that a program wrote, and that no spreadsheet has yet worked out. */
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

function textOf(cell: unknown): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  // A workbook's dates have no zone.
  return String(JSON.parse(JSON.stringify(cell)) ?? '').replace('Z', '');
}

function sheetsOf(all: SheetRow[], common: Pick<Sheet, 'part' | 'notes'>): Sheet[] {
  const { header, units, firstLine, recognised } = findHeader(all.slice(0, 500));
  const [format, rows] = ['Excel worksheet', rowsFromMemory(all.slice(firstLine - 1))];
  const sheet = { ...common, format, isCapture: false, header, units, rows };
  return all.length > ARRANGED_ROWS ? [sheet] : splitIntoTables(sheet, all, recognised);
}

export async function openWorkbook(file: InputFile, entries: ZipEntry[]): Promise<Sheet[]> {
  const parts = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (sum(parts.map(({ size }) => size)) > MAX_XML_BYTES) throw tooLarge(file);
  // Expanded here, where sizes and checksums are checked, and handed on uncompressed.
  const expanded: Record<string, Uint8Array> = {};
  let hasBareFormulas = false;
  for (const entry of parts) {
    const bytes = (expanded[entry.name] = await entry.bytes());
    const xml = /worksheets\/[^/]+$/.test(entry.name) ? strFromU8(bytes, true) : '';
    checkSpan(file, xml);
    hasBareFormulas ||= BARE_FORMULA.test(xml);
  }
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const worksheets = await readWorkbook(zipSync(expanded, { level: 0 }).buffer).catch(() => {
    throw unreadable(file);
  });
  // The library gives no data for a worksheet whose part it cannot find.
  if (worksheets.some(({ data }) => !data)) throw unreadable(file);
  const filled = worksheets
    .map(({ sheet, data }) => ({
      sheet,
      rows: data.map((cells, at) => ({ line: at + 1, cells: cells.map(textOf) })),
    }))
    .filter(({ rows }) => !rows.every(isBlank));
  if (filled.length === 0)
    return [
      unreadableSheet('Excel workbook', 'empty-file', `${file.name} is empty. Save it again.`),
    ];
  const message = `${file.name} has formulas whose results were not saved, and their cells are read as empty. Open it in a spreadsheet and save it again.`;
  const notes: Problem[] = hasBareFormulas ? [{ kind: 'bare-formulas', message }] : [];
  return filled.flatMap(({ sheet, rows }) =>
    sheetsOf(rows, { part: filled.length > 1 ? sheet : undefined, notes }),
  );
}
