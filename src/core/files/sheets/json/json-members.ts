// Sorts what a JSON object holds into fields, columns and tables of their own.
import type { NamedValue } from '../../../field/protocols/text/named-values';
import { MAC_ADDRESS } from '../../../field/protocols/text/values';
import {
  type Entry,
  type JsonObject,
  areAlike,
  holdsList,
  isContainer,
  isFrameByColumns,
  isListOfValues,
  isObject,
  itemEntriesOf,
  keyHeadingOf,
  meaningOf,
} from './json-keys';

export type Column = [heading: string, values: unknown[]];

/** A value whose rows belong to another table than the object that holds it. */
export interface Child {
  /** Empty for an item of the object itself. */
  name: string;
  value: unknown;
  /** The key that it is under, where that is data. */
  keyFields: NamedValue[];
}

export interface Members {
  fields: Entry[];
  /** Lists of values, or of rows of values, which may be parallel. */
  columns: Column[];
  children: Child[];
}

export const MAX_DEPTH = 16;
const POSITION_NAME = /pos|loc|coord|^xyz?$/i;
const SELF_EXPLAINING_KEY = /^(lat|lon|lng|rssi$|device_?id$|dev_?eui$)/i;
const HEADER_KEY = /^(columns|headers?|fields)$/i;

export function joinKeys(...names: string[]): string {
  return names.filter(Boolean).join(' ');
}

export function isCoordinateList(name: string, list: unknown[]): boolean {
  const isPair = list.length === 2 || list.length === 3;
  return isPair && POSITION_NAME.test(name) && list.every((value) => typeof value === 'number');
}

function isColumn(list: unknown[]): boolean {
  return list.every((item) => !isContainer(item) || isListOfValues(item));
}

/** Turns `{"columns": ["x", "rssi"], "data": [[1, -44]]}` into a list for each column. */
function withHeadedRowsAsColumns(entries: Entry[]): Entry[] {
  const [headerKey, header] = entries.find(([key]) => HEADER_KEY.test(key)) ?? [];
  if (!isListOfValues(header)) return entries;
  const isRow = (row: unknown): boolean => isListOfValues(row) && row.length === header.length;
  const [bodyKey, body] =
    entries.find(([, rows]) => Array.isArray(rows) && rows.length > 0 && rows.every(isRow)) ?? [];
  if (!Array.isArray(body)) return entries;
  const columns = header.map((heading, index): Entry => [
    String(heading),
    body.map((row: unknown[]) => row[index]),
  ]);
  return [...entries.filter(([key]) => key !== headerKey && key !== bodyKey), ...columns];
}

/** Rewrites the shapes that pandas and GeoJSON write as plain fields and lists. */
function plainEntriesOf(object: JsonObject): Entry[] {
  if (object.type === 'Point' && isListOfValues(object.coordinates)) {
    const [longitude, latitude, altitude] = object.coordinates;
    return Object.entries({ longitude, latitude, altitude });
  }
  const entries = Object.entries(object);
  if (!isFrameByColumns(entries)) return withHeadedRowsAsColumns(entries);
  return entries.map(([key, column]) => [key, Object.values(column as JsonObject)]);
}

/** `anchor x` says more than `x`, but `gps lat` or `wifi 02:00:5e:10:00:01` says less. */
function headingOf(parentName: string, key: string): string {
  const joined = joinKeys(parentName, key);
  const isClearerAlone = MAC_ADDRESS.test(key) || SELF_EXPLAINING_KEY.test(key);
  return isClearerAlone && !meaningOf(joined).name ? key : joined;
}

class MemberSorter implements Members {
  readonly fields: Entry[] = [];
  readonly columns: Column[] = [];
  readonly children: Child[] = [];

  /** `name` is the key of a nested object, and `listName` stands in for it at the top. */
  addObject(object: JsonObject, name: string, listName: string, depth: number): void {
    const entries = plainEntriesOf(object);
    const items = new Set(itemEntriesOf(entries));
    const others = entries.filter((entry) => !items.has(entry));
    // Objects such as `train` and `test`, each with the same lists, are tables of their own.
    const listHolders = others.filter(([, value]) => holdsList(value));
    const tables = new Set(areAlike(listHolders) ? listHolders : []);

    let keyHeading: string | undefined;
    for (const item of items) {
      const [key, value] = item;
      keyHeading ??= keyHeadingOf(item, name || listName);
      this.children.push({ name, value, keyFields: [[keyHeading, key]] });
    }
    for (const entry of others) {
      const [key, value] = entry;
      if (tables.has(entry) || (Array.isArray(value) && !isColumn(value))) {
        this.children.push({ name: joinKeys(name, key), value, keyFields: [] });
      } else if (isObject(value) && depth < MAX_DEPTH) {
        this.addObject(value, key, '', depth + 1);
      } else {
        this.#addValue(headingOf(name, key), value);
      }
    }
  }

  #addValue(heading: string, value: unknown): void {
    if (!Array.isArray(value)) this.fields.push([heading, value]);
    else if (isCoordinateList(heading, value)) this.fields.push([heading, value.join(', ')]);
    else if (value.length > 0) this.columns.push([heading, value]);
  }
}

/** Includes the members of the objects inside it. `listName` is the key that it lies under. */
export function membersOf(object: JsonObject, listName: string, depth: number): Members {
  const sorter = new MemberSorter();
  sorter.addObject(object, '', listName, depth);
  return sorter;
}
