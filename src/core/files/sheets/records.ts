// JSON, and lines of `name=value` pairs, as tables whose headings are the names.
import { tidyLine } from '../../field/decoding/line-decoder';
import { type NamedValue, pairsIn } from '../../field/protocols/text/named-values';
import { splitTimestamp } from '../../field/protocols/text/text-lines';
import { hasColumn } from '../tables/columns';
import { namedColumns } from '../tables/named-columns';
import { quoted } from '../tables/row-parser';
import { type SheetRow, readLines } from '../text/csv';
import { MAX_COLUMNS } from './find-header';
import { type Sheet, rowsFromMemory } from './sheet';

const JUDGED_RECORDS = 500;
const MAX_DEPTH = 4;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** A record for each entry of the innermost lists, with the fields of whatever holds them. */
function recordsIn(
  value: unknown,
  name: string,
  outer: NamedValue[],
  depth: number,
): NamedValue[][] {
  if (depth > MAX_DEPTH) return [];
  if (Array.isArray(value)) return value.flatMap((each) => recordsIn(each, name, outer, depth + 1));
  if (typeof value !== 'object' || value === null) return [[...outer, [name, String(value ?? '')]]];
  const entries = Object.entries(value).slice(0, MAX_COLUMNS);
  const list = entries.find(([, inner]) => Array.isArray(inner));
  const fields = entries.flatMap(([key, inner]): NamedValue[] => {
    if (Array.isArray(inner)) return [];
    if (typeof inner !== 'object' || inner === null) return [[key, String(inner ?? '')]];
    return Object.entries(inner).map(([part, each]) => [`${key} ${part}`, String(each ?? '')]);
  });
  const all = [...outer, ...fields];
  return list ? recordsIn(list[1], list[0], all, depth + 1) : [all];
}

function recordsOfLine(given: string): NamedValue[][] {
  const { stamp, rest } = splitTimestamp(tidyLine(given));
  const time: NamedValue[] = stamp ? [['time', stamp]] : [];
  const json = rest.startsWith('{') ? parsed(rest.replace(/,$/, '')) : null;
  if (json) return recordsIn(json, '', time, 0);
  // A unit may follow its number.
  const pairs = pairsIn(rest.replace(/(?<=\d) (?=[cm]?m\b)/g, ''));
  return pairs.length > 1 ? [[...time, ...pairs]] : [];
}

function headerOf(records: NamedValue[][]): string[] {
  const names = records.slice(0, JUDGED_RECORDS).flatMap((fields) => fields.map(([name]) => name));
  return [...new Set(names)].slice(0, MAX_COLUMNS);
}

function rowOf(fields: NamedValue[], header: string[], line: number): SheetRow {
  const values = new Map(fields);
  return { line, cells: header.map((name) => values.get(name) ?? '') };
}

/** A whole file that is one JSON value. Its records are counted in place of its lines. */
export function openJson(text: string): Sheet | null {
  const records = /^\s*[[{]/.test(text) ? recordsIn(parsed(text) ?? [], 'rssi', [], 0) : [];
  const header = headerOf(records);
  const rows = records.map((fields, at) => rowOf(fields, header, at + 1));
  const fits = hasColumn(namedColumns(header, [], rows.slice(0, JUDGED_RECORDS)), 'rssi');
  return fits ? { format: 'JSON', isCapture: false, header, rows: rowsFromMemory(rows) } : null;
}

/** A log whose lines say where they were measured, which a board's own lines do not. */
export function openRecords(
  name: string,
  lines: string[],
  textsOf: () => AsyncIterable<string>,
  nameHasDistance: boolean,
): Sheet | null {
  const judged = lines.slice(0, JUDGED_RECORDS).filter((line) => /[-−]\d\d/.test(line));
  const records = judged.flatMap(recordsOfLine);
  if (records.length <= judged.length / 2) return null;
  const header = headerOf(records);
  const columns = namedColumns(
    header,
    [],
    records.map((fields) => rowOf(fields, header, 0)),
  );
  const hasPlaces =
    hasColumn(columns, 'point') || (hasColumn(columns, 'distance') && !nameHasDistance);
  if (!hasPlaces || !hasColumn(columns, 'rssi')) return null;
  const rowsOf = ({ line, cells: [text] }: SheetRow): SheetRow[] => {
    if (text!.trim() === '') return [];
    const own = recordsOfLine(text!).map((fields) => rowOf(fields, header, line));
    const fault = `${quoted(text!.trim())} holds no reading`;
    return own.length > 0 ? own : [{ line, cells: [], skipReason: fault }];
  };
  return {
    format: 'Lines of named values',
    isCapture: false,
    header,
    async *rows() {
      for await (const rows of readLines(name, textsOf())) yield rows.flatMap(rowsOf);
    },
  };
}
