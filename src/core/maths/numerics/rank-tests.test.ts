// The expected values are from SciPy 1.17: `stats.wilcoxon` and `stats.mannwhitneyu`.
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { pairedP, unpairedP } from './rank-tests';

const A = [1.2, 0.8, 2.5, 1.9, 3.1, 0.4, 1.1, 2.2, 0.9, 1.6];
const B = [1.5, 1.4, 2.4, 2.9, 3.3, 1.2, 1.8, 1.8, 2.0, 2.1];

it('gives the exact p-value for a few pairs, either way round', () => {
  expect([pairedP(A, B), pairedP(B, A)]).toEqual([0.01953125, 0.01953125]);
});

it('allows for equal differences', () => {
  expect(pairedP([1, 1, 2, 2, 3, -1, 4, 0], Array(8).fill(0))).toBeCloseTo(0.0625, 10);
});

it('uses the normal distribution for many pairs', () => {
  const differences = range(80).map((index) => ((index * 7) % 23) - 9.5);
  expect(pairedP(differences, Array(80).fill(0))).toBeCloseTo(0.0897061877, 6);
});

it('tests sets of different sizes', () => {
  expect(unpairedP(A, [2.1, 2, 3, 3.5, 3.9, 1.8, 2.4, 2.4])).toBeCloseTo(0.0294055708, 6);
  expect(unpairedP(Array(6).fill(1), Array(7).fill(1))).toBe(1);
});

it('gives nothing where too few values differ', () => {
  expect([pairedP(A, A), unpairedP(A, B.slice(0, 5))]).toEqual([null, null]);
});
