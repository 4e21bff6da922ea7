import { expect, it } from 'vitest';
import { fitViewport, planScale, snapToGrid, ticks, zoomViewport } from './scale';

const fittedScale = (positions, box) => planScale(fitViewport(positions, box), box);

const BOX = { left: 40, right: 640, top: 0, bottom: 600 };

it('draws an 11.9 × 5.25 m room inside its box, with equal scale on both axes', () => {
  const { x, y } = fittedScale(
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
  const { xTicks, x } = fittedScale(positions, BOX);
  expect(xTicks.length).toBeGreaterThan(2);
  expect(xTicks.every((tick) => x(tick) >= BOX.left && x(tick) <= BOX.right)).toBe(true);
});

it('puts ticks at round numbers', () => {
  expect(ticks(-0.25, 0.65, 300)).toEqual([-0.2, 0, 0.2, 0.4, 0.6]);
});

it('keeps the position under the pointer while it zooms, and snaps without stray decimals', () => {
  const box = { left: 0, right: 400, top: 0, bottom: 300 };
  const viewport = { middle: { xM: 5, yM: 5 }, pxPerM: 20 };
  const pivot = { xM: 8, yM: 1 };
  const { x, y, positionAt } = planScale(zoomViewport(viewport, 3, pivot), box);
  expect([x(8), y(1), x(9) - x(8)]).toEqual([260, 230, 60].map((value) => expect.closeTo(value)));
  expect(positionAt(260, 230)).toEqual({ xM: expect.closeTo(8), yM: expect.closeTo(1) });
  expect(snapToGrid({ xM: 0.31, yM: -0.01 }, 0.1)).toEqual({ xM: 0.3, yM: 0 });
});
