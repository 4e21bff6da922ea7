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
import type { TextSource } from './text-source';

/** The fields that become one row. */
type FlatRecord = NamedValue[];

const SAMPLE_RECORDS = 500;
const MAX_DEPTH = 4;
const LEVEL = /[-−]\d\d/;
/** The space in `2 m`, which would otherwise end the value. */
const SPACE_BEFORE_UNIT = /(?<=\d) (?=[cm]?m\b)/g;

function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function fieldOf(name: string, value: unknown): NamedValue {
  return [name, String(value ?? '')];
}

/** A nested object gives a field for each of its members. An array gives none. */
function fieldsOfMember(name: string, value: unknown): NamedValue[] {
  if (Array.isArray(value)) return [];
  if (!isObject(value)) return [fieldOf(name, value)];
  return Object.entries(value).map(([key, member]) => fieldOf(`${name} ${key}`, member));
}

/**
 * A record for each item of the innermost arrays, with the fields of the objects around it. Only
 * the first array of an object is followed. `name` is the heading for an item that is a bare value.
 */
function flattenJson(
  value: unknown,
  name: string,
  outerFields: NamedValue[],
  depth: number,
): FlatRecord[] {
  if (depth > MAX_DEPTH) return [];
  if (Array.isArray(value)) {
    return value.flatMap((item) => flattenJson(item, name, outerFields, depth + 1));
  }
  if (!isObject(value)) return [[...outerFields, fieldOf(name, value)]];
  const members = Object.entries(value).slice(0, MAX_COLUMNS);
  const innerFields = members.flatMap(([key, member]) => fieldsOfMember(key, member));
  const fields = [...outerFields, ...innerFields];
  const arrayMember = members.find(([, member]) => Array.isArray(member));
  if (!arrayMember) return [fields];
  const [arrayName, items] = arrayMember;
  return flattenJson(items, arrayName, fields, depth + 1);
}

function recordsOfLine(line: string): FlatRecord[] {
  const { stamp, rest } = splitTimestamp(tidyLine(line));
  const timeFields: NamedValue[] = stamp ? [['time', stamp]] : [];
  const json = rest.startsWith('{') ? tryParseJson(rest.replace(/,$/, '')) : null;
  if (json) return flattenJson(json, '', timeFields, 0);
  const pairs = pairsIn(rest.replace(SPACE_BEFORE_UNIT, ''));
  return pairs.length > 1 ? [[...timeFields, ...pairs]] : [];
}

function headerOf(records: FlatRecord[]): string[] {
  const names = records.slice(0, SAMPLE_RECORDS).flatMap((record) => record.map(([name]) => name));
  return [...new Set(names)].slice(0, MAX_COLUMNS);
}

function rowOf(record: FlatRecord, header: string[], line: number): SheetRow {
  const values = new Map(record);
  return { line, cells: header.map((name) => values.get(name) ?? '') };
}

function rowsOfLine({ line, cells }: SheetRow, header: string[]): SheetRow[] {
  const text = cells[0]!;
  if (text.trim() === '') return [];
  const records = recordsOfLine(text);
  if (records.length > 0) return records.map((record) => rowOf(record, header, line));
  return [{ line, cells: [], skipReason: `${quoted(text.trim())} holds no reading` }];
}

/** A whole file that is one JSON value. Record numbers serve as the sheet's line numbers. */
export function openJson(text: string): Sheet | null {
  const json = /^\s*[[{]/.test(text) ? tryParseJson(text) : null;
  const records = flattenJson(json ?? [], 'rssi', [], 0);
  const header = headerOf(records);
  const rows = records.map((record, index) => rowOf(record, header, index + 1));
  const columns = namedColumns(header, [], rows.slice(0, SAMPLE_RECORDS));
  if (!hasColumn(columns, 'rssi')) return null;
  return { format: 'JSON', isCapture: false, header, rows: rowsFromMemory(rows) };
}

/** A log whose lines say where they were measured, which a board's own lines do not. */
export function openRecords(source: TextSource, nameHasDistance: boolean): Sheet | null {
  const linesWithLevels = source.sampleLines
    .slice(0, SAMPLE_RECORDS)
    .filter((line) => LEVEL.test(line));
  const records = linesWithLevels.flatMap(recordsOfLine);
  if (records.length <= linesWithLevels.length / 2) return null;
  const header = headerOf(records);
  const sampleRows = records.map((record) => rowOf(record, header, 0));
  const columns = namedColumns(header, [], sampleRows);
  const hasPoints =
    hasColumn(columns, 'point') || (hasColumn(columns, 'distance') && !nameHasDistance);
  if (!hasPoints || !hasColumn(columns, 'rssi')) return null;
  return {
    format: 'Lines of named values',
    isCapture: false,
    header,
    async *rows() {
      for await (const lines of readLines(source.name, source.pieces())) {
        yield lines.flatMap((line) => rowsOfLine(line, header));
      }
    },
  };
}
