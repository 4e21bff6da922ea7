// Whether two sets of errors differ. Both tests use ranks. In a test of the errors themselves, one
// outlier would hide that a method loses everywhere else.
import { rollup, sort } from 'd3-array';
import { mean, momentsOf, sum } from '../statistics';
import { normalCdf } from './distributions';

/** With five pairs, one side or the other wins them all by chance more than 5 % of the time. */
export const MIN_PAIRS = 6;
/** With more pairs, the normal distribution is close enough. */
const MAX_EXACT_PAIRS = 50;
/** Two errors that differ by no more than this are a tie. */
const TIE_TOLERANCE = 1e-6;

/** From 1 up. Equal values share the mean of their ranks. */
function ranksOf(values: number[]): number[] {
  const sorted = sort(values);
  const rankByValue = rollup(
    sorted.keys(),
    (indexes) => mean(indexes)! + 1,
    (index) => sorted[index]!,
  );
  return values.map((value) => rankByValue.get(value)!);
}

/** The chance that the ranks add up to `limit` or less, if a coin decides whether each one counts. */
function chanceOfRankSum(ranks: number[], limit: number): number {
  // Shared ranks end in a half, so the sums are counted in halves.
  const waysBySum = new Float64Array(2 * limit + 1);
  waysBySum[0] = 1;
  for (const rank of ranks) {
    for (let halves = 2 * limit; halves >= 2 * rank; halves--) {
      waysBySum[halves]! += waysBySum[halves - 2 * rank]!;
    }
  }
  return sum([...waysBySum]) / 2 ** ranks.length;
}

function twoSided(tailChance: number): number {
  return Math.min(1, 2 * tailChance);
}

/** The p-value of Wilcoxon's signed-rank test. */
export function pairedP(a: number[], b: number[]): number | null {
  const differences = a
    .map((value, index) => value - b[index]!)
    .filter((difference) => Math.abs(difference) > TIE_TOLERANCE);
  if (differences.length < MIN_PAIRS) return null;
  const ranks = ranksOf(differences.map(Math.abs));
  const total = sum(ranks);
  const positiveSum = sum(ranks.filter((_, index) => differences[index]! > 0));
  const lesserSum = Math.min(positiveSum, total - positiveSum);
  if (ranks.length <= MAX_EXACT_PAIRS) return twoSided(chanceOfRankSum(ranks, lesserSum));
  const variance = sum(ranks.map((rank) => rank ** 2)) / 4;
  return twoSided(normalCdf((lesserSum - total / 2) / Math.sqrt(variance)));
}

/** The p-value of the Mann–Whitney test, by the normal distribution with a continuity correction. */
export function unpairedP(a: number[], b: number[]): number | null {
  if (Math.min(a.length, b.length) < MIN_PAIRS) return null;
  const ranks = ranksOf([...a, ...b]);
  const { count, mean: meanRank, squares } = momentsOf(ranks);
  const excess = Math.abs(sum(ranks.slice(0, a.length)) - a.length * meanRank);
  const variance = (a.length * b.length * squares) / (count * (count - 1));
  return excess === 0 ? 1 : twoSided(normalCdf((0.5 - excess) / Math.sqrt(variance)));
}
