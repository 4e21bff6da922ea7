// Levels in captures of IEEE 802.15.4. They are in a TAP header before each frame, or in the
// place of its checksum (the frame check sequence, or FCS).
import { toInt8 } from '../../../field/decoding/bytes';
import {
  FCS_BYTES,
  MIN_FRAME_BYTES,
  fcsOf,
  readMacFrame,
} from '../../../field/decoding/ieee802154';
import { readOptions, viewOf } from './pcap-parser';
import { type PacketResult, type Reception, BAD_CHECKSUM, CUT_SHORT, NO_LEVEL } from './reception';

const TAP_OPTIONS = { fcsType: 0, signalStrength: 1, channel: 3 };
/** The version, a reserved byte and the header's length come before the options. */
const TAP_PREFIX_BYTES = 4;
/** Where the level replaces the first byte of the FCS, this bit of the second says that it was good. */
const CRC_GOOD = 0x80;

/** The frame is without its checksum. */
function readFrame(frame: Uint8Array, level: number): Reception {
  return readMacFrame(frame, 0, frame.length, level) ?? { sender: null, level };
}

export function readTapPacket(bytes: Uint8Array, isTruncated: boolean): PacketResult {
  if (bytes.length < TAP_PREFIX_BYTES) return CUT_SHORT;
  const headerBytes = viewOf(bytes).getUint16(2, true);
  if (headerBytes > bytes.length) return CUT_SHORT;
  const options = readOptions(bytes.subarray(TAP_PREFIX_BYTES, headerBytes), true);
  const strength = options.get(TAP_OPTIONS.signalStrength);
  if (strength?.length !== 4) return NO_LEVEL;
  const fcsType = options.get(TAP_OPTIONS.fcsType)?.[0] ?? 0;
  const fcsBytes = isTruncated ? 0 : 2 * fcsType;
  if (fcsBytes === FCS_BYTES && fcsOf(bytes, headerBytes, bytes.length) !== 0) return BAD_CHECKSUM;
  // A 32-bit float has about seven significant digits.
  const levelDbm = Number(viewOf(strength).getFloat32(0, true).toPrecision(7));
  const channel = options.get(TAP_OPTIONS.channel);
  return {
    ...readFrame(bytes.subarray(headerBytes, bytes.length - fcsBytes), levelDbm),
    channel: channel?.length === 3 ? viewOf(channel).getUint16(0, true) : undefined,
  };
}

export function readLevelInChecksum(bytes: Uint8Array, isTruncated: boolean): PacketResult {
  if (isTruncated || bytes.length < MIN_FRAME_BYTES) return CUT_SHORT;
  if (!(bytes.at(-1)! & CRC_GOOD)) return BAD_CHECKSUM;
  return readFrame(bytes.subarray(0, -FCS_BYTES), toInt8(bytes.at(-2)!));
}

/** Nothing in a file says that its checksums were replaced, except that nearly all of them fail. */
export function areChecksumsReplaced(frames: Uint8Array[]): boolean {
  const validFrames = frames.filter((frame) => fcsOf(frame, 0, frame.length) === 0);
  return validFrames.length < frames.length / 10;
}
