import * as d3 from 'd3-array';

export interface Moments {
  count: number;
  /** Zero while the count is zero. */
  mean: number;
  /** Sum of squared deviations from the mean. */
  squares: number;
}

export function emptyMoments(): Moments {
  return { count: 0, mean: 0, squares: 0 };
}

/** Welford's update, which stays accurate over millions of values. */
export function accumulate(moments: Moments, value: number): void {
  const step = value - moments.mean;
  moments.count += 1;
  moments.mean += step / moments.count;
  moments.squares += step * (value - moments.mean);
}

export function poolMoments(parts: Moments[]): Moments {
  return parts.reduce((a, b) => {
    if (b.count === 0) return a;
    if (a.count === 0) return { count: b.count, mean: b.mean, squares: b.squares };
    const count = a.count + b.count;
    const step = b.mean - a.mean;
    return {
      count,
      mean: a.mean + (step * b.count) / count,
      squares: a.squares + b.squares + (step ** 2 * a.count * b.count) / count,
    };
  }, emptyMoments());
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

/** Unlike the `sum` and `mean` of d3-array, these do not skip NaN, so a failed fit cannot pass for a number. */
export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number | null {
  return values.length > 0 ? sum(values) / values.length : null;
}

/** Interpolates between neighbours, as NumPy and R do by default. */
export function quantile(values: number[], share: number): number | null {
  return d3.quantile(values, share) ?? null;
}

export function median(values: number[]): number | null {
  return quantile(values, 0.5);
}

export function sumOfSquares(values: number[]): number {
  return values.reduce((total, value) => total + value * value, 0);
}

export function clamp(value: number, least: number, greatest: number): number {
  return Math.min(Math.max(value, least), greatest);
}

/** The least and greatest value. With no values they are ∞ and −∞, as `Math.min` and `Math.max` give. */
export function extent(values: Iterable<number>): [least: number, greatest: number] {
  const [least = Infinity, greatest = -Infinity] = d3.extent(values);
  return [least, greatest];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index]! * b[index]!;
  return total;
}
