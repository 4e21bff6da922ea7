// Reads fields that have names, and finds such fields in lines of `name=value` pairs. JSON objects
// and columns under a header are turned into the same fields.
import type { DecodedReading } from '../../decoding/protocol';
import {
  type ByRole,
  LEVEL,
  RECEIVER,
  SENDER,
  SEQUENCE,
  meaningOf,
  receiverInName,
} from './field-names';
import { MAC_ADDRESS, parseCounter, parseLevel } from './values';

export type NamedValue = [name: string, value: string];

const TAG_KEYS = ['tag', 'tagid'];
/** In a line that also names a tag, these name the receiver and not the sender. */
const NODE_KEYS = ['nodeid', 'node'];
const LEVEL_UNIT = /\s*dBm?$/i;
/** A word that shows a level not to be a packet's, as in `min RSSI`. */
const QUALIFIER = /min|max|avg|average|mean|noise|threshold|floor|ambient|tx/i;
const ENDS_WITH_QUALIFIER = new RegExp(String.raw`\b(?:${QUALIFIER.source})[\s_]*$`, 'i');
const QUALIFIER_LOOKBEHIND_CHARACTERS = 12;
/** `name=value`, `name: "value"` or `name (dBm): value`. */
const PAIR =
  /(?<![\w:])([a-z]\w*)(?:\s*\(dBm\))?\s*[=:]\s*"?([^\s,;|"=)\]}]+)(?<!:)(?=[\s,;|")\]}]|$)/gi;
/** A level in a sentence, such as `RSSI is -57` or `(RSSI):-57`. */
const LEVEL_IN_PROSE = /\brssi\)?(?: is| value| of)?[\s:=]+\(?(-?\d+(?:\.\d+)?)(?![\d.%x-])/i;
/** Senders that `PAIR` misses or cuts short: `Name: Galaxy 1`, `Node 2`, and `LoRa RSSI`. */
const SENDERS_IN_PROSE = [
  /\b(?:name|ssid)\s*[=:]\s*([^,;|=:\t"]+?)\s*(?:[,;|\t]|\brssi\b)/i,
  /\b(?:node|tag|beacon|sender|device|from)\s+#?([a-z]{0,3}\d\w*)\b/i,
  /\b(lora|wi-?fi|ble|gsm|lte)[\s_]rssi\b/i,
];

/** The value of the first of the keys that is present. A repeated name has its last value. */
function findValue(fields: NamedValue[], keys: string[]): string {
  for (const key of keys) {
    const field = fields.findLast(([name]) => meaningOf(name).key === key);
    if (field) return field[1];
  }
  return '';
}

function hasRssiName(fields: NamedValue[]): boolean {
  return fields.some(([name]) => meaningOf(name).key.includes('rss'));
}

/** One reading, or one for each receiver where the fields are like `rssi1` and `rssi2`. */
export function readFields(fields: NamedValue[]): DecodedReading[] | null {
  const values: ByRole<string> = ['', '', '', ''];
  const bestRanks: ByRole<number> = [Infinity, Infinity, Infinity, Infinity];
  let hasNode = false;
  for (const field of fields) {
    const { key, role, rank } = meaningOf(field[0]);
    hasNode ||= NODE_KEYS.includes(key);
    if (role === null || rank > bestRanks[role]) continue;
    values[role] = field[1];
    bestRanks[role] = rank;
  }
  const sender = values[SENDER];
  let receiver = values[RECEIVER];
  if (!receiver && hasNode && findValue(fields, TAG_KEYS)) receiver = findValue(fields, NODE_KEYS);
  const sequence = parseCounter(values[SEQUENCE]);
  const level = parseLevel(values[LEVEL], LEVEL_UNIT);
  // "level" is also a word for a battery's charge and a log's severity, which are not negative.
  if (level !== null && (level < 0 || hasRssiName(fields))) {
    return [{ sender, receiver, sequence, level }];
  }
  return readLevelsByReceiver(fields, sender, sequence);
}

function readLevelsByReceiver(
  fields: NamedValue[],
  sender: string,
  sequence: number | null,
): DecodedReading[] | null {
  const readings: DecodedReading[] = [];
  for (const [name, value] of fields) {
    const receiver = receiverInName(name);
    const level = parseLevel(value, LEVEL_UNIT);
    if (receiver && level !== null) readings.push({ sender, receiver, sequence, level });
  }
  return readings.length > 0 ? readings : null;
}

function followsQualifier(line: string, index: number): boolean {
  const start = Math.max(0, index - QUALIFIER_LOOKBEHIND_CHARACTERS);
  return ENDS_WITH_QUALIFIER.test(line.slice(start, index));
}

function findSenderInProse(line: string): string {
  const address = MAC_ADDRESS.exec(line)?.[0];
  if (address) return address;
  for (const pattern of SENDERS_IN_PROSE) {
    const sender = pattern.exec(line)?.[1];
    if (sender) return sender;
  }
  return '';
}

/**
 * Reads several records on one line, each starting with the same name, as in
 * `id=A rssi=-51 id=B rssi=-52`. Null unless there are several and every one names a radio.
 */
function readRepeatedRecords(fields: NamedValue[]): DecodedReading[] | null {
  const names = fields.map(([name]) => name);
  const starts = [...names.keys()].filter((index) => names[index] === names[0]);
  if (starts.length < 2) return null;
  const readings: DecodedReading[] = [];
  for (const [recordIndex, start] of starts.entries()) {
    const record = readFields(fields.slice(start, starts[recordIndex + 1]));
    if (!record?.[0]?.sender && !record?.[0]?.receiver) return null;
    readings.push(...record);
  }
  return readings;
}

export function pairsIn(line: string): NamedValue[] {
  return [...line.matchAll(PAIR)].map(([, name, value]) => [name!, value!]);
}

export function readPairs(line: string): DecodedReading[] | null {
  if (!/[=:]|rssi/i.test(line)) return null;
  const hasQualifier = QUALIFIER.test(line);
  const fields: NamedValue[] = [];
  let rssiCount = 0;
  for (let match = PAIR.exec(line); match; match = PAIR.exec(line)) {
    if (hasQualifier && followsQualifier(line, match.index)) continue;
    const name = match[1]!;
    fields.push([name, match[2]!]);
    if (meaningOf(name).key === 'rssi') rssiCount += 1;
  }
  if (rssiCount > 1) {
    const readings = readRepeatedRecords(fields);
    if (readings) return readings;
  }
  // A pair called `rssi` would override a level in prose, so the search is then skipped.
  if (rssiCount === 0) {
    const match = LEVEL_IN_PROSE.exec(line);
    if (match && !followsQualifier(line, match.index)) fields.unshift(['rssi', match[1]!]);
  }
  const readings = readFields(fields);
  if (!readings) return null;
  // A sender in prose fills in a missing one, or completes one that was cut at a space.
  const senderInProse = findSenderInProse(line);
  for (const reading of readings) {
    if (senderInProse.startsWith(reading.sender)) reading.sender = senderInProse;
  }
  return readings;
}
