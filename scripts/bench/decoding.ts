import { ByteLengthParser } from '@serialport/parser-byte-length';
import type { Packet, Protocol } from '../../src/core/field/decoding/protocol';
import { FOUR_BYTE } from '../../src/core/field/protocols/four-byte';
import { PROTOCOLS } from '../../src/core/field/protocols/protocol-table';
import type { Benchmark, Figure } from './harness/benchmark';
import { race } from './harness/race';
import { type Stream, STREAMS, chunksOf } from './streams';

const TARGET_SPEED_UP = 20;
const TARGET_TIMES_LINE_RATE = 1000;
/** A byte on the line has a start bit and a stop bit. */
const BITS_PER_BYTE = 10;

function totalBytes(chunks: Uint8Array[]): number {
  return chunks.reduce((total, chunk) => total + chunk.length, 0);
}

function decode(
  protocol: Protocol,
  chunks: Uint8Array[],
  onPackets: (packets: Packet[]) => void,
): void {
  const decoder = protocol.createDecoder();
  for (const chunk of chunks) onPackets(decoder.push(chunk));
}

/** Shows that two decoders read the same packets, and keeps their work from being optimised away. */
function checksumOf(packets: Packet[]): number {
  return packets.reduce((total, { sequence, level }) => total + sequence! + level, 0);
}

/** Both get an undamaged stream, since the peer cannot find its place again. */
async function againstPeer(): Promise<Figure> {
  const { chunks } = chunksOf(STREAMS[0]!, { damaged: false });
  const buffers = chunks.map((chunk) => Buffer.from(chunk));
  const checksums = { baliza: 0, peer: 0 };
  let parsed: Packet[] = [];
  const parser = new ByteLengthParser({ length: 4 }).on('data', (frame: Buffer) => {
    if (frame[0] !== 0x7a || frame[3] !== 0x0a) return;
    const level = frame.readInt8(2);
    parsed.push({ sender: '', receiver: '', sequence: frame[1]!, level, afterNoise: false });
  });
  // Once it flows, the stream hands each frame over during the write.
  await new Promise(setImmediate);
  const { balizaMs, peerMs } = race({
    balizaMs() {
      checksums.baliza = 0;
      decode(FOUR_BYTE, chunks, (packets) => (checksums.baliza += checksumOf(packets)));
    },
    peerMs() {
      checksums.peer = 0;
      for (const buffer of buffers) {
        parsed = [];
        parser.write(buffer);
        checksums.peer += checksumOf(parsed);
      }
    },
  });
  if (checksums.baliza !== checksums.peer) {
    throw new Error('The two decoders read different packets.');
  }
  const rate = (ms: number): string => `${(totalBytes(chunks) / ms / 1000).toFixed(1)} MB/s`;
  return {
    work: 'Decoding the four-byte format, in 4 KiB chunks',
    target: `${TARGET_SPEED_UP} times as fast as \`@serialport/parser-byte-length\``,
    measured: `${rate(balizaMs)} against ${rate(peerMs)} (\`length: 4\`, flowing, making the same packets): ${(peerMs / balizaMs).toFixed(1)} times`,
    met: peerMs / balizaMs >= TARGET_SPEED_UP,
  };
}

function againstLine(stream: Stream): Figure {
  const protocol = PROTOCOLS.find(({ id }) => id === stream.protocolId)!;
  const { chunks, sent } = chunksOf(stream, { damaged: true });
  let read = 0;
  const { ms } = race({
    ms() {
      read = 0;
      decode(protocol, chunks, (packets) => (read += packets.length));
    },
  });
  if (read < 0.99 * sent) throw new Error(`${stream.name}: read ${read} of ${sent} packets.`);
  const bytesPerS = (1000 * totalBytes(chunks)) / ms;
  const timesLineRate = (bytesPerS * BITS_PER_BYTE) / stream.baudRate;
  return {
    work: `Decoding ${stream.name}`,
    target: `${TARGET_TIMES_LINE_RATE} times ${stream.baudRate} baud`,
    measured: `${(bytesPerS / 1e6).toFixed(1)} MB/s: ${timesLineRate.toFixed(0)} times`,
    met: timesLineRate >= TARGET_TIMES_LINE_RATE,
  };
}

export const decoding: Benchmark = {
  name: 'decoding',
  run: async () => [await againstPeer(), ...STREAMS.map(againstLine)],
};
