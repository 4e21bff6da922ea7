// Levels in captures of IEEE 802.15.4: in a TAP header, or in the place of each frame's checksum.
import { toInt8 } from '../../field/decoding/bytes';
import { FCS_BYTES, MIN_FRAME_BYTES, fcsOf, readMacFrame } from '../../field/decoding/ieee802154';
import { type InputFile, sliceFile } from '../file';
import { IN_DBM } from '../tables/level-rule';
import type { SheetRow } from '../text/csv';
import { type PcapRecord, isPcap, optionsIn, pcapRecords, viewOf } from './pcap-records';
import { type Sheet, CAPTURE_HEADER, packetRow, unreadableSheet } from './sheet';

const [WITH_FCS, WITHOUT_FCS, TAP] = [195, 230, 283];
const [FCS_TYPE, SIGNAL_STRENGTH, CHANNEL] = [0, 1, 3];
const CRC_GOOD = 0x80;
const START_BYTES = 1 << 18;

interface Heard {
  /** Without its checksum. */
  frame: Uint8Array;
  level: number;
  channel?: number;
}

/** A string says why there is no level. */
function heardInTap(bytes: Uint8Array): Heard | string {
  const headerBytes = bytes.length >= 4 ? viewOf(bytes).getUint16(2, true) : Infinity;
  if (headerBytes > bytes.length) return 'its TAP header is cut short';
  const options = optionsIn(bytes.subarray(4, headerBytes), true);
  const [strength, channel] = [options.get(SIGNAL_STRENGTH), options.get(CHANNEL)];
  if (strength?.length !== 4) return 'it holds no level';
  const fcsBytes = 2 * (options.get(FCS_TYPE)?.[0] ?? 0);
  if (fcsBytes === FCS_BYTES && fcsOf(bytes, headerBytes, bytes.length) !== 0)
    return 'its checksum is bad';
  return {
    frame: bytes.subarray(headerBytes, bytes.length - fcsBytes),
    level: Number(viewOf(strength).getFloat32(0, true).toPrecision(7)),
    channel: channel?.length === 3 ? viewOf(channel).getUint16(0, true) : undefined,
  };
}

function heardIn({ bytes, linkType, snapped }: PcapRecord, hasMetadata: boolean): Heard | string {
  if (!bytes) return 'the file ends in the middle of it';
  if (linkType === TAP) return heardInTap(bytes);
  if (linkType !== WITH_FCS || !hasMetadata || snapped || bytes.length < MIN_FRAME_BYTES)
    return 'it holds no level';
  if (!(bytes.at(-1)! & CRC_GOOD)) return 'its checksum is bad';
  return { frame: bytes.subarray(0, -FCS_BYTES), level: toInt8(bytes.at(-2)!) };
}

function rowOf(record: PcapRecord, hasMetadata: boolean): SheetRow {
  const { number: line, timeS, receiver } = record;
  const heard = heardIn(record, hasMetadata);
  if (typeof heard === 'string') return { line, cells: [], skipReason: heard };
  const reading = readMacFrame(heard.frame, 0, heard.frame.length, heard.level);
  if (!reading)
    return { line, cells: [], skipReason: 'it is an acknowledgement, or names no sender' };
  const { cells } = packetRow(line, timeS?.toFixed(6) ?? '', { ...reading, receiver });
  return { line, cells: [...cells, String(heard.channel ?? '')] };
}

function whyNoLevels(name: string, linkType: number | undefined): string {
  if (linkType === undefined) return `${name} holds no packets. Capture again.`;
  const cause = [WITH_FCS, WITHOUT_FCS, TAP].includes(linkType)
    ? `holds no RSSI: its frames were saved without their levels (link type ${linkType})`
    : `holds no RSSI that Baliza can read: its link type is ${linkType}, which is not IEEE 802.15.4`;
  return `${name} ${cause}. Capture with a TAP header (link type 283), or export the levels from Wireshark as CSV.`;
}

/** Its lines are the numbers of its packets. */
export async function openPcap(file: InputFile): Promise<Sheet | null> {
  if (!isPcap(await file.read(0, 12))) return null;
  const start: PcapRecord[] = [];
  for await (const records of pcapRecords(sliceFile(file, 0, START_BYTES)))
    start.push(...records.filter(({ bytes }) => bytes));
  const framed = start.filter(({ linkType, snapped }) => linkType === WITH_FCS && !snapped);
  const sound = framed.filter(({ bytes }) => fcsOf(bytes!, 0, bytes!.length) === 0);
  // Nothing in the file says that its checksums were replaced, except that nearly all of them fail.
  const hasMetadata = sound.length < framed.length / 10;
  if (start.every((record) => typeof heardIn(record, hasMetadata) === 'string')) {
    return unreadableSheet(
      'Packet capture',
      'no-levels',
      whyNoLevels(file.name, start[0]?.linkType),
    );
  }
  return {
    format: `Packet capture, with levels ${hasMetadata ? 'in place of the checksums' : 'in TAP headers'}`,
    isCapture: true,
    header: [...CAPTURE_HEADER, 'channel'],
    levels: hasMetadata ? 'may be raw' : IN_DBM,
    async *rows() {
      for await (const records of pcapRecords(file))
        yield records.map((record) => rowOf(record, hasMetadata));
    },
  };
}
