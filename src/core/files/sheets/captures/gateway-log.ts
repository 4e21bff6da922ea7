// The lines of the kit's gateway, as a terminal saved them.
import { formatCount } from '../../../common/text';
import { packetsOf } from '../../../field/capture/report-packets';
import type { Report } from '../../../field/decoding/kit-messages';
import type { Decoder } from '../../../field/decoding/protocol';
import { KIT } from '../../../field/protocols/kit';
import { type InputFile, readInPieces } from '../../file';
import { IN_DBM } from '../../tables/level-rule';
import type { SheetRow } from '../../text/csv';
import { type Sheet, skippedRow } from '../sheet';

const SAMPLE_BYTES = 1 << 16;
const LINE_FEED = Uint8Array.of(0x0a);
/** It has no sequence numbers, since a report that was lost would pass for lost packets. */
const HEADER = ['sender', 'receiver', 'rssi', 'channel'];

function reportsIn(decoder: Decoder, bytes: Uint8Array): Report[] {
  decoder.push(bytes);
  return decoder.drainMessages!().flatMap((message) => ('report' in message ? message.report : []));
}

/** An editor may drop the last line's end. If the line itself was cut, its checksum shows that. */
async function* piecesOf(file: InputFile, decoder: Decoder): AsyncGenerator<Uint8Array> {
  yield* readInPieces(file);
  if (decoder.heldBytes > 0) yield LINE_FEED;
}

async function* readLog(file: InputFile): AsyncGenerator<SheetRow[]> {
  const decoder = KIT.createDecoder();
  const lastNumbers = new Map<string, number>();
  let line = 0;
  for await (const piece of piecesOf(file, decoder)) {
    const rows: SheetRow[] = [];
    for (const report of reportsIn(decoder, piece)) {
      if (lastNumbers.get(report.anchor) === report.number) continue;
      lastNumbers.set(report.anchor, report.number);
      for (const { packet } of packetsOf(report, 0)) {
        const { sender, receiver, level, channel } = packet;
        line += 1;
        rows.push({ line, cells: [sender, receiver, String(level), String(channel ?? '')] });
      }
    }
    yield rows;
  }
  const unusedBytes = decoder.counts.skippedBytes + decoder.heldBytes;
  if (unusedBytes === 0) return;
  yield [
    skippedRow(
      line + 1,
      `${formatCount(unusedBytes, 'byte')} in all made no whole line of the gateway’s`,
    ),
  ];
}

/** Null for a file with no report. Packet numbers serve as the sheet's line numbers. */
export async function openGatewayLog(file: InputFile): Promise<Sheet | null> {
  const sample = await file.read(0, SAMPLE_BYTES);
  if (reportsIn(KIT.createDecoder(), sample).length === 0) return null;
  return {
    format: 'Log of Baliza’s gateway',
    isCapture: true,
    header: HEADER,
    levels: IN_DBM,
    rows: () => readLog(file),
  };
}
