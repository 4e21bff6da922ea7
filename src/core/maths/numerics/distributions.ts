// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Every project that compiles this file needs it.
/// <reference path="./jstat.d.ts" />
import jStat from 'jstat';
import { extent, momentsOf, standardDeviation, sum } from '../statistics';

export type Interval = [low: number, high: number];

/** How many standard errors a 95 % interval reaches to each side, by Student's t. */
export function tCritical95(freedom: number): number {
  return jStat.studentt.inv(0.975, freedom);
}

export function tInterval95(value: number, standardError: number, freedom: number): Interval {
  const reach = tCritical95(freedom) * standardError;
  return [value - reach, value + reach];
}

export function meanInterval95(values: number[]): Interval | null {
  const moments = momentsOf(values);
  const spread = standardDeviation(moments);
  if (spread === null) return null;
  return tInterval95(moments.mean, spread / Math.sqrt(moments.count), moments.count - 1);
}

export function deviationInterval95(spread: number, freedom: number): Interval {
  const at = (share: number): number =>
    spread * Math.sqrt(freedom / jStat.chisquare.inv(share, freedom));
  return [at(0.975), at(0.025)];
}

/** The share of a standard normal distribution below z. */
export function normalCdf(z: number): number {
  return jStat.erfc(-z / Math.SQRT2) / 2;
}

/** Turns logarithms of weights into weights that sum to 1. */
export function softmax(logWeights: number[]): number[] {
  const [, greatest] = extent(logWeights);
  const weights = logWeights.map((value) => Math.exp(value - greatest));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
