// Lines whose fields have names: `name=value` pairs, JSON objects, and columns under a header.
import { parseNumber } from '../../text';
import type { Reading } from '../framed-decoder';

export type Field = [name: string, value: string];

/** The names of each role, the surest first. */
const NAMES = {
  level: 'rssi rss rssidbm rxrssi packetrssi lastrssi dbm signal signalstrength level rxpower',
  sender:
    'tag tagid sender senderid src source from tx transmitter beacon ' +
    'mac bssid addr address nodeid node id deviceid device dev name ssid',
  receiver: 'anchor anchorid receiver receiverid rx gateway gw reader',
  sequence: 'seq seqno seqnum sequence counter cnt count fcnt sn pkt packet num n',
};
const ROLES = Object.fromEntries(
  Object.entries(NAMES).map(([role, names]) => [role, names.split(' ')]),
) as Record<keyof typeof NAMES, string[]>;

/** Beside a tag, these name the radio that heard it. */
const NODE_NAMES = ['nodeid', 'node'];
/** `rssi1` and `RSSI_A`: a level for each of several receivers. */
const LEVEL_OF = /^rss(?!i$)i?[\s_-]*([a-z]?\d{1,3}|[a-z])$/i;
/** A level that is not a packet's. */
const QUALIFIED = /\b(?:min|max|avg|average|mean|noise|threshold|floor|ambient|tx)[\s_]*$/i;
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

function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

function levelIn(text: string): number | null {
  return parseNumber(text.replace(/\s*dBm?$/i, ''));
}

/** Whether a number with no name to go by can only be a level. */
export function looksLikeLevel(value: number | null): value is number {
  return value !== null && value <= -10 && value >= -140;
}

export function namesLevel(name: string): boolean {
  return ROLES.level.includes(keyOf(name)) || LEVEL_OF.test(name.trim());
}

export function readFields(fields: Field[]): Reading[] | null {
  const values = new Map(fields.map(([name, value]) => [keyOf(name), value]));
  const valueOf = (names: string[]): string => values.get(names.find((n) => values.has(n))!) ?? '';
  const counter = valueOf(ROLES.sequence);
  const ends = {
    sender: valueOf(ROLES.sender),
    receiver: valueOf(ROLES.receiver) || (valueOf(['tag', 'tagid']) && valueOf(NODE_NAMES)),
    sequence: /^\d{1,15}$/.test(counter) ? Number(counter) : null,
  };
  const level = levelIn(valueOf(ROLES.level));
  // "level" is also a word for a battery's charge and a log's severity.
  const isSure = level !== null && (level < 0 || [...values.keys()].some((k) => k.includes('rss')));
  if (isSure) return [{ ...ends, level }];
  const each = fields.flatMap(([name, value]) => {
    const [receiver, own] = [LEVEL_OF.exec(name.trim())?.[1], levelIn(value)];
    return receiver && own !== null ? [{ ...ends, receiver, level: own }] : [];
  });
  return each.length > 0 ? each : null;
}

export function readPairs(line: string): Reading[] | null {
  const isOwn = (at: number): boolean => !QUALIFIED.test(line.slice(Math.max(0, at - 12), at));
  const fields = [...line.matchAll(PAIR)].flatMap((pair): Field[] =>
    isOwn(pair.index) ? [[pair[1]!, pair[2]!]] : [],
  );
  if (fields.filter(([name]) => keyOf(name) === 'rssi').length > 1) {
    // Several records on one line, each starting with the same name.
    const starts = [...fields.keys()].filter((at) => fields[at]![0] === fields[0]![0]);
    const each = starts.map((at, nth) => readFields(fields.slice(at, starts[nth + 1])));
    if (starts.length > 1 && each.every((own) => own?.[0]?.sender || own?.[0]?.receiver))
      return each.flatMap((own) => own!);
  }
  const bare = BARE_LEVEL.exec(line);
  const readings = readFields(bare && isOwn(bare.index) ? [['rssi', bare[1]!], ...fields] : fields);
  if (!readings) return null;
  const loose =
    ADDRESS.exec(line)?.[0] ??
    LOOSE_SENDERS.map((each) => each.exec(line)?.[1]).find(Boolean) ??
    '';
  return readings.map((each) => ({
    ...each,
    sender: loose.startsWith(each.sender) ? loose : each.sender,
  }));
}

function jsonReadings(value: unknown, inherited: Field[], depth: number): Reading[] {
  if (typeof value !== 'object' || value === null || depth > 3) return [];
  const entries = Object.entries(value);
  const own = entries.flatMap(([name, inner]): Field[] =>
    typeof inner === 'number' || typeof inner === 'string' ? [[name, String(inner)]] : [],
  );
  const fields = [...inherited, ...own];
  return (
    readFields(fields) ?? entries.flatMap(([, inner]) => jsonReadings(inner, fields, depth + 1))
  );
}

/** A list inside the object gives a reading for each of its entries. */
export function readJson(line: string): Reading[] | null {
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
export function readLabelled(line: string): Reading[] | null {
  const readings: Reading[] = [];
  for (let rest = line; rest !== '';) {
    const [whole, receiver, digits] = LABELLED.exec(rest) ?? [];
    const level = Number(digits);
    if (!whole || OTHER_QUANTITY.test(receiver!) || !looksLikeLevel(level)) return null;
    // Only a fraction sets a freezer's temperature apart from a strong signal at an anchor called T.
    if (level > -25 && !Number.isInteger(level)) return null;
    readings.push({ sender: '', receiver: receiver!, sequence: null, level });
    rest = rest.slice(whole.length);
  }
  return readings;
}
