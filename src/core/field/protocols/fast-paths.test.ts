// Checks each fast path of the decoders against the plain computation.
import { range } from 'd3-array';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseNumber } from '../../common/text';
import { withFcs } from '../../testing/wire';
import { boundedCache } from '../decoding/bounded-cache';
import { fcsOf } from '../decoding/ieee802154';
import { LineDecoder } from '../decoding/line-decoder';
import { FOUR_BYTE } from './four-byte';
import { cellsOf } from './text/columns';
import { parseCounter, parseLevel } from './text/values';

const checkProperty = (arbitrary, check) =>
  fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 300 });
const stringOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 18 });

it('checks a frame four bytes at a time as it would bit by bit', () => {
  checkProperty(fc.array(fc.nat(255), { maxLength: 30 }), (mac) => {
    const [low, high] = withFcs(mac).slice(-2);
    expect(fcsOf(Uint8Array.of(9, ...mac, 9), 1, 1 + mac.length)).toBe(low + 256 * high);
  });
});

it('reads a run of four-byte frames as it reads them byte by byte', () => {
  const byte = fc.oneof(fc.constantFrom(0x0a, 0x7a), fc.nat(12));
  const frame = fc.tuple(fc.constant(0x7a), byte, byte, fc.constant(0x0a));
  const piece = fc.oneof({ arbitrary: frame, weight: 6 }, fc.array(byte, { maxLength: 3 }));
  checkProperty(fc.array(piece, { minLength: 20, maxLength: 40 }), (pieces) => {
    const atOnce = FOUR_BYTE.createDecoder();
    const byteByByte = FOUR_BYTE.createDecoder();
    const bytes = pieces.flat();
    expect(atOnce.push(Uint8Array.from(bytes))).toEqual(
      bytes.flatMap((value) => byteByByte.push(Uint8Array.of(value))),
    );
    expect(atOnce.counts).toEqual(byteByByte.counts);
  });
});

it('cuts lines in the right places where characters take several bytes, or are broken', () => {
  const character = fc.constantFrom([0x61], [0x62], [0xff], [0xe2, 0x88], [0xe2, 0x88, 0x92]);
  const line = fc.array(character, { minLength: 1, maxLength: 3 }).map((parts) => parts.flat());
  checkProperty(fc.array(line, { maxLength: 4 }), (lines) => {
    const linesRead = [];
    const read = (text) => {
      linesRead.push(text);
      return null;
    };
    new LineDecoder({ read }).push(Uint8Array.from(lines.flatMap((bytes) => [...bytes, 0x0a])));
    expect(linesRead).toEqual(lines.map((bytes) => Buffer.from(bytes).toString()));
  });
});

it('reads whole numbers as the general parser does', () => {
  checkProperty(
    fc.tuple(fc.constantFrom('', '-'), stringOf(...'01234567890123456789./:')),
    (parts) => {
      const text = parts.join('');
      expect(parseLevel(text)).toBe(parseNumber(text));
      expect(parseCounter(text)).toBe(/^\d{1,15}$/.test(text) ? Number(text) : null);
    },
  );
});

it('cuts a line at commas as it would at semicolons', () => {
  checkProperty(stringOf(...'12a-,'), (line) => {
    expect(cellsOf(line)).toEqual(cellsOf(line.replaceAll(',', ';')));
  });
});

it('caches results, but not without limit', () => {
  const boxed = boundedCache((key) => ({ key }));
  const first = boxed(0);
  expect(boxed(0)).toBe(first);
  for (const key of range(2000)) expect(boxed(key).key).toBe(key);
  expect(boxed(0)).not.toBe(first);
});
