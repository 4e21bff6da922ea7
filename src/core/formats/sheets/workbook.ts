// Excel workbooks, each of whose worksheets is a table. They are read in memory.
import { strFromU8, zipSync } from 'fflate';
import { sum } from '../../statistics';
import { type ZipEntry, bytesOf } from '../archive/zip';
import { type InputFile, Refusal } from '../file';
import { type Row, isBlank } from '../text/csv';
import { findLayout } from './find-header';
import { type Sheet, unusable } from './sheet';

const MAX_XML_BYTES = 3e8;
const MAX_CELLS = 2e7;
const BATCH_ROWS = 5000;

function tooLarge({ name }: InputFile): Refusal {
  return new Refusal(
    'too-large',
    `${name} is larger than Baliza reads as a workbook. Save its sheets as CSV.`,
  );
}

function unreadable({ name }: InputFile): Refusal {
  return new Refusal(
    'damaged-file',
    `${name} cannot be read as a workbook. Save it again, or as CSV.`,
  );
}

/** The library lays a sheet out in full, so one cell in its far corner would take all memory. */
function checkSpan(file: InputFile, xml: Uint8Array): void {
  let [rows, columns] = [0, 1];
  for (const [, , place] of strFromU8(xml, true).matchAll(
    /[^\w](?:r|dimension\s+ref)\s*=\s*(["'])([^"']*)/g,
  )) {
    const [, letters, digits] = /^(?:[A-Z]+\d+:)?([A-Z]*)(\d+)$/.exec(place!) ?? [];
    if (digits === undefined) throw unreadable(file);
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters!].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows * columns > MAX_CELLS) throw tooLarge(file);
}

function textOf(cell: unknown): string {
  if (typeof cell !== 'object' || cell === null) return String(cell ?? '');
  // A workbook's dates have no zone.
  return String(JSON.parse(JSON.stringify(cell)) ?? '').replace('Z', '');
}

function sheetOf(all: Row[], part: string | undefined): Sheet {
  const { header, units, firstLine } = findLayout(all.slice(0, 500));
  const body = all.slice(firstLine - 1);
  return {
    format: 'Excel worksheet',
    part,
    isCapture: false,
    header,
    units,
    async *rows() {
      for (let at = 0; at < body.length; at += BATCH_ROWS) yield body.slice(at, at + BATCH_ROWS);
    },
  };
}

export async function openWorkbook(file: InputFile, entries: ZipEntry[]): Promise<Sheet[]> {
  const parts = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (sum(parts.map(({ size }) => size)) > MAX_XML_BYTES) throw tooLarge(file);
  // Expanded here, where sizes and checksums are checked, and handed on uncompressed.
  const expanded: Record<string, Uint8Array> = {};
  for (const entry of parts) {
    const bytes = (expanded[entry.name] = await bytesOf(entry));
    if (/worksheets\/[^/]+$/.test(entry.name)) checkSpan(file, bytes);
  }
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const worksheets = await readWorkbook(zipSync(expanded, { level: 0 }).buffer).catch(() => {
    throw unreadable(file);
  });
  const filled = worksheets
    .map(({ sheet, data }) => ({
      sheet,
      rows: data.map((cells, at) => ({ line: at + 1, cells: cells.map(textOf) })),
    }))
    .filter(({ rows }) => !rows.every(isBlank));
  if (filled.length === 0)
    return [unusable('Excel workbook', 'empty-file', `${file.name} is empty. Save it again.`)];
  return filled.map(({ sheet, rows }) => sheetOf(rows, filled.length > 1 ? sheet : undefined));
}
