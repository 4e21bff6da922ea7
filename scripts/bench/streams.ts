// What each kind of board sends while it hears a busy network.
import { range } from 'd3-array';
import { seededRandom } from '../../src/core/maths/numerics/random';
import { type Sent, WIRES, textOf } from '../../src/core/testing/wire';

export interface Stream {
  name: string;
  protocolId: string;
  baudRate: number;
  encode(sent: Sent): number[];
}

const CHUNK_BYTES = 4096;
const STREAM_BYTES = 64 * CHUNK_BYTES;
const SENDERS = 8;
const LOST_SHARE = 0.05;
const DAMAGED_SHARE = 0.002;

function streamOf(
  name: string,
  baudRate: number,
  { protocol, encode }: { protocol: string; encode: Stream['encode'] },
): Stream {
  return { name, protocolId: protocol, baudRate, encode };
}

function textStream(name: string, baudRate: number, line: (sent: Sent) => string): Stream {
  return { name, protocolId: 'text', baudRate, encode: (sent) => textOf(`${line(sent)}\r\n`) };
}

/** Each at the fastest rate that its fake board uses. */
export const STREAMS = [
  streamOf('the four-byte format', 460800, WIRES['four-byte']),
  streamOf('sensniff 2', 460800, WIRES['sensniff 2']),
  streamOf('sensniff 1', 460800, WIRES['sensniff 1']),
  streamOf('legacy sensniff', 460800, WIRES['legacy sensniff']),
  streamOf('the nRF Sniffer', 115200, WIRES.nRF),
  streamOf('the TI sniffer', 3e6, WIRES.TI),
  streamOf('XBee mode 1', 9600, WIRES['XBee mode 1']),
  streamOf('XBee mode 2', 9600, WIRES['XBee mode 2']),
  textStream(
    'a LoRa sketch',
    9600,
    (sent) => `Received packet 'hello ${sent.sequence}' with RSSI ${sent.dbm}`,
  ),
  streamOf('name=value lines', 115200, WIRES['name=value']),
  streamOf('JSON lines', 57600, WIRES.JSON),
  textStream('plain columns', 115200, (sent) => `${sent.source},${sent.sequence},${sent.dbm}`),
];

/**
 * Packets from several senders, with random levels, payloads and losses. In a damaged stream, one
 * in 500 is cut short and followed by noise.
 */
export function chunksOf(
  { protocolId, encode }: Stream,
  { damaged }: { damaged: boolean },
): { chunks: Uint8Array[]; sent: number } {
  const random = seededRandom(1);
  const randomBelow = (count: number): number => Math.floor(random() * count);
  const noise = (count: number): number[] => range(count).map(() => randomBelow(256));
  // The four-byte format names no sender, so it can only have one.
  const sequences = range(protocolId === 'four-byte' ? 1 : SENDERS).map(() => randomBelow(1000));
  const bytes: number[] = [];
  let sent = 0;
  for (; bytes.length < STREAM_BYTES; sent++) {
    const sender = randomBelow(sequences.length);
    sequences[sender]! += random() < LOST_SHARE ? 2 : 1;
    const frame = encode({
      source: 1 + sender,
      sequence: sequences[sender]!,
      dbm: -40 - 4 * sender - randomBelow(12) - randomBelow(12),
      payload: noise(2 + randomBelow(30)),
    });
    const isDamaged = damaged && random() < DAMAGED_SHARE;
    bytes.push(
      ...(isDamaged ? [...frame.slice(0, randomBelow(frame.length)), ...noise(8)] : frame),
    );
  }
  const chunks = range(Math.ceil(bytes.length / CHUNK_BYTES)).map((index) =>
    Uint8Array.from(bytes.slice(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES)),
  );
  return { chunks, sent };
}
