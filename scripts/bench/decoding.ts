// How far ahead of its board's line rate each decoder stays.
import { least, min, range, sum } from 'd3-array';
import { PROTOCOLS } from '../../src/core/field/protocols/protocol-table';
import type { Benchmark } from './harness/benchmark';
import { type Stream, STREAMS, chunksOf } from './streams';

/** A byte on the line has a start bit and a stop bit. */
const BITS_PER_BYTE = 10;
const ROUNDS = 5;

function timesLineRate(stream: Stream): number {
  const protocol = PROTOCOLS.find(({ id }) => id === stream.protocolId)!;
  const { chunks, sent } = chunksOf(stream, { damaged: true });
  const roundMs = (): number => {
    const decoder = protocol.createDecoder();
    const startMs = performance.now();
    const read = sum(chunks, (chunk) => decoder.push(chunk).length);
    if (read < 0.99 * sent) throw new Error(`${stream.name}: read ${read} of ${sent} packets.`);
    return performance.now() - startMs;
  };
  const bytesPerS = (1000 * sum(chunks, ({ length }) => length)) / min(range(ROUNDS).map(roundMs))!;
  return (bytesPerS * BITS_PER_BYTE) / stream.baudRate;
}

export const DECODING: Benchmark = {
  name: 'decoding',
  async run() {
    const speeds = STREAMS.map((stream) => ({ ...stream, times: timesLineRate(stream) }));
    const { name, baudRate, times } = least(speeds, (speed) => speed.times)!;
    const measured = `${times.toFixed(0)} times its line rate (${name}, at ${baudRate} baud)`;
    return [{ work: 'The slowest decoder, on a damaged stream', measured }];
  },
};
