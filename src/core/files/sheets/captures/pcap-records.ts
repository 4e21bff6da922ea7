// Streams the packets of a pcap or pcapng file.
import { joinBytes } from '../../../field/decoding/bytes';
import { type InputFile, ProblemError, readInPieces } from '../../file';
import {
  type PcapParser,
  type PcapRecord,
  MIN_BLOCK_BYTES,
  UNKNOWN_LINK_TYPE,
} from './pcap-parser';

const MAX_BLOCK_BYTES = 1 << 24;

function damagedCapture({ name }: InputFile, packetCount: number): ProblemError {
  const message = `${name} is damaged after packet ${packetCount}. Open it in Wireshark, and save what can be read.`;
  return new ProblemError('damaged-file', message);
}

function unfinishedRecord(number: number): PcapRecord {
  return {
    number,
    bytes: null,
    isTruncated: true,
    linkType: UNKNOWN_LINK_TYPE,
    timeS: null,
    interfaceName: '',
  };
}

export async function* pcapRecords(
  file: InputFile,
  parser: PcapParser,
): AsyncGenerator<PcapRecord[]> {
  let pending: Uint8Array = new Uint8Array(0);
  for await (const piece of readInPieces(file)) {
    const records: PcapRecord[] = [];
    pending = joinBytes(pending, piece);
    let length = parser.blockLength(pending);
    while (length !== null) {
      if (length < MIN_BLOCK_BYTES || length > MAX_BLOCK_BYTES) {
        throw damagedCapture(file, parser.packetCount);
      }
      if (length > pending.length) break;
      const record = parser.read(pending.subarray(0, length));
      if (record) records.push(record);
      pending = pending.subarray(length);
      length = parser.blockLength(pending);
    }
    yield records;
  }
  if (pending.length > 0) yield [unfinishedRecord(parser.packetCount + 1)];
}
