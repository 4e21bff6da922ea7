// A record on each line, as JSON or as `name=value` pairs.
import { group as groupBy } from 'd3-array';
import { tidyLine } from '../../../field/decoding/line-decoder';
import { type NamedValue, pairsIn } from '../../../field/protocols/text/named-values';
import { splitTimestamp } from '../../../field/protocols/text/text-lines';
import type { InputFile } from '../../file';
import { hasColumn } from '../../tables/columns';
import { lengthsInName } from '../../tables/lengths';
import { namedColumns } from '../../tables/named-columns';
import { type SheetRow, readLines } from '../../text/csv';
import { type Sheet, skippedRow } from '../sheet';
import type { TextSource } from '../text-source';
import { type FlatRecord, flattenJson, parseJson } from './flatten-json';
import { RecordTables } from './record-tables';

const SAMPLE_LINES = 500;
/** The headings are gathered from so much of a file, since a preview cannot wait for all of it. */
const MAX_SURVEYED_CHARACTERS = 1e7;
const MAX_TABLES = 50;
const LEVEL = /[-−]\d\d/;
/** The space in `2 m`, which would otherwise end the value. */
const SPACE_BEFORE_UNIT = /(?<=\d) (?=[cm]?m\b)/g;

function recordsOfLine(line: string): FlatRecord[] {
  const { stamp, rest } = splitTimestamp(tidyLine(line));
  const timeFields: NamedValue[] = stamp ? [['time', stamp]] : [];
  if (rest.startsWith('{"') || rest.startsWith('{ "')) {
    try {
      return flattenJson(parseJson(rest.replace(/,$/, '')), timeFields);
    } catch {
      return [];
    }
  }
  const pairs = pairsIn(rest.replace(SPACE_BEFORE_UNIT, ''));
  return pairs.length > 1 ? [{ table: '', fields: [...timeFields, ...pairs] }] : [];
}

/**
 * Whether the lines say where they were measured, or hold lists of readings. A board's own lines do
 * neither, and are read as a log.
 */
export function saysMoreThanLog(file: InputFile, { sampleLines }: TextSource): boolean {
  const linesWithLevels = sampleLines.slice(0, SAMPLE_LINES).filter((line) => LEVEL.test(line));
  const recordsByLine = linesWithLevels.map(recordsOfLine).filter((records) => records.length > 0);
  if (recordsByLine.length <= linesWithLevels.length / 2) return false;
  const records = recordsByLine.flat();
  const tables = new RecordTables();
  for (const record of records) tables.addHeadings(record);
  const nameHasDistance = [file.name, file.folder].some(
    (name) => lengthsInName(name).distancesM.length > 0,
  );
  return [...groupBy(records, ({ table }) => table)].some(([table, tableRecords]) => {
    const rows = tableRecords.slice(0, SAMPLE_LINES).map((record) => tables.rowOf(record, 0));
    const columns = namedColumns(tables.headerOf(table), [], rows);
    const hasPlaces =
      hasColumn(columns, 'point', 'x', 'xy', 'latitude') ||
      (hasColumn(columns, 'distance') && !nameHasDistance);
    return hasColumn(columns, 'rssi') && (hasPlaces || table !== '');
  });
}

async function surveyTables(source: TextSource): Promise<RecordTables> {
  const tables = new RecordTables();
  let characters = 0;
  for await (const lines of readLines(source.name, source.pieces())) {
    for (const { cells } of lines) {
      for (const record of recordsOfLine(cells[0]!)) {
        if (tables.names.length < MAX_TABLES) tables.addHeadings(record);
      }
      characters += cells[0]!.length;
    }
    if (characters > MAX_SURVEYED_CHARACTERS) break;
  }
  return tables;
}

/** A sheet for each kind of list in the lines. The first answers for the lines that fit none. */
export async function openRecordLines(source: TextSource): Promise<Sheet[] | null> {
  const tables = await surveyTables(source);
  const { names } = tables;
  if (names.length === 0) return null;
  return names.map((name, index) => {
    const isOwn = ({ table }: FlatRecord): boolean =>
      table === name || (index === 0 && !names.includes(table));
    const rowsOfLine = ({ line, cells: [text = ''] }: SheetRow): SheetRow[] => {
      if (text.trim() === '') return [];
      const records = recordsOfLine(text);
      if (records.length === 0 && index === 0) return [skippedRow(line, 'it holds no reading')];
      return records.filter(isOwn).map((record) => tables.rowOf(record, line));
    };
    return {
      format: 'Lines of named values',
      part: tables.partOf(name),
      isCapture: false,
      header: tables.headerOf(name),
      async *rows() {
        for await (const lines of readLines(source.name, source.pieces())) {
          yield lines.flatMap(rowsOfLine);
        }
      },
    };
  });
}
