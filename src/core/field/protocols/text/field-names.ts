// The names that sketches give to a packet's level, sender, receiver and sequence number.
import { boundedCache } from '../../decoding/bounded-cache';

/** The roles of a field. They are indexes, since arrays are quick to fill for every line. */
export const LEVEL = 0;
export const SENDER = 1;
export const RECEIVER = 2;
export const SEQUENCE = 3;
const ROLES = [LEVEL, SENDER, RECEIVER, SEQUENCE] as const;
export type ByRole<Value> = [level: Value, sender: Value, receiver: Value, sequence: Value];

/** The names of each role, in order of preference. */
const NAMES: ByRole<string[]> = [
  'rssi rss rssidbm rxrssi packetrssi lastrssi dbm signal signalstrength level rxpower'.split(' '),
  [
    ...'tag tagid sender senderid src source from tx transmitter beacon'.split(' '),
    ...'mac macaddress bssid addr address nodeid node id deviceid device dev name ssid'.split(' '),
  ],
  'anchor anchorid receiver receiverid rx gateway gw reader'.split(' '),
  'seq seqno seqnum sequence counter cnt count fcnt sn pkt packet num n'.split(' '),
];

/** `rssi1` and `RSSI_A`: a level for each of several receivers. */
const LEVEL_AT_RECEIVER = /^rss(?!i$)i?[\s_-]*([a-z]?\d{1,3}|[a-z])$/i;

interface NameMeaning {
  /** The name in lower case, without punctuation. */
  key: string;
  role: (typeof ROLES)[number] | null;
  /** Its index among the names of its role, so the lowest is preferred. */
  rank: number;
}

export const meaningOf = boundedCache((name: string): NameMeaning => {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  for (const role of ROLES) {
    const rank = NAMES[role].indexOf(key);
    if (rank >= 0) return { key, role, rank };
  }
  return { key, role: null, rank: Infinity };
});

/** The receiver that a level's name ends with, such as `A` in `RSSI_A`. */
export function receiverInName(name: string): string | undefined {
  return LEVEL_AT_RECEIVER.exec(name.trim())?.[1];
}

export function isLevelName(name: string): boolean {
  return meaningOf(name).role === LEVEL || receiverInName(name) !== undefined;
}
