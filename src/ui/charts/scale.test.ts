import { expect, it } from 'vitest';
import { planScale, ticks } from './scale';

const BOX = { left: 40, right: 640, top: 0, bottom: 600 };

it('draws an 11.9 × 5.25 m room inside its box, with equal scale on both axes', () => {
  const { x, y } = planScale(
    [
      { xM: 0, yM: 0 },
      { xM: 11.9, yM: 5.25 },
    ],
    BOX,
  );
  expect(x(1) - x(0)).toBeCloseTo(y(0) - y(1), 9);
  expect([x(0), x(11.9)]).toEqual([expect.closeTo(74), expect.closeTo(606)]);
});

it.each([
  [[]],
  [[{ xM: 3, yM: 3 }]],
  [
    [
      { xM: -1e9, yM: 0 },
      { xM: 1e9, yM: 0 },
    ],
  ],
])('has a few ticks for %j', (positions) => {
  const { xTicks, x } = planScale(positions, BOX);
  expect(xTicks.length).toBeGreaterThan(2);
  expect(xTicks.every((tick) => x(tick) >= BOX.left && x(tick) <= BOX.right)).toBe(true);
});

it('ticks at round numbers', () => {
  expect(ticks(-0.25, 0.65, 300)).toEqual([-0.2, 0, 0.2, 0.4, 0.6]);
});
