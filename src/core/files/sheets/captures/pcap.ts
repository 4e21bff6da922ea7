// A pcap or pcapng file as a sheet. Packet numbers serve as its line numbers.
import { compact } from '../../../common/collections';
import { formatList } from '../../../common/text';
import { type InputFile, ProblemError, sliceFile } from '../../file';
import { IN_DBM } from '../../tables/level-rule';
import type { SheetRow } from '../../text/csv';
import { type Sheet, CAPTURE_HEADER, packetRow, passedOverRow, skippedRow } from '../sheet';
import { readNordicPacket, readPseudoHeaderPacket } from './bluetooth-le';
import { areChecksumsReplaced, readLevelInChecksum, readTapPacket } from './ieee802154';
import { type PcapRecord, MIN_BLOCK_BYTES, PcapParser, isPcap } from './pcap-parser';
import { pcapRecords } from './pcap-records';
import { readRadiotapPacket } from './radiotap';
import { type PacketResult, NO_LEVEL } from './reception';

interface LinkType {
  name: string;
  read(bytes: Uint8Array, isTruncated: boolean): PacketResult;
}

const IEEE_802_15_4_WITH_FCS = 195;

/** By their numbers in https://www.tcpdump.org/linktypes.html. */
const LINK_TYPES: Record<number, LinkType> = {
  127: { name: 'Wi-Fi with radiotap', read: readRadiotapPacket },
  [IEEE_802_15_4_WITH_FCS]: {
    name: 'IEEE 802.15.4 with levels in place of the checksums',
    read: readLevelInChecksum,
  },
  256: { name: 'Bluetooth LE', read: readPseudoHeaderPacket },
  272: { name: 'nRF Sniffer for Bluetooth LE', read: readNordicPacket },
  283: { name: 'IEEE 802.15.4 with TAP headers', read: readTapPacket },
};

/** How to get levels from a radio whose capture has none, by the link types that it may have. */
const ADVICE: [linkTypes: number[], advice: string][] = [
  [[1, 105, 127], 'For Wi-Fi, capture in monitor mode, with a card that reports dBm'],
  [[195, 215, 230, 283], 'Capture with a TAP header (link type 283)'],
  [[251], 'Capture with the pseudo-header (link type 256)'],
];

const HEADER = [...CAPTURE_HEADER, 'channel', 'frequency (MHz)', 'packet type'];
const SAMPLE_BYTES = 1 << 20;

function rowOf(record: PcapRecord, linkType: LinkType | undefined, receiver: string): SheetRow {
  const { number: line, bytes, isTruncated, timeS } = record;
  if (!bytes) return skippedRow(line, 'the file ends in the middle of it');
  const result = linkType?.read(bytes, isTruncated) ?? NO_LEVEL;
  if (typeof result === 'string') return skippedRow(line, result);
  const { sender, level, sequence = null, channel, frequencyMHz, packetType = '' } = result;
  if (sender === null) return passedOverRow(line, 'it is an acknowledgement, or names no sender');
  const { cells } = packetRow(line, timeS?.toFixed(6) ?? '', { sender, receiver, sequence, level });
  return { line, cells: [...cells, String(channel ?? ''), String(frequencyMHz ?? ''), packetType] };
}

function noLevelsError({ name }: InputFile, firstRecord: PcapRecord | undefined): ProblemError {
  if (!firstRecord) {
    return new ProblemError('no-levels', `${name} holds no packets. Capture again.`);
  }
  const { linkType } = firstRecord;
  const [, advice] = ADVICE.find(([linkTypes]) => linkTypes.includes(linkType)) ?? [];
  const message = advice
    ? `${name} holds no RSSI: its packets were saved without their levels (link type ${linkType}). ${advice}.`
    : `${name} holds no RSSI that Baliza can read: its link type is ${linkType}. If Wireshark shows levels, add them as a column, and export the packets as CSV.`;
  return new ProblemError('no-levels', message);
}

/** Null for any other kind of file. */
export async function openPcap(file: InputFile): Promise<Sheet | null> {
  if (!isPcap(await file.read(0, MIN_BLOCK_BYTES))) return null;
  const parser = new PcapParser();
  const sample: PcapRecord[] = [];
  for await (const records of pcapRecords(sliceFile(file, 0, SAMPLE_BYTES), parser)) {
    sample.push(...records.filter(({ bytes }) => bytes));
  }

  const framesWithFcs = sample
    .filter(({ linkType, isTruncated }) => linkType === IEEE_802_15_4_WITH_FCS && !isTruncated)
    .map(({ bytes }) => bytes!);
  const hasLevelsInFcs = areChecksumsReplaced(framesWithFcs);
  const linkTypeOf = ({ linkType }: PcapRecord): LinkType | undefined =>
    linkType === IEEE_802_15_4_WITH_FCS && !hasLevelsInFcs ? undefined : LINK_TYPES[linkType];
  // A file's only interface needs no name, and its name would differ from one computer to the next.
  const [onlyInterface] = parser.interfaceNames.size === 1 ? parser.interfaceNames : [];
  const toRow = (record: PcapRecord): SheetRow =>
    rowOf(
      record,
      linkTypeOf(record),
      record.interfaceName === onlyInterface ? '' : record.interfaceName,
    );

  const withLevels = sample.filter((record) => toRow(record).skipReason !== NO_LEVEL);
  if (withLevels.length === 0) throw noLevelsError(file, sample[0]);
  const names = new Set(compact(withLevels.map((record) => linkTypeOf(record)?.name)));
  return {
    format: `Packet capture (${formatList([...names])})`,
    isCapture: true,
    header: HEADER,
    levels: hasLevelsInFcs ? 'may be raw' : IN_DBM,
    async *rows() {
      for await (const records of pcapRecords(file, new PcapParser())) yield records.map(toRow);
    },
  };
}
