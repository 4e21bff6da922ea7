// Reads the IEEE 802.15.4 MAC header as far as the sender and the sequence number, in frame
// versions 0 to 2. Both come before the security header, so encrypted frames are read too.
import { boundedCache } from './bounded-cache';
import { toHex } from './bytes';
import type { DecodedReading } from './protocol';

export const MIN_FRAME_BYTES = 5;
export const MAX_FRAME_BYTES = 127;
/** The size of the frame check sequence (FCS), a CRC-16 that ends every frame. */
export const FCS_BYTES = 2;
/** The channel of the thesis's outdoor campaign, for a board that must be given one. */
export const DEFAULT_CHANNEL = 25;

const FRAME_CONTROL_BYTES = 2;
const PAN_ID_BYTES = 2;
const LONG_ADDRESS_BYTES = 8;
/** By addressing mode, of which 1 is reserved. */
const ADDRESS_BYTES = [0, null, 2, LONG_ADDRESS_BYTES] as const;

// Values and flags of the frame control field.
const BEACON_FRAME = 0;
const DATA_FRAME = 1;
const COMMAND_FRAME = 3;
const VERSION_2015 = 2;
const RESERVED_VERSION = 3;
const PAN_ID_COMPRESSION = 0x40;
const SEQUENCE_SUPPRESSION = 0x100;

/** x¹⁶ + x¹² + x⁵ + 1, with its bits reversed. */
const CRC_POLYNOMIAL = 0x8408;

/** What each value of a byte contributes to the CRC when `followingBytes` more come after it. */
function crcTable(followingBytes: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8 * (1 + followingBytes); bit++) {
      crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    return crc;
  });
}

const FIRST_BYTE_CRC = crcTable(3);
const SECOND_BYTE_CRC = crcTable(2);
const THIRD_BYTE_CRC = crcTable(1);
const LAST_BYTE_CRC = crcTable(0);

/** The frame check sequence of some bytes. It is zero for a valid frame that includes its FCS. */
export function fcsOf(bytes: Uint8Array, start: number, end: number): number {
  let crc = 0;
  let offset = start;
  // Slicing-by-4: four independent look-ups take little longer than one.
  for (; offset + 4 <= end; offset += 4) {
    crc =
      FIRST_BYTE_CRC[(crc & 0xff) ^ bytes[offset]!]! ^
      SECOND_BYTE_CRC[(crc >>> 8) ^ bytes[offset + 1]!]! ^
      THIRD_BYTE_CRC[bytes[offset + 2]!]! ^
      LAST_BYTE_CRC[bytes[offset + 3]!]!;
  }
  for (; offset < end; offset++) {
    crc = (crc >>> 8) ^ LAST_BYTE_CRC[(crc ^ bytes[offset]!) & 0xff]!;
  }
  return crc;
}

function readUint16LE(bytes: Uint8Array, offset: number): number {
  return bytes[offset]! | (bytes[offset + 1]! << 8);
}

/**
 * Takes a PAN id in the high 16 bits and a short address in the low 16, as one key for the cache.
 */
const formatAddressInPan = boundedCache(
  (panAndAddress: number) =>
    `${toHex(panAndAddress & 0xffff, 4)}@${toHex(panAndAddress >>> 16, 4)}`,
);

/** Takes the bytes of a 64-bit address, the most significant first. */
export function formatLongAddress(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => toHex(byte)).join(':');
}

interface PanIds {
  hasDestination: boolean;
  hasSource: boolean;
}

/**
 * Which PAN ids a frame with a source address holds; null for a combination that is not allowed.
 */
function panIdsPresent(
  version: number,
  isCompressed: boolean,
  destinationBytes: number,
  sourceBytes: number,
): PanIds | null {
  if (destinationBytes === 0) {
    if (isCompressed && version < VERSION_2015) return null;
    return { hasDestination: false, hasSource: !isCompressed };
  }
  const areBothLong = destinationBytes === LONG_ADDRESS_BYTES && sourceBytes === LONG_ADDRESS_BYTES;
  if (version === VERSION_2015 && areBothLong) {
    return { hasDestination: !isCompressed, hasSource: false };
  }
  return { hasDestination: true, hasSource: !isCompressed };
}

/**
 * The reading in a frame, whose FCS lies past `end`; null for an acknowledgement, and for a frame
 * that names no sender. A short address is unique only in its network, so the PAN id follows it,
 * as in `0001@2007`. Beacons have a separate sequence counter, so they count as a separate sender.
 */
export function readMacFrame(
  bytes: Uint8Array,
  start: number,
  end: number,
  level: number,
): DecodedReading | null {
  if (end - start < FRAME_CONTROL_BYTES) return null;
  const control = readUint16LE(bytes, start);
  const type = control & 7;
  const version = (control >> 12) & 3;
  const destinationBytes = ADDRESS_BYTES[(control >> 10) & 3] ?? null;
  const sourceBytes = ADDRESS_BYTES[control >> 14];
  if (type !== BEACON_FRAME && type !== DATA_FRAME && type !== COMMAND_FRAME) return null;
  if (version === RESERVED_VERSION || destinationBytes === null || !sourceBytes) return null;
  const isCompressed = (control & PAN_ID_COMPRESSION) !== 0;
  const panIds = panIdsPresent(version, isCompressed, destinationBytes, sourceBytes);
  if (!panIds) return null;

  const hasSequence = version < VERSION_2015 || (control & SEQUENCE_SUPPRESSION) === 0;
  const sequenceOffset = start + FRAME_CONTROL_BYTES;
  const destinationPanOffset = sequenceOffset + (hasSequence ? 1 : 0);
  const destinationOffset = destinationPanOffset + (panIds.hasDestination ? PAN_ID_BYTES : 0);
  const sourcePanOffset = destinationOffset + destinationBytes;
  const sourceOffset = sourcePanOffset + (panIds.hasSource ? PAN_ID_BYTES : 0);
  const sourceEnd = sourceOffset + sourceBytes;
  if (sourceEnd > end) return null;

  let sender: string;
  if (sourceBytes === LONG_ADDRESS_BYTES) {
    sender = formatLongAddress(bytes.subarray(sourceOffset, sourceEnd).toReversed());
  } else if (panIds.hasDestination || panIds.hasSource) {
    const pan = readUint16LE(bytes, panIds.hasSource ? sourcePanOffset : destinationPanOffset);
    sender = formatAddressInPan((pan << 16) | readUint16LE(bytes, sourceOffset));
  } else {
    sender = toHex(readUint16LE(bytes, sourceOffset), 4);
  }
  if (type === BEACON_FRAME) sender += ' beacons';
  return { sender, receiver: '', sequence: hasSequence ? bytes[sequenceOffset]! : null, level };
}
