import * as d3 from 'd3-array';
import { evenSample, pairsOf } from '../common/collections';

/** What is needed for the mean and variance of a sample. */
export interface Moments {
  count: number;
  /** Zero while the count is zero. */
  mean: number;
  /** Sum of squared deviations from the mean. */
  squares: number;
}

function emptyMoments(): Moments {
  return { count: 0, mean: 0, squares: 0 };
}

/** Welford's update, which stays accurate over millions of values. */
export function accumulate(moments: Moments, value: number): void {
  const deviation = value - moments.mean;
  moments.count += 1;
  moments.mean += deviation / moments.count;
  moments.squares += deviation * (value - moments.mean);
}

function poolPair(a: Moments, b: Moments): Moments {
  if (b.count === 0) return a;
  if (a.count === 0) return { count: b.count, mean: b.mean, squares: b.squares };
  const count = a.count + b.count;
  const meanDifference = b.mean - a.mean;
  return {
    count,
    mean: a.mean + (meanDifference * b.count) / count,
    squares: a.squares + b.squares + (meanDifference ** 2 * a.count * b.count) / count,
  };
}

/** The moments of several samples taken together, without going back to their values. */
export function poolMoments(samples: Moments[]): Moments {
  return samples.reduce(poolPair, emptyMoments());
}

export function momentsOf(values: Iterable<number>): Moments {
  const moments = emptyMoments();
  for (const value of values) accumulate(moments, value);
  return moments;
}

/** The sample standard deviation. */
export function standardDeviation({ count, squares }: Moments): number | null {
  return count > 1 ? Math.sqrt(squares / (count - 1)) : null;
}

/** Unlike d3-array's, this `sum` and `mean` keep NaN, so a failed fit cannot pass for a number. */
export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number | null {
  return values.length > 0 ? sum(values) / values.length : null;
}

/** Interpolates linearly between the sorted values, as NumPy and R do by default. */
export function quantile(values: number[], probability: number): number | null {
  return d3.quantile(values, probability) ?? null;
}

export function median(values: number[]): number | null {
  return quantile(values, 0.5);
}

export function sumOfSquares(values: number[]): number {
  return values.reduce((total, value) => total + value * value, 0);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** With no values the result is ∞ and −∞, as `Math.min` and `Math.max` give. */
export function extent(values: Iterable<number>): [min: number, max: number] {
  const [min = Infinity, max = -Infinity] = d3.extent(values);
  return [min, max];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index]! * b[index]!;
  return total;
}

/** The slopes between so many points are enough for their median. */
const MAX_THEIL_SEN_POINTS = 200;

/** The Theil–Sen estimator: the median slope between pairs of points. Null if all share one x. */
export function theilSenSlope(xs: number[], ys: number[]): number | null {
  const indexes = evenSample([...xs.keys()], MAX_THEIL_SEN_POINTS);
  const slopes = pairsOf(indexes).map(([a, b]) => (ys[b]! - ys[a]!) / (xs[b]! - xs[a]!));
  return median(slopes.filter(Number.isFinite));
}
