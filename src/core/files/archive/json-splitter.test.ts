import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JsonSplitter } from './json-splitter';

it('finds the items that JSON.parse finds, however the text is laid out and cut', () => {
  const awkward = fc.string({ unit: fc.constantFrom('"', '\\', ',', '[', ']', '{', '}', 'a') });
  const value = fc.oneof(fc.jsonValue(), awkward, fc.constant({ list: [1] }));
  const property = fc.property(
    value,
    fc.array(value),
    value,
    fc.nat(2),
    fc.integer({ min: 1, max: 9 }),
    (before, list, after, indent, pieceLength) => {
      const text = JSON.stringify({ before, list, after }, null, indent);
      const splitter = new JsonSplitter('list');
      const items = [];
      for (let start = 0; start < text.length; start += pieceLength) {
        items.push(...splitter.push(text.slice(start, start + pieceLength)));
      }
      const whole = JSON.parse(text);
      expect(items.map((item) => JSON.parse(item))).toEqual(whole.list);
      expect(JSON.parse(splitter.rest)).toEqual({ ...whole, list: [] });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
