import { expect, it } from 'vitest';
import { kalmanFilter, movingAverage } from './level-filters';

const PACKETS = [
  [0, -60],
  [100, -66],
  [300, -58],
  [1300, -70],
  [1400, -72],
];
const through = (smooth) => PACKETS.map(([timeMs, levelDbm]) => smooth(timeMs, levelDbm));

it('averages the packets of the last window', () => {
  expect(through(movingAverage(1000))).toEqual([-60, -63, -184 / 3, -70, -71]);
});

it('gives the last level of the least-squares random walk, as SciPy fits it', () => {
  const expected = [-60, -63.037037, -61.236811, -64.548214, -66.688209];
  expect(through(kalmanFilter(2, 4))).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});
