// Wi-Fi frames behind a radiotap header, as defined at https://www.radiotap.org.
import { viewOf } from './pcap-parser';
import {
  type PacketResult,
  ADDRESS_BYTES,
  BAD_CHECKSUM,
  CUT_SHORT,
  NO_LEVEL,
  formatAddress,
} from './reception';

/** By their bits in the header's bitmap, as far as the last field that is read. */
const FIELDS = [
  { name: 'timer', bytes: 8, alignment: 8 },
  { name: 'flags', bytes: 1, alignment: 1 },
  { name: 'rate', bytes: 1, alignment: 1 },
  { name: 'channel', bytes: 4, alignment: 2 },
  { name: 'hopping', bytes: 2, alignment: 2 },
  { name: 'signalDbm', bytes: 1, alignment: 1 },
  { name: 'noiseDbm', bytes: 1, alignment: 1 },
  { name: 'lockQuality', bytes: 2, alignment: 2 },
  { name: 'txAttenuation', bytes: 2, alignment: 2 },
  { name: 'txAttenuationDb', bytes: 2, alignment: 2 },
  { name: 'txPowerDbm', bytes: 1, alignment: 1 },
  { name: 'antenna', bytes: 1, alignment: 1 },
  { name: 'signalDb', bytes: 1, alignment: 1 },
  { name: 'noiseDb', bytes: 1, alignment: 1 },
  { name: 'rxFlags', bytes: 2, alignment: 2 },
  { name: 'txFlags', bytes: 2, alignment: 2 },
  { name: 'rtsRetries', bytes: 1, alignment: 1 },
  { name: 'dataRetries', bytes: 1, alignment: 1 },
  { name: 'extendedChannel', bytes: 8, alignment: 4 },
] as const;

type FieldOffsets = Partial<Record<(typeof FIELDS)[number]['name'], number>>;

const BITMAP_OFFSET = 4;
const BITMAP_BYTES = 4;
const ANOTHER_BITMAP_FOLLOWS = 1 << 31;
const BAD_FCS_FLAG = 0x40;
const BAD_PLCP_RX_FLAG = 0x02;

const TRANSMITTER_OFFSET = 10;
const FRAME_TYPES = ['management', 'control', 'data'];
const MANAGEMENT_SUBTYPES: Record<number, string> = {
  4: 'probe request',
  5: 'probe response',
  8: 'beacon',
};
/** Control wrapper, clear to send and acknowledgement. */
const ANONYMOUS_CONTROL_SUBTYPES = [7, 12, 13];
/** In a control frame's transmitter address, this bit signals a bandwidth. */
const GROUP_BIT = 1;

/** Each band's channels are 5 MHz apart, counted from its base. */
const BANDS = [
  { fromMHz: 2412, toMHz: 2472, baseMHz: 2407 },
  { fromMHz: 2484, toMHz: 2484, baseMHz: 2414 },
  { fromMHz: 4910, toMHz: 4980, baseMHz: 4000 },
  { fromMHz: 5005, toMHz: 5925, baseMHz: 5000 },
  { fromMHz: 5935, toMHz: 5935, baseMHz: 5925 },
  { fromMHz: 5955, toMHz: 7115, baseMHz: 5950 },
];

/**
 * Where the fields of the first bitmap lie; null if the header ends too soon. Later bitmaps give
 * the level at each antenna, which the first level combines.
 */
function fieldOffsetsIn(header: DataView): FieldOffsets | null {
  let offset = BITMAP_OFFSET;
  let hasAnotherBitmap = true;
  while (hasAnotherBitmap) {
    if (offset + BITMAP_BYTES > header.byteLength) return null;
    hasAnotherBitmap = (header.getUint32(offset, true) & ANOTHER_BITMAP_FOLLOWS) !== 0;
    offset += BITMAP_BYTES;
  }
  const bitmap = header.getUint32(BITMAP_OFFSET, true);
  const offsets: FieldOffsets = {};
  for (const [bit, { name, bytes, alignment }] of FIELDS.entries()) {
    if (!(bitmap & (1 << bit))) continue;
    offset = Math.ceil(offset / alignment) * alignment;
    offsets[name] = offset;
    offset += bytes;
  }
  return offset > header.byteLength ? null : offsets;
}

function frequencyMHzIn(header: DataView, offsets: FieldOffsets): number | undefined {
  // Four bytes of flags come first in the extended field.
  const offset = offsets.channel ?? (offsets.extendedChannel && offsets.extendedChannel + 4);
  return (offset && header.getUint16(offset, true)) || undefined;
}

function channelAt(frequencyMHz = 0): number | undefined {
  const band = BANDS.find(({ fromMHz, toMHz }) => frequencyMHz >= fromMHz && frequencyMHz <= toMHz);
  return band && Math.round((frequencyMHz - band.baseMHz) / 5);
}

/**
 * The sender is the radio that transmitted the frame, and not the source that it may relay. Its
 * sequence numbers are left out, since it keeps several series and a monitor hears only some.
 */
export function readRadiotapPacket(bytes: Uint8Array): PacketResult {
  if (bytes.length < BITMAP_OFFSET) return CUT_SHORT;
  const headerBytes = viewOf(bytes).getUint16(2, true);
  const header = viewOf(bytes.subarray(0, headerBytes));
  const offsets = fieldOffsetsIn(header);
  if (!offsets) return CUT_SHORT;
  if (!offsets.signalDbm) return NO_LEVEL;
  if (offsets.flags && header.getUint8(offsets.flags) & BAD_FCS_FLAG) return BAD_CHECKSUM;
  if (offsets.rxFlags && header.getUint8(offsets.rxFlags) & BAD_PLCP_RX_FLAG) return BAD_CHECKSUM;
  const level = header.getInt8(offsets.signalDbm);

  const frame = bytes.subarray(headerBytes);
  if (frame.length === 0) return { sender: null, level };
  const version = frame[0]! & 3;
  const type = FRAME_TYPES[(frame[0]! >> 2) & 3];
  const subtype = frame[0]! >> 4;
  const isAnonymous = type === 'control' && ANONYMOUS_CONTROL_SUBTYPES.includes(subtype);
  if (version !== 0 || !type || isAnonymous) return { sender: null, level };
  const address = Uint8Array.from(
    frame.subarray(TRANSMITTER_OFFSET, TRANSMITTER_OFFSET + ADDRESS_BYTES),
  );
  if (address.length < ADDRESS_BYTES) return CUT_SHORT;
  if (type === 'control') address[0]! &= ~GROUP_BIT;

  const frequencyMHz = frequencyMHzIn(header, offsets);
  return {
    sender: formatAddress(address),
    level,
    channel: channelAt(frequencyMHz),
    frequencyMHz,
    packetType: type === 'management' ? (MANAGEMENT_SUBTYPES[subtype] ?? type) : type,
  };
}
