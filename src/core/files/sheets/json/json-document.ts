// A file that is one JSON value. Record numbers serve as its sheets' line numbers.
import { group as groupBy, range } from 'd3-array';
import { type Outcome, fail, succeed } from '../../../common/outcome';
import { formatInteger } from '../../../common/text';
import type { InputFile } from '../../file';
import type { SheetRow } from '../../text/csv';
import { openGrid } from '../grid';
import { type Sheet, BATCH_ROWS } from '../sheet';
import { type TextSource, joinPieces } from '../text-source';
import { type FlatRecord, flattenJson, parseJson } from './flatten-json';
import { RecordTables } from './record-tables';

const MAX_JSON_BYTES = 3e7;
const MAX_TABLES = 1000;
const MAY_BE_JSON = /^\s*(\[\s*[-{["\d]|\{\s*["}])/;
/** No log starts like this, whereas `[12:00:01]` and `{"rssi": -50}` may start one. */
const MUST_BE_JSON = /^\s*(\[\s*\{\s*"|\{\s*\n\s*")/;
/** An object that ends its line, with more lines after it. */
const FIRST_OF_JSON_LINES = /^\s*\{.*\},?[ \t]*\n\s*\S/;

async function sheetsOf(
  tables: RecordTables,
  name: string,
  records: FlatRecord[],
): Promise<Sheet[]> {
  const header = tables.headerOf(name);
  const details = { format: 'JSON', part: tables.partOf(name) };
  const rowAt = (index: number): SheetRow => tables.rowOf(records[index]!, index + 1);
  // A bare list of lists is laid out as a worksheet is, perhaps with a header in its first row.
  const isGrid = header.every((heading, index) => heading === String(index + 1));
  if (isGrid) return openGrid(range(records.length).map(rowAt), details);
  async function* rows(): AsyncGenerator<SheetRow[]> {
    const batchRows = Math.ceil(BATCH_ROWS / header.length);
    for (const start of range(0, records.length, batchRows)) {
      yield range(start, Math.min(start + batchRows, records.length)).map(rowAt);
    }
  }
  return [{ ...details, isCapture: false, header, rows }];
}

/** Null for a file that is no JSON document, and a failure for one that is meant to be but is not read. */
export async function openJsonDocument(
  file: InputFile,
  source: TextSource,
): Promise<Outcome<Sheet[]> | null> {
  const { sample } = source;
  if (!MAY_BE_JSON.test(sample) || FIRST_OF_JSON_LINES.test(sample)) return null;
  const isMeantAsJson = MUST_BE_JSON.test(sample) || /\.json$/i.test(file.name);
  if (file.size > MAX_JSON_BYTES) {
    const message = `${file.name} is over ${MAX_JSON_BYTES / 1e6} MB, which is more than Baliza reads as JSON. Save it as CSV, or as one JSON record on each line.`;
    return isMeantAsJson ? fail('too-large', message) : null;
  }
  const text = await joinPieces(source.pieces());
  let json: unknown;
  try {
    json = parseJson(text);
  } catch (error) {
    const message = `${file.name} is not valid JSON, so its structure cannot be read: ${(error as Error).message}. Mend it, or save it again.`;
    return isMeantAsJson ? fail('damaged-file', message) : null;
  }

  const records = flattenJson(json);
  const tables = new RecordTables();
  for (const record of records) tables.addHeadings(record);
  if (tables.names.length > MAX_TABLES) {
    const message = `${file.name} has over ${formatInteger(MAX_TABLES)} different lists. Save its readings as one list, or as CSV.`;
    return fail('too-large', message);
  }
  const sheets: Sheet[] = [];
  for (const [name, tableRecords] of groupBy(records, ({ table }) => table)) {
    sheets.push(...(await sheetsOf(tables, name, tableRecords)));
  }
  return succeed(sheets);
}
