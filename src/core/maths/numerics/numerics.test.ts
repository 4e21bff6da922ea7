import { expect, it } from 'vitest';
import { quantile } from '../statistics';
import { Cholesky } from './cholesky';
import { meanInterval95, normalCdf } from './distributions';
import { nelderMead } from './nelder-mead';

const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

it('factorises, solves and inverts', () => {
  const factor = new Cholesky(Float64Array.of(4, 12, -16, 12, 37, -43, -16, -43, 98), 3);
  expect(factor.logDeterminant).toBeCloseTo(Math.log(36));
  expect([...factor.solve([-20, -43, 192])]).toEqual(close([1, 2, 3]));
  expect([...factor.inverse()[2]]).toEqual(close([19 / 9, -5 / 9, 1 / 9]));
});

it('finds the minimum of Rosenbrock’s function', () => {
  expect(nelderMead(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1], 0.5)).toEqual(
    close([1, 1], 4),
  );
});

it('agrees with tables of the t and normal distributions, and with NumPy’s percentiles', () => {
  expect(meanInterval95([1, 2, 3, 4, 5])).toEqual(close([1.03676, 4.96324], 4));
  expect([normalCdf(-1.96), normalCdf(1)]).toEqual(close([0.024998, 0.841345], 5));
  expect(quantile([10, 1, 4, 2], 0.9)).toBeCloseTo(8.2);
});
