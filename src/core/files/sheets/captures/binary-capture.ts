// The bytes of a board, saved as they came, in any binary format that a live board may use.
import { formatCount } from '../../../common/text';
import type { Packet, Protocol } from '../../../field/decoding/protocol';
import { PROTOCOLS } from '../../../field/protocols/protocol-table';
import { type InputFile, readInPieces } from '../../file';
import type { SheetRow } from '../../text/csv';
import { type Sheet, CAPTURE_HEADER, packetRow, skippedRow } from '../sheet';

const SAMPLE_BYTES = 1 << 16;
/** These are read as serial logs. */
const TEXT_PROTOCOL_IDS = ['text', 'nrf-sniffer'];
/** No other kind of file holds so many frames by chance. */
const CONCLUSIVE_FRAMES = 20;

function matchesProtocol(protocol: Protocol, sample: Uint8Array): boolean {
  const decoder = protocol.createDecoder();
  decoder.push(sample);
  decoder.flush();
  const { frames, skippedBytes } = decoder.counts;
  if (frames < protocol.framesToConfirm) {
    return frames > 0 && skippedBytes + decoder.heldBytes === 0;
  }
  // A board's boot text may make up most of a short capture.
  const maxSkippedShare = frames >= CONCLUSIVE_FRAMES ? 0.9 : 0.7;
  return skippedBytes < sample.length * maxSkippedShare;
}

async function* readCapture(file: InputFile, protocol: Protocol): AsyncGenerator<SheetRow[]> {
  const decoder = protocol.createDecoder();
  let packetCount = 0;
  const nextRow = (packet: Packet): SheetRow => {
    packetCount += 1;
    return packetRow(packetCount, '', packet);
  };
  for await (const piece of readInPieces(file)) yield decoder.push(piece).map(nextRow);
  yield decoder.flush().map(nextRow);

  const { skippedBytes, badChecksums } = decoder.counts;
  const unusedBytes = skippedBytes + decoder.heldBytes;
  if (unusedBytes === 0) return;
  const checksumNote =
    badChecksums > 0 ? `, with ${formatCount(badChecksums, 'bad checksum')},` : '';
  const skipReason = `${formatCount(unusedBytes, 'byte')} in all${checksumNote} made no whole frame`;
  yield [skippedRow(packetCount + 1, skipReason)];
}

/** Null if no protocol matches. Packet numbers serve as the sheet's line numbers. */
export async function openBinaryCapture(file: InputFile): Promise<Sheet | null> {
  const sample = await file.read(0, SAMPLE_BYTES);
  const binaryProtocols = PROTOCOLS.filter(({ id }) => !TEXT_PROTOCOL_IDS.includes(id));
  const protocol = binaryProtocols.find((candidate) => matchesProtocol(candidate, sample));
  if (!protocol) return null;
  return {
    format: `Raw capture (${protocol.name})`,
    isCapture: true,
    header: CAPTURE_HEADER,
    levels: { form: 'signed', offsetDb: protocol.offsetDb },
    rows: () => readCapture(file, protocol),
  };
}
