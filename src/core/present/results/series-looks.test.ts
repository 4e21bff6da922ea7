import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { MAX_BAR_SERIES, looksOf } from './series-looks';

const data = range(20).map((x) => ({ x, y: x }));

it.each([
  ['points', 17],
  ['line', 40],
  ['bars', MAX_BAR_SERIES],
])('tells %s apart with no help from colour, up to %i of them', (style, count) => {
  const series = range(count).map((index) => ({ label: `${index}`, colour: 0, style, data }));
  const cues = looksOf(series).map(({ marker, markedIndexes, dashPx }) =>
    JSON.stringify([markedIndexes.length > 0 && marker, dashPx]),
  );
  expect(new Set(cues).size).toBe(count);
});

it('leaves a lone line plain', () => {
  const [look] = looksOf([{ label: 'Tag', colour: 0, style: 'line', data }]);
  expect(look).toMatchObject({ markedIndexes: [], dashPx: [] });
});
