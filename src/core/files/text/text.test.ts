import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readRows } from './csv';
import { readNumber } from './numbers';

test('text without quotation marks gives the rows that Papa Parse gives, however it is cut', async () => {
  const arbitraryPieces = fc.array(fc.string({ unit: fc.constantFrom(',', '\n', 'a', '1', ' ') }));
  await fc.assert(
    fc.asyncProperty(arbitraryPieces, async (pieces) => {
      const rows = [];
      const stream = (async function* () {
        yield* pieces;
      })();
      for await (const batch of readRows('a.csv', stream, ',')) rows.push(...batch);
      const text = pieces.join('');
      const expected = Papa.parse(text, { delimiter: ',', newline: '\n' }).data;
      if (text.endsWith('\n')) expected.pop();
      expect(rows.map((row) => row.cells)).toEqual(expected);
      expect(rows.map((row) => row.line)).toEqual(expected.map((_, index) => index + 1));
    }),
    { seed: 1 },
  );
});

test('a plain decimal is read to the last bit', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,15}(\.\d{1,12})?$/), (text) => {
      expect(readNumber(text, '.', false)).toBe(Number(text));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['', '-', '.', '1.2.3', '1-2', '--1'])('%j is no number', (text) => {
  expect(readNumber(text, '.', false)).toBeNull();
});
