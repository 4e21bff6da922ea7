// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Every project that compiles this file needs it.
/// <reference path="./jstat.d.ts" />
import jStat from 'jstat';
import { extent, momentsOf, standardDeviation, sum } from '../statistics';

export type Interval = [low: number, high: number];

/** The two-sided 95 % critical value of Student's t distribution. */
export function tCritical95(degreesOfFreedom: number): number {
  return jStat.studentt.inv(0.975, degreesOfFreedom);
}

/** The 95 % confidence interval of an estimate, by Student's t. */
export function tInterval95(
  estimate: number,
  standardError: number,
  degreesOfFreedom: number,
): Interval {
  const halfWidth = tCritical95(degreesOfFreedom) * standardError;
  return [estimate - halfWidth, estimate + halfWidth];
}

/** The 95 % confidence interval of the mean; null with fewer than two values. */
export function meanInterval95(values: number[]): Interval | null {
  const moments = momentsOf(values);
  const sigma = standardDeviation(moments);
  if (sigma === null) return null;
  return tInterval95(moments.mean, sigma / Math.sqrt(moments.count), moments.count - 1);
}

/**
 * The same for values that come in clusters, within which they are not independent. It uses the
 * cluster-robust standard error, and is null with fewer than two clusters.
 */
export function clusteredMeanInterval95(clusters: number[][]): Interval | null {
  if (clusters.length < 2) return null;
  const { mean, count } = momentsOf(clusters.flat());
  const squares = sum(clusters.map((values) => (sum(values) - values.length * mean) ** 2));
  const variance = (clusters.length / (clusters.length - 1)) * squares;
  return tInterval95(mean, Math.sqrt(variance) / count, clusters.length - 1);
}

/** The 95 % confidence interval of a standard deviation, by the χ² distribution. */
export function deviationInterval95(sigma: number, degreesOfFreedom: number): Interval {
  const limitAt = (probability: number): number =>
    sigma * Math.sqrt(degreesOfFreedom / jStat.chisquare.inv(probability, degreesOfFreedom));
  return [limitAt(0.975), limitAt(0.025)];
}

/** The cumulative distribution function of the standard normal distribution. */
export function normalCdf(z: number): number {
  return jStat.erfc(-z / Math.SQRT2) / 2;
}

/** Turns logarithms of weights into weights that sum to 1. */
export function softmax(logWeights: number[]): number[] {
  // Subtracting the maximum keeps the exponentials from overflowing, or all underflowing.
  const [, maxLogWeight] = extent(logWeights);
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - maxLogWeight));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
