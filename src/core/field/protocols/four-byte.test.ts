import { range } from 'd3-array';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { FOUR_BYTE } from './four-byte';

const frame = (sequence, raw) => [0x7a, sequence, raw, 0x0a];

function decode(...chunks) {
  const decoder = FOUR_BYTE.createDecoder();
  const packets = chunks.flatMap((chunk) => decoder.push(Uint8Array.from(chunk)));
  return {
    packets: packets.map(({ sequence, level }) => [sequence, level]),
    skipped: decoder.counts.skippedBytes,
  };
}

it('reads a raw FF as −74 dBm', () => {
  expect(decode(frame(1, 0xff)).packets[0][1] - FOUR_BYTE.offsetDb).toBe(-74);
});

it('reads frames whose values are the markers, split at every byte', () => {
  const sent = [
    [0x79, 0x0a],
    [0x7a, 0x7a],
    [0x7b, 0x0a],
    [0x0a, 0x7a],
    [0x0a, 0x0a],
    [0x0b, 5],
  ];
  const bytes = sent.flatMap(([sequence, raw]) => frame(sequence, raw));
  expect(decode(...bytes.map((byte) => [byte]))).toEqual({ packets: sent, skipped: 0 });
  for (const cut of range(bytes.length)) {
    expect(decode(bytes.slice(0, cut), bytes.slice(cut)).packets).toEqual(sent);
  }
});

it('reads every frame of a clean stream, wherever it is split', () => {
  const byte = fc.oneof(fc.constantFrom(0x0a, 0x7a), fc.nat(255));
  const property = fc.property(
    fc.array(fc.tuple(byte, byte)),
    fc.integer({ min: 1, max: 9 }),
    (values, size) => {
      const sent = [...values, [1, 1]];
      const bytes = sent.flatMap(([sequence, raw]) => frame(sequence, raw));
      const chunks = range(Math.ceil(bytes.length / size)).map((index) =>
        bytes.slice(index * size, (index + 1) * size),
      );
      expect(decode(...chunks).packets).toEqual(
        sent.map(([sequence, raw]) => [sequence, raw > 127 ? raw - 256 : raw]),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

it.each([1, 2, 3])(
  'resynchronises after a frame cut to %i bytes, with no false frame',
  (keptBytes) => {
    const bytes = [
      frame(7, 20),
      frame(8, 21).slice(0, keptBytes),
      frame(9, 22),
      frame(10, 23),
      frame(11, 24),
    ];
    expect(decode(bytes.flat())).toEqual({
      packets: [
        [7, 20],
        [9, 22],
        [10, 23],
        [11, 24],
      ],
      skipped: keptBytes,
    });
  },
);

it('skips boot text that looks like a frame', () => {
  const boot = [...Buffer.from('clock 32 MHz\r\nsize\r\n')];
  expect(decode(boot, frame(0, 20), frame(1, 21)).packets).toEqual([
    [0, 20],
    [1, 21],
  ]);
});

it('makes no reading out of a megabyte of noise', () => {
  const random = seededRandom(5);
  const noise = Uint8Array.from({ length: 1 << 20 }, () => 1e6 * gaussian(random));
  const { packets, skipped } = decode(noise);
  expect(packets).toEqual([]);
  expect(noise.length - skipped).toBeLessThan(80);
});
