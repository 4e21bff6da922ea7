// The IEEE 802.15.4 MAC header, as far as the sender and the sequence number, in frame versions
// 0 to 2. Both come before the security header, so encrypted frames are read too.
import { boundedCache } from './bounded-cache';
import { toHex } from './bytes';
import type { DecodedReading } from './protocol';

export const MIN_FRAME_BYTES = 5;
export const MAX_FRAME_BYTES = 127;
export const FCS_BYTES = 2;
/** The channel of the thesis's outdoor campaign, for a board that must be given one. */
export const DEFAULT_CHANNEL = 25;

const [BEACON, DATA, COMMAND] = [0, 1, 3];
/** By addressing mode, of which 1 is reserved. */
const ADDRESS_BYTES = [0, null, 2, 8] as const;

/** What each byte adds to the sequence when so many more bytes follow it. */
function crcTable(following: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8 * (1 + following); bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x8408 : 0);
    return crc;
  });
}

const [FIRST, SECOND, THIRD, LAST] = [crcTable(3), crcTable(2), crcTable(1), crcTable(0)];

/** The frame check sequence of some bytes. A sound frame, with its own included, gives zero. */
export function fcsOf(bytes: Uint8Array, from: number, to: number): number {
  let crc = 0;
  let at = from;
  // Four look-ups that do not wait for each other take little longer than one.
  for (; at + 4 <= to; at += 4) {
    crc =
      FIRST[(crc & 0xff) ^ bytes[at]!]! ^
      SECOND[(crc >>> 8) ^ bytes[at + 1]!]! ^
      THIRD[bytes[at + 2]!]! ^
      LAST[bytes[at + 3]!]!;
  }
  for (; at < to; at++) crc = (crc >>> 8) ^ LAST[(crc ^ bytes[at]!) & 0xff]!;
  return crc;
}

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

/** From a PAN id in the high half of a number, and a short address in the low half. */
const nameInPan = boundedCache(
  (both: number) => `${toHex(both & 0xffff, 4)}@${toHex(both >>> 16, 4)}`,
);

/** From its bytes, the most significant first. */
export function longAddress(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => toHex(byte)).join(':');
}

/** Which PAN ids a frame with a source holds; null for a combination that is not allowed. */
function pansOf(
  version: number,
  compressed: boolean,
  destinationBytes: number,
  sourceBytes: number,
): [destination: boolean, source: boolean] | null {
  if (destinationBytes === 0) return compressed && version < 2 ? null : [false, !compressed];
  if (version === 2 && destinationBytes === 8 && sourceBytes === 8) return [!compressed, false];
  return [true, !compressed];
}

/**
 * The reading in a frame whose FCS lies past `to`; null for an acknowledgement, and for a frame
 * that names no sender. A short address is unique only in its network, so the PAN id follows it,
 * as in `0001@2007`. Beacons have a counter of their own, and so go by a name of their own.
 */
export function readMacFrame(
  bytes: Uint8Array,
  from: number,
  to: number,
  level: number,
): DecodedReading | null {
  if (to - from < 2) return null;
  const control = wordAt(bytes, from);
  const type = control & 7;
  const version = (control >> 12) & 3;
  const destinationBytes = ADDRESS_BYTES[(control >> 10) & 3] ?? null;
  const sourceBytes = ADDRESS_BYTES[control >> 14];
  if (type !== BEACON && type !== DATA && type !== COMMAND) return null;
  if (version === 3 || destinationBytes === null || !sourceBytes) return null;
  const pans = pansOf(version, (control & 0x40) !== 0, destinationBytes, sourceBytes);
  if (!pans) return null;

  const counted = version < 2 || (control & 0x100) === 0;
  const addressesAt = from + (counted ? 3 : 2);
  const sourcePanAt = addressesAt + (pans[0] ? 2 : 0) + destinationBytes;
  const sourceAt = sourcePanAt + (pans[1] ? 2 : 0);
  if (sourceAt + sourceBytes > to) return null;
  let sender: string;
  if (sourceBytes === 8) sender = longAddress(bytes.subarray(sourceAt, sourceAt + 8).toReversed());
  else if (pans[0] || pans[1]) {
    const pan = wordAt(bytes, pans[1] ? sourcePanAt : addressesAt);
    sender = nameInPan((pan << 16) | wordAt(bytes, sourceAt));
  } else sender = toHex(wordAt(bytes, sourceAt), 4);
  if (type === BEACON) sender += ' beacons';
  return { sender, receiver: '', sequence: counted ? bytes[from + 2]! : null, level };
}
