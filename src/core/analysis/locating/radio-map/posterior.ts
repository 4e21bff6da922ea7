// Each cell's probability, given the levels, and the positions that stand for it.
import { type Grid, interpolateBilinear, maxCellValue } from '../../../maths/geometry/grid';
import type { Position } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { mean, sum } from '../../../maths/statistics';

/** A share of fixes is trusted less, since real errors have heavier tails than the model's. */
const DOUBTED_SHARE = 0.15;
/** Powers of the likelihood, in steps of √2. */
const TRUSTS = Array.from({ length: 7 }, (_, step) => 0.25 * Math.SQRT2 ** step);
const TRUST_PRIOR_SPREAD = 0.5;
const MEDIAN_STEPS = 12;

export interface Evidence {
  logLikelihood: Float64Array;
  prior: Float64Array;
}

/** `trust` is the power that the likelihood is raised to: below 1 where the map is overconfident. */
export function posteriorOf({ logLikelihood, prior }: Evidence, trust: number): Float64Array {
  const cells = prior.length;
  const greatest = maxCellValue(logLikelihood);
  const posterior = new Float64Array(cells);
  let trustedTotal = 0;
  let doubtedTotal = 0;
  for (let cell = 0; cell < cells; cell++) {
    const quarter = Math.exp((trust / 4) * (logLikelihood[cell]! - greatest));
    const half = quarter * quarter;
    doubtedTotal += prior[cell]! * quarter;
    trustedTotal += prior[cell]! * half * half;
    posterior[cell] = quarter;
  }
  const ofTrusted = (1 - DOUBTED_SHARE) / trustedTotal;
  const ofDoubted = DOUBTED_SHARE / doubtedTotal;
  for (let cell = 0; cell < cells; cell++) {
    const quarter = posterior[cell]!;
    const half = quarter * quarter;
    posterior[cell] = prior[cell]! * (ofTrusted * half * half + ofDoubted * quarter);
  }
  return posterior;
}

/**
 * The trust under which held-out calibration points are most probable where they really were.
 * `worth` is how many independent points the trials amount to.
 */
export function fitTemperingExponent(
  grid: Grid,
  trials: (Evidence & { place: Position })[],
  worth: number,
): number {
  const weights = softmax(
    TRUSTS.map((trust) => {
      const scores = trials.map((trial) =>
        Math.log(1e-12 + interpolateBilinear(grid, posteriorOf(trial, trust), trial.place)),
      );
      return worth * (mean(scores) ?? 0) - (Math.log(trust) / TRUST_PRIOR_SPREAD) ** 2 / 2;
    }),
  );
  return Math.exp(sum(TRUSTS.map((trust, index) => weights[index]! * Math.log(trust))));
}

/** The mean of the cells, each weighted by its probability and, if given, its nearness to a spot. */
function weightedCell(
  { columns, rows }: Grid,
  posterior: Float64Array,
  near?: [number, number],
): [number, number] {
  let x = 0;
  let y = 0;
  let total = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let weight = posterior[row * columns + column]!;
      if (near) weight /= Math.sqrt((column - near[0]) ** 2 + (row - near[1]) ** 2 + 0.25);
      x += weight * column;
      y += weight * row;
      total += weight;
    }
  }
  return [x / total, y / total];
}

function positionAt({ origin, stepM }: Grid, [column, row]: [number, number]): Position {
  return { xM: origin.xM + stepM * column, yM: origin.yM + stepM * row };
}

/** The position with the least expected squared error. */
export function posteriorMean(grid: Grid, posterior: Float64Array): Position {
  return positionAt(grid, weightedCell(grid, posterior));
}

/** The position with the least expected error, by Weiszfeld's iteration. */
export function posteriorMedian(grid: Grid, posterior: Float64Array): Position {
  let at = weightedCell(grid, posterior);
  for (let step = 0; step < MEDIAN_STEPS; step++) at = weightedCell(grid, posterior, at);
  return positionAt(grid, at);
}
