// What the keys of a JSON object say. Most are headings, but some objects are lists in disguise,
// whose keys are data: scan numbers, addresses, distances, times.
import { group as groupBy } from 'd3-array';
import { boundedCache } from '../../../field/decoding/bounded-cache';
import { MAC_ADDRESS } from '../../../field/protocols/text/values';
import { parseHeading } from '../../tables/headings';
import { parseLength } from '../../tables/lengths';

export type JsonObject = Record<string, unknown>;
export type Entry = [key: string, value: unknown];

/** Words, perhaps with a number after them, as in `rssi`, `tx_power` or `AP 12`. */
const NAME = /^\P{N}*\d{0,4}\P{N}*$/u;
const STARTS_WITH_NUMBER = /^[\s([-]*\d/;
const TIME = /^\d{4}-\d\d-\d\d|^\d\d?:\d\d(:\d\d)?([.,]\d+)?$|^1\d{9}(\d{3})?(\.\d+)?$/;
const COORDINATES = /^[([]?-?[\d.]+(, ?-?[\d.]+){1,2}[)\]]?$/;
const WHOLE_NUMBER = /^\d+$/;
/** A name that is made by a database, and says nothing. */
const GENERATED_ID = /^[\w-]{20,}$/;
const STRONGEST_LIKELY_DBM = -15;

export const meaningOf = boundedCache(parseHeading);

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isObject(value: unknown): value is JsonObject {
  return isContainer(value) && !Array.isArray(value);
}

export function isListOfValues(value: unknown): value is unknown[] {
  return Array.isArray(value) && !value.some(isContainer);
}

export function isLevel([key, value]: Entry): boolean {
  return meaningOf(key).name === 'rssi' && !isContainer(value) && /\d/.test(String(value));
}

export function looksLikeLevel(value: unknown): boolean {
  return !isContainer(value) && parseFloat(String(value)) <= STRONGEST_LIKELY_DBM;
}

function isDataKey(key: string): boolean {
  return STARTS_WITH_NUMBER.test(key) || MAC_ADDRESS.test(key) || !NAME.test(key);
}

function withoutNumber(key: string): string {
  return key.replace(/[\s_-]*\d+$/, '');
}

/** Whether an entry is an item of a list, whatever stands beside it. */
function isItem([key, value]: Entry): boolean {
  if (!isContainer(value)) return TIME.test(key);
  // Levels under an address or a distance make a column, as they would in a spreadsheet.
  const headsColumn = MAC_ADDRESS.test(key) || parseLength(key) !== null;
  if (isListOfValues(value)) return STARTS_WITH_NUMBER.test(key) && !headsColumn;
  return isDataKey(key);
}

/** Whether objects are records of one kind that hold readings, such as one for each room. */
export function areAlike(entries: Entry[]): boolean {
  const objects = entries.map(([, value]) => value).filter(isObject);
  if (objects.length < 2 || objects.length < entries.length) return false;
  const keys = Object.keys(objects[0]!);
  const sharesKeys = (object: JsonObject): boolean =>
    2 * keys.filter((key) => Object.hasOwn(object, key)).length >= Math.max(1, keys.length);
  const holdsReadings = Object.entries(objects[0]!).some(
    (entry) => isLevel(entry) || isContainer(entry[1]) || looksLikeLevel(entry[1]),
  );
  return objects.every(sharesKeys) && (holdsReadings || objects.length > 2);
}

export function holdsList(value: unknown): boolean {
  return isObject(value) && Object.values(value).some(Array.isArray);
}

/** The entries of an object that are items of a list, and not fields of a record. */
export function itemEntriesOf(entries: Entry[]): Entry[] {
  const records = entries.filter(([, value]) => isContainer(value) && !isListOfValues(value));
  if (areAlike(records) && !holdsList(records[0]![1])) return records;
  const numbered = records.filter(([key]) => withoutNumber(key) !== key);
  const numberedAlike = [...groupBy(numbered, ([key]) => withoutNumber(key)).values()];
  const series = new Set(numberedAlike.filter((group) => group.length > 1).flat());
  return entries.filter((entry) => series.has(entry) || isItem(entry));
}

/**
 * The heading for the keys of such items. Where nothing tells what they are, they are taken for
 * points, which keeps their readings apart.
 */
export function keyHeadingOf([key, value]: Entry, listName: string): string {
  if (MAC_ADDRESS.test(key)) return 'mac';
  if (TIME.test(key)) return 'time';
  if (COORDINATES.test(key)) return 'coordinates';
  if (parseLength(key) !== null) return 'distance';
  const named = [withoutNumber(key), listName.replace(/s$/, '')].find((word) => {
    const { name } = meaningOf(word);
    return /^scan$/i.test(word) || (name !== null && name !== 'rssi' && name !== 'samples');
  });
  if (named) return named;
  const isSerialKey = WHOLE_NUMBER.test(key) || GENERATED_ID.test(key);
  if (isObject(value) && Object.entries(value).some(isLevel)) return isSerialKey ? 'key' : 'name';
  return isSerialKey && !isListOfValues(value) ? 'scan' : 'point';
}

/** pandas saves a table as `{"rssi": {"0": -44, "1": -51}}` unless it is told otherwise. */
export function isFrameByColumns(entries: Entry[]): boolean {
  const indexOf = (column: unknown): string => (isObject(column) ? Object.keys(column).join() : '');
  const isColumn = ([, value]: Entry): boolean =>
    isObject(value) && !Object.values(value).some(isContainer);
  if (entries.length === 0 || !entries.every(isColumn)) return false;
  const index = indexOf(entries[0]![1]);
  const hasOneIndex =
    /^[\d,]+$/.test(index) && entries.every(([, value]) => indexOf(value) === index);
  const countsFromZero = /^0(,|$)/.test(index);
  return hasOneIndex && (countsFromZero || entries.some(([key]) => meaningOf(key).name !== null));
}
