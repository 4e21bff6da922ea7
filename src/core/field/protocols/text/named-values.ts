// Lines whose fields have names: `name=value` pairs, JSON objects, and columns under a header.
import { parseNumber } from '../../../common/text';
import { boundedCache } from '../../decoding/bounded-cache';
import type { DecodedReading } from '../../decoding/protocol';

export type NamedValue = [name: string, value: string];

/** The names of each role, the surest first. */
const NAMES = {
  level: 'rssi rss rssidbm rxrssi packetrssi lastrssi dbm signal signalstrength level rxpower',
  sender:
    'tag tagid sender senderid src source from tx transmitter beacon ' +
    'mac bssid addr address nodeid node id deviceid device dev name ssid',
  receiver: 'anchor anchorid receiver receiverid rx gateway gw reader',
  sequence: 'seq seqno seqnum sequence counter cnt count fcnt sn pkt packet num n',
};
const ROLES = Object.values(NAMES).map((names) => names.split(' '));
const [LEVEL, SENDER, RECEIVER, SEQUENCE] = [0, 1, 2, 3];

const TAG_NAMES = ['tag', 'tagid'];
/** Beside a tag, these name the radio that heard it. */
const NODE_NAMES = ['nodeid', 'node'];
/** `rssi1` and `RSSI_A`: a level for each of several receivers. */
const LEVEL_OF = /^rss(?!i$)i?[\s_-]*([a-z]?\d{1,3}|[a-z])$/i;
const UNIT = /\s*dBm?$/i;
/** A level that is not a packet's. */
const QUALIFIER = /min|max|avg|average|mean|noise|threshold|floor|ambient|tx/i;
const QUALIFIED = new RegExp(String.raw`\b(?:${QUALIFIER.source})[\s_]*$`, 'i');
const OTHER_QUANTITY =
  /snr|temp|noise|floor|tx|offset|err|gain|cal|thresh|^[agm]?[xyz]$|lat|lon|pitch|roll|yaw|angle|filter|smooth|kalman|avg|mean/i;
