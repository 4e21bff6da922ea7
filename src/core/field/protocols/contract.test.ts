// What every decoder must do, whatever its format.
import { range } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../maths/numerics/random';
import { WIRES } from '../../testing/wire';
import { EXAMPLES } from '../../testing/wire-examples';
import { MAX_LINE_BYTES } from '../decoding/line-decoder';
import { PROTOCOLS } from './protocol-table';

function decode(id, chunks) {
  const { createDecoder, offsetDb } = PROTOCOLS.find((protocol) => protocol.id === id);
  const decoder = createDecoder();
  const packets = chunks.flatMap((chunk) => decoder.push(Uint8Array.from(chunk)));
  const read = [...packets, ...decoder.flush()].map(({ sender, sequence, level }) => ({
    sender,
    sequence,
    dbm: level - offsetDb,
  }));
  return { read, decoder };
}

const inChunks = (bytes, size) =>
  range(Math.ceil(bytes.length / size)).map((index) =>
    bytes.slice(index * size, (index + 1) * size),
  );
const noiseOf = (random, length) => range(length).map(() => Math.floor(256 * random()));

it('has examples and a wire for every protocol', () => {
  const ids = new Set(PROTOCOLS.map(({ id }) => id));
  expect(new Set(EXAMPLES.map(({ protocol }) => protocol))).toEqual(ids);
  expect(new Set(Object.values(WIRES).map(({ protocol }) => protocol))).toEqual(ids);
});

it.each(EXAMPLES)('$protocol reads $what, split at every byte', (example) => {
  const { protocol: id, bytes, read: expected } = example;
  for (const cut of range(bytes.length)) {
    expect(decode(id, [bytes.slice(0, cut), bytes.slice(cut)]).read).toEqual(expected);
  }
  expect(decode(id, inChunks(bytes, 1)).read).toEqual(expected);
});

describe.each(Object.entries(WIRES))('%s', (_, { protocol, encode, read }) => {
  const sent = range(12).map((index) => ({
    source: 0x11,
    sequence: 250 + index,
    dbm: -41 - index,
  }));
  const expectedFor = (packets) => packets.map((packet) => ({ ...read(packet), dbm: packet.dbm }));
  const isLines = [0x0a, 0x0d].includes(encode(sent[0]).at(-1)) && protocol !== 'four-byte';

  it('reads every packet, whatever its values and wherever the stream is split', () => {
    const marker = fc.constantFrom(0x0a, 0x11, 0x13, 0x40, 0x45, 0x53, 0x7a, 0x7d, 0x7e, 0xc1);
    const byte = fc.oneof(marker, fc.nat(255));
    const packet = fc.record({
      source: fc.oneof(marker, fc.nat(0xfffe)),
      sequence: byte,
      dbm: fc.integer({ min: -126, max: -1 }),
      payload: fc.array(byte, { maxLength: 40 }),
    });
    const property = fc.property(
      fc.array(packet),
      fc.integer({ min: 1, max: 70 }),
      (packets, size) => {
        const all = [...packets, sent[0]];
        const { read, decoder } = decode(protocol, inChunks(all.flatMap(encode), size));
        expect(read).toEqual(expectedFor(all));
        expect(decoder.counts).toMatchObject({ frames: all.length, badChecksums: 0 });
      },
    );
    fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it('reads every packet with noise between the frames, and counts the noise', () => {
    const random = seededRandom(7);
    for (const length of [1, 2, 7, 30]) {
      const noise = () => [...noiseOf(random, length), ...(isLines ? [0x0a] : [])];
      const bytes = [...sent.flatMap((packet) => [...noise(), ...encode(packet)])];
      const tail = range(40).map((index) => ({ ...sent[0], sequence: 262 + index }));
      const { read, decoder } = decode(protocol, [bytes, tail.flatMap(encode)]);
      expect(read).toEqual(expectedFor([...sent, ...tail]));
      expect(decoder.counts.skippedBytes).toBeGreaterThanOrEqual(0.9 * length * sent.length);
    }
  });

  it('makes no false reading of a frame cut anywhere, and finds the frames after it', () => {
    const [first, cut, next, ...rest] = sent;
    // A line needs only the first byte of its line end.
    const bytes = encode(cut).slice(0, isLines && encode(cut).at(-2) === 0x0d ? -1 : undefined);
    for (const keptBytes of range(bytes.length).slice(1)) {
      const chunks = [encode(first), bytes.slice(0, keptBytes), ...[next, ...rest].map(encode)];
      const { read } = decode(protocol, chunks);
      // A cut line runs into the next one, which may be lost with it.
      const allowed = isLines ? [[next], []] : [[next]];
      expect(allowed.map((middle) => expectedFor([first, ...middle, ...rest]))).toContainEqual(
        read,
      );
    }
  });

  it('joins no frame across lost bytes', () => {
    const { decoder } = decode(protocol, [encode(sent[0]), encode(sent[1]).slice(0, -3)]);
    decoder.reset();
    const after = [...encode(sent[2]).slice(-3), ...sent.slice(3).flatMap(encode)];
    const levels = decoder.push(Uint8Array.from(after)).map(({ level }) => level);
    expect(levels.map((level) => level - levels[0])).toEqual([0, -1, -2, -3, -4, -5, -6, -7, -8]);
  });

  it('holds a bounded number of bytes, whatever it is sent', () => {
    const frame = encode(sent[0]);
    for (const keptBytes of [1, 2, 5, 8, frame.length - 2]) {
      const filler = frame.slice(0, keptBytes).filter((byte) => !isLines || byte >= 0x20);
      const { decoder } = decode(protocol, []);
      const chunk = Uint8Array.from(range(3000), (index) => filler[index % filler.length]);
      for (let round = 0; round < 8; round++) {
        decoder.push(chunk);
        expect(decoder.heldBytes).toBeLessThanOrEqual(isLines ? MAX_LINE_BYTES : 600);
      }
    }
  });

  it('neither throws nor depends on the split when frames are damaged', () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.nat(255), { maxLength: 3 })));
    const property = fc.property(damage, fc.integer({ min: 1, max: 40 }), (edits, size) => {
      const bytes = sent.flatMap(encode);
      for (const [offset, removed, added] of edits) {
        bytes.splice(offset % bytes.length, removed, ...added);
      }
      const whole = decode(protocol, [bytes]).read;
      expect(whole.every(({ dbm }) => Number.isFinite(dbm))).toBe(true);
      expect(decode(protocol, inChunks(bytes, size)).read).toEqual(whole);
    });
    fc.assert(property, { seed: 6 });
  });
});

it.each(PROTOCOLS.map(({ id }) => id))('%s makes no reading of a megabyte of noise', (id) => {
  expect(decode(id, inChunks(noiseOf(seededRandom(3), 1 << 20), 4096)).read).toEqual([]);
});
