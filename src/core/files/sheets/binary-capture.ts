// The bytes of a board, saved as they came, in any format that a live board may use.
import { formatCount } from '../../common/text';
import type { Protocol } from '../../field/decoding/protocol';
import { PROTOCOLS } from '../../field/protocols/protocol-table';
import { type InputFile, readInPieces } from '../file';
import type { SheetRow } from '../text/csv';
import { type Sheet, CAPTURE_HEADER, packetRow } from './sheet';

const START_BYTES = 1 << 16;
const TEXT_FORMATS = ['text', 'nrf-sniffer'];

function fits({ createDecoder, framesToConfirm }: Protocol, start: Uint8Array): boolean {
  const decoder = createDecoder();
  decoder.push(start);
  decoder.flush();
  const { frames, skippedBytes } = decoder.counts;
  // Boot text may outweigh a short capture, but no other file holds so many frames by chance.
  if (frames >= framesToConfirm) return skippedBytes < start.length * (frames >= 20 ? 0.9 : 0.7);
  return frames > 0 && skippedBytes + decoder.heldBytes === 0;
}

async function* readCapture(file: InputFile, protocol: Protocol): AsyncGenerator<SheetRow[]> {
  const decoder = protocol.createDecoder();
  let number = 0;
  for await (const piece of readInPieces(file)) {
    yield decoder.push(piece).map((packet) => packetRow(++number, '', packet));
  }
  yield decoder.flush().map((packet) => packetRow(++number, '', packet));
  const { skippedBytes, badChecksums } = decoder.counts;
  if (skippedBytes + decoder.heldBytes === 0) return;
  const bad = badChecksums > 0 ? `, with ${formatCount(badChecksums, 'bad checksum')},` : '';
  const fault = `${formatCount(skippedBytes + decoder.heldBytes, 'byte')} in all${bad} made no whole frame`;
  yield [{ line: number + 1, cells: [], skipReason: fault }];
}

/** Its lines are the numbers of its packets. */
export async function openBinaryCapture(file: InputFile): Promise<Sheet | null> {
  const start = await file.read(0, START_BYTES);
  const protocol = PROTOCOLS.find((each) => !TEXT_FORMATS.includes(each.id) && fits(each, start));
  if (!protocol) return null;
  return {
    format: `Raw capture (${protocol.name})`,
    isCapture: true,
    header: CAPTURE_HEADER,
    levels: { form: 'signed', offsetDb: protocol.offsetDb },
    rows: () => readCapture(file, protocol),
  };
}
