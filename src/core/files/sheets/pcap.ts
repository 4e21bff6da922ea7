// Levels in captures of IEEE 802.15.4. They are in a TAP header before each frame, or in the
// place of its checksum (the frame check sequence, or FCS).
import { toInt8 } from '../../field/decoding/bytes';
import { FCS_BYTES, MIN_FRAME_BYTES, fcsOf, readMacFrame } from '../../field/decoding/ieee802154';
import { type InputFile, sliceFile } from '../file';
import { IN_DBM } from '../tables/level-rule';
import type { SheetRow } from '../text/csv';
import { type PcapRecord, MIN_BLOCK_BYTES, isPcap, readOptions, viewOf } from './pcap-parser';
import { pcapRecords } from './pcap-records';
import { type Sheet, CAPTURE_HEADER, packetRow, unreadableSheet } from './sheet';

const LINK_TYPES = { withFcs: 195, withoutFcs: 230, tap: 283 };
const TAP_OPTIONS = { fcsType: 0, signalStrength: 1, channel: 3 };
/** The version, a reserved byte and the header's length come before the options. */
const TAP_PREFIX_BYTES = 4;
/** Where the level replaces the first byte of the FCS, this bit of the second says that it was good. */
const CRC_GOOD = 0x80;
const SAMPLE_BYTES = 1 << 18;

interface Reception {
  /** Without its checksum. */
  frame: Uint8Array;
  level: number;
  channel?: number;
}

type SkipReason = string;

function readTapPacket(bytes: Uint8Array): Reception | SkipReason {
  const headerBytes =
    bytes.length >= TAP_PREFIX_BYTES ? viewOf(bytes).getUint16(2, true) : Infinity;
  if (headerBytes > bytes.length) return 'its TAP header is cut short';
  const options = readOptions(bytes.subarray(TAP_PREFIX_BYTES, headerBytes), true);
  const strength = options.get(TAP_OPTIONS.signalStrength);
  if (strength?.length !== 4) return 'it holds no level';
  const fcsType = options.get(TAP_OPTIONS.fcsType)?.[0] ?? 0;
  const fcsBytes = 2 * fcsType;
  if (fcsBytes === FCS_BYTES && fcsOf(bytes, headerBytes, bytes.length) !== 0) {
    return 'its checksum is bad';
  }
  const levelDbm = viewOf(strength).getFloat32(0, true);
  const channel = options.get(TAP_OPTIONS.channel);
  return {
    frame: bytes.subarray(headerBytes, bytes.length - fcsBytes),
    // A 32-bit float has about seven significant digits.
    level: Number(levelDbm.toPrecision(7)),
    channel: channel?.length === 3 ? viewOf(channel).getUint16(0, true) : undefined,
  };
}

function receptionOf(record: PcapRecord, hasLevelsInFcs: boolean): Reception | SkipReason {
  const { bytes, linkType, isTruncated } = record;
  if (!bytes) return 'the file ends in the middle of it';
  if (linkType === LINK_TYPES.tap) return readTapPacket(bytes);
  const hasFcs = linkType === LINK_TYPES.withFcs && !isTruncated && bytes.length >= MIN_FRAME_BYTES;
  if (!hasFcs || !hasLevelsInFcs) return 'it holds no level';
  if (!(bytes.at(-1)! & CRC_GOOD)) return 'its checksum is bad';
  return { frame: bytes.subarray(0, -FCS_BYTES), level: toInt8(bytes.at(-2)!) };
}

function rowOf(record: PcapRecord, hasLevelsInFcs: boolean): SheetRow {
  const { number: line, timeS, receiver } = record;
  const reception = receptionOf(record, hasLevelsInFcs);
  if (typeof reception === 'string') return { line, cells: [], skipReason: reception };
  const { frame, level, channel } = reception;
  const reading = readMacFrame(frame, 0, frame.length, level);
  if (!reading) {
    return { line, cells: [], skipReason: 'it is an acknowledgement, or names no sender' };
  }
  const { cells } = packetRow(line, timeS?.toFixed(6) ?? '', { ...reading, receiver });
  return { line, cells: [...cells, String(channel ?? '')] };
}

function noLevelsMessage(fileName: string, linkType: number | undefined): string {
  if (linkType === undefined) return `${fileName} holds no packets. Capture again.`;
  const cause = Object.values(LINK_TYPES).includes(linkType)
    ? `holds no RSSI: its frames were saved without their levels (link type ${linkType})`
    : `holds no RSSI that Baliza can read: its link type is ${linkType}, which is not IEEE 802.15.4`;
  return `${fileName} ${cause}. Capture with a TAP header (link type 283), or export the levels from Wireshark as CSV.`;
}

async function readSample(file: InputFile): Promise<PcapRecord[]> {
  const sample: PcapRecord[] = [];
  for await (const records of pcapRecords(sliceFile(file, 0, SAMPLE_BYTES))) {
    sample.push(...records.filter(({ bytes }) => bytes));
  }
  return sample;
}

/** Nothing in a file says that its checksums were replaced, except that nearly all of them fail. */
function areChecksumsReplaced(sample: PcapRecord[]): boolean {
  const frames = sample.flatMap(({ bytes, linkType, isTruncated }) =>
    bytes && linkType === LINK_TYPES.withFcs && !isTruncated ? [bytes] : [],
  );
  const validFrames = frames.filter((frame) => fcsOf(frame, 0, frame.length) === 0);
  return validFrames.length < frames.length / 10;
}

/** Null for any other kind of file. Packet numbers serve as the sheet's line numbers. */
export async function openPcap(file: InputFile): Promise<Sheet | null> {
  if (!isPcap(await file.read(0, MIN_BLOCK_BYTES))) return null;
  const sample = await readSample(file);
  const hasLevelsInFcs = areChecksumsReplaced(sample);
  const hasLevels = sample.some(
    (record) => typeof receptionOf(record, hasLevelsInFcs) !== 'string',
  );
  if (!hasLevels) {
    const message = noLevelsMessage(file.name, sample[0]?.linkType);
    return unreadableSheet('Packet capture', 'no-levels', message);
  }
  return {
    format: `Packet capture, with levels ${hasLevelsInFcs ? 'in place of the checksums' : 'in TAP headers'}`,
    isCapture: true,
    header: [...CAPTURE_HEADER, 'channel'],
    levels: hasLevelsInFcs ? 'may be raw' : IN_DBM,
    async *rows() {
      for await (const records of pcapRecords(file)) {
        yield records.map((record) => rowOf(record, hasLevelsInFcs));
      }
    },
  };
}