const PAIR =
  /(?<![\w:])([a-z]\w*)(?:\s*\(dBm\))?\s*[=:]\s*"?([^\s,;|"=)\]}]+)(?<!:)(?=[\s,;|")\]}]|$)/gi;
const BARE_LEVEL = /\brssi\)?(?: is| value| of)?[\s:=]+\(?(-?\d+(?:\.\d+)?)(?![\d.%x-])/i;
export const ADDRESS = /\b[\da-f]{2}(?::[\da-f]{2}){5,7}\b/i;
/** A sender that is not written as a pair: `Node 2`, `from 7`, a name with spaces, or which radio it was. */
const LOOSE_SENDERS = [
  /\b(?:name|ssid)\s*[=:]\s*([^,;|=:\t"]+?)\s*(?:[,;|\t]|\brssi\b)/i,
  /\b(?:node|tag|beacon|sender|device|from)\s+#?([a-z]{0,3}\d\w*)\b/i,
  /\b(lora|wi-?fi|ble|gsm|lte)[\s_]rssi\b/i,
];
const LABELLED =
  /^(?:(?:rx|anchor|receiver|node)\s+)?(\w+)\s*[=:]\s*(-\d+(?:\.\d+)?)(?:\s*dBm)?[\s,;|]*/i;

/** A name without its case and punctuation, with its role and its place among that role's names. */
const meaningOf = boundedCache((name: string) => {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  const role = ROLES.findIndex((names) => names.includes(key));
  return { key, role, rank: ROLES[role]?.indexOf(key) ?? Infinity };
});

/** A whole number of up to 15 digits, which is all that a counter can be. */
export function counterIn(text: string, from = 0): number | null {
  if (text.length <= from || text.length > from + 15) return null;
  let value = 0;
  for (let at = from; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return null;
    value = 10 * value + digit;
  }
  return value;
}

/** A number, by a short cut where it is whole and negative, as most levels are. */
export function numberIn(text: string, unit?: RegExp): number | null {
  const magnitude = text[0] === '-' ? counterIn(text, 1) : null;
  return magnitude === null ? parseNumber(unit ? text.replace(unit, '') : text) : -magnitude;
}

/** Whether a number with no name to go by can only be a level. */
export function looksLikeLevel(value: number | null): value is number {
  return value !== null && value <= -10 && value >= -140;
}

export function namesLevel(name: string): boolean {
  return meaningOf(name).role === LEVEL || LEVEL_OF.test(name.trim());
}

/** The value of the first of some names that is there. A name that comes twice has its later value. */
function valueOf(fields: NamedValue[], keys: string[]): string {
  for (const key of keys) {
    const field = fields.findLast(([name]) => meaningOf(name).key === key);
    if (field) return field[1];
  }
  return '';
}

export function readFields(fields: NamedValue[]): DecodedReading[] | null {
  const values = ['', '', '', ''];
  const ranks = [Infinity, Infinity, Infinity, Infinity];
  let namesNode = false;
  for (const field of fields) {
    const { key, role, rank } = meaningOf(field[0]);
    namesNode ||= NODE_NAMES.includes(key);
    if (role < 0 || rank > ranks[role]!) continue;
    values[role] = field[1];
    ranks[role] = rank;
  }
  const sender = values[SENDER]!;
  const receiver =
    values[RECEIVER] ||
    (namesNode && valueOf(fields, TAG_NAMES) ? valueOf(fields, NODE_NAMES) : '');
  const sequence = counterIn(values[SEQUENCE]!);
  const level = numberIn(values[LEVEL]!, UNIT);
  // "level" is also a word for a battery's charge and a log's severity.
  const isSure =
    level !== null && (level < 0 || fields.some(([name]) => meaningOf(name).key.includes('rss')));
  if (isSure) return [{ sender, receiver, sequence, level }];
  const each = fields.flatMap(([name, value]) => {
    const [receiver, level] = [LEVEL_OF.exec(name.trim())?.[1], numberIn(value, UNIT)];
    return receiver && level !== null ? [{ sender, receiver, sequence, level }] : [];
  });
  return each.length > 0 ? each : null;
}

function isQualified(line: string, at: number): boolean {
  return QUALIFIED.test(line.slice(Math.max(0, at - 12), at));
}

function looseSenderIn(line: string): string {
  for (const pattern of LOOSE_SENDERS) {
    const sender = pattern.exec(line)?.[1];
    if (sender) return sender;
  }
  return '';
}

export function pairsIn(line: string): NamedValue[] {
  return [...line.matchAll(PAIR)].map(([, name, value]) => [name!, value!]);
}

export function readPairs(line: string): DecodedReading[] | null {
  if (!/[=:]|rssi/i.test(line)) return null;
  const hasQualifier = QUALIFIER.test(line);
  const fields: NamedValue[] = [];
  let levels = 0;
  for (let pair = PAIR.exec(line); pair; pair = PAIR.exec(line)) {
    if (hasQualifier && isQualified(line, pair.index)) continue;
    fields.push([pair[1]!, pair[2]!]);
    if (meaningOf(pair[1]!).key === 'rssi') levels += 1;
  }
  if (levels > 1) {
    // Several records on one line, each starting with the same name.
    const starts = [...fields.keys()].filter((at) => fields[at]![0] === fields[0]![0]);
    const each = starts.map((at, nth) => readFields(fields.slice(at, starts[nth + 1])));
    if (starts.length > 1 && each.every((own) => own?.[0]?.sender || own?.[0]?.receiver))
      return each.flatMap((own) => own!);
  }
  // A pair of the same name would take the place of a bare level.
  const bare = levels === 0 && BARE_LEVEL.exec(line);
  if (bare && !isQualified(line, bare.index)) fields.unshift(['rssi', bare[1]!]);
  const readings = readFields(fields);
  if (!readings) return null;
  const loose = ADDRESS.exec(line)?.[0] ?? looseSenderIn(line);
  for (const each of readings) if (loose.startsWith(each.sender)) each.sender = loose;
  return readings;
}

function jsonReadings(value: unknown, inherited: NamedValue[], depth: number): DecodedReading[] {
  if (typeof value !== 'object' || value === null || depth > 3) return [];
  const entries = Object.entries(value);
  const fields = [...inherited];
  for (const [name, inner] of entries) {
    if (typeof inner === 'number' || typeof inner === 'string') fields.push([name, String(inner)]);
  }
  return (
    readFields(fields) ?? entries.flatMap(([, inner]) => jsonReadings(inner, fields, depth + 1))
  );
}

/** A list inside the object gives a reading for each of its entries. */
export function readJson(line: string): DecodedReading[] | null {
  const from = line.search(/\[?\{/);
  if (from < 0 || !/[}\]],?$/.test(line)) return null;
  try {
    const readings = jsonReadings(JSON.parse(line.slice(from).replace(/,$/, '')), [], 0);
    return readings.length > 0 ? readings : null;
  } catch {
    return null;
  }
}

/** `Rx P: -53` or `A:-53 B:-61`: nothing but labels and levels. The labels name the receivers. */
export function readLabelled(line: string): DecodedReading[] | null {
  const readings: DecodedReading[] = [];
  for (let rest = line; rest !== '';) {
    const match = LABELLED.exec(rest);
    if (!match) return null;
    const [whole, receiver, digits] = match;
    const level = Number(digits);
    if (OTHER_QUANTITY.test(receiver!) || !looksLikeLevel(level)) return null;
    // Only a fraction sets a freezer's temperature apart from a strong signal at an anchor called T.
    if (level > -25 && !Number.isInteger(level)) return null;
    readings.push({ sender: '', receiver: receiver!, sequence: null, level });
    rest = rest.slice(whole.length);
  }
  return readings;
}
