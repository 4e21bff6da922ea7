// Each cell's probability given a fingerprint, and the point estimates that summarise it.
//
// The likelihood L is tempered: raised to a power β that is fitted by cross-validation. Real errors
// also have heavier tails than the model's, so a broader posterior is mixed in:
//
//   posterior = 0.85 × normalised(prior × L^β) + 0.15 × normalised(prior × L^(β/4))
//
// The 0.15 and the quarter were chosen by trial on public sites; see docs/accuracy.md.
import { range } from 'd3-array';
import { type Grid, interpolateBilinear, maxCellValue } from '../../../maths/geometry/grid';
import type { Position } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { mean, sum } from '../../../maths/statistics';

const BROAD_SHARE = 0.15;
/** Candidates for β: from 0.25 to 2, in steps of √2. */
const TEMPERING_CANDIDATES = range(7).map((index) => 0.25 * Math.SQRT2 ** index);
/** The prior on ln β is normal, with the mean 0 and this standard deviation. */
const LOG_TEMPERING_PRIOR_SIGMA = 0.5;
/** Keeps the log score of a point finite where the posterior is zero. */
const PROBABILITY_FLOOR = 1e-12;
const WEISZFELD_ITERATIONS = 12;
/** Added to a squared distance in cells, so that the cell under the estimate has a finite weight. */
const WEISZFELD_SMOOTHING = 0.25;

/** The two factors of Bayes' rule, for each cell. */
export interface PosteriorFactors {
  prior: Float64Array;
  logLikelihood: Float64Array;
}

interface HeldOutPoint extends PosteriorFactors {
  truePosition: Position;
}

/** A position in units of cells, which need not be whole. */
interface GridCoordinates {
  column: number;
  row: number;
}

export function temperedPosterior(
  { prior, logLikelihood }: PosteriorFactors,
  temperingExponent: number,
): Float64Array {
  const cellCount = prior.length;
  const maxLogLikelihood = maxCellValue(logLikelihood);
  // One exponential gives L^(β/4), and its fourth power is L^β. The result's array holds L^(β/4)
  // between the two loops.
  const posterior = new Float64Array(cellCount);
  let narrowTotal = 0;
  let broadTotal = 0;
  for (let cell = 0; cell < cellCount; cell++) {
    const broad = Math.exp((temperingExponent / 4) * (logLikelihood[cell]! - maxLogLikelihood));
    const broadSquared = broad * broad;
    broadTotal += prior[cell]! * broad;
    narrowTotal += prior[cell]! * broadSquared * broadSquared;
    posterior[cell] = broad;
  }
  const narrowScale = (1 - BROAD_SHARE) / narrowTotal;
  const broadScale = BROAD_SHARE / broadTotal;
  for (let cell = 0; cell < cellCount; cell++) {
    const broad = posterior[cell]!;
    const broadSquared = broad * broad;
    posterior[cell] =
      prior[cell]! * (narrowScale * broadSquared * broadSquared + broadScale * broad);
  }
  return posterior;
}

/**
 * The geometric mean of the candidates for β, each weighted by its prior and by the probability that
 * it gives to the held-out points' true positions. Those count as `effectiveSampleSize` independent
 * points.
 */
export function fitTemperingExponent(
  grid: Grid,
  heldOutPoints: HeldOutPoint[],
  effectiveSampleSize: number,
): number {
  const logWeights = TEMPERING_CANDIDATES.map((exponent) => {
    const logScores = heldOutPoints.map((point) => {
      const posterior = temperedPosterior(point, exponent);
      return Math.log(PROBABILITY_FLOOR + interpolateBilinear(grid, posterior, point.truePosition));
    });
    const logPriorPenalty = (Math.log(exponent) / LOG_TEMPERING_PRIOR_SIGMA) ** 2 / 2;
    return effectiveSampleSize * (mean(logScores) ?? 0) - logPriorPenalty;
  });
  const weights = softmax(logWeights);
  const meanLogExponent = sum(
    TEMPERING_CANDIDATES.map((exponent, index) => weights[index]! * Math.log(exponent)),
  );
  return Math.exp(meanLogExponent);
}

/**
 * The mean of the cells, each weighted by its probability. Given an estimate, each weight is also
 * divided by the cell's distance from it, which makes this one step of Weiszfeld's algorithm.
 */
function weightedMeanCell(
  { columns, rows }: Grid,
  posterior: Float64Array,
  estimate?: GridCoordinates,
): GridCoordinates {
  let columnSum = 0;
  let rowSum = 0;
  let totalWeight = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let weight = posterior[row * columns + column]!;
      if (estimate) {
        const squaredDistance = (column - estimate.column) ** 2 + (row - estimate.row) ** 2;
        weight /= Math.sqrt(squaredDistance + WEISZFELD_SMOOTHING);
      }
      columnSum += weight * column;
      rowSum += weight * row;
      totalWeight += weight;
    }
  }
  return { column: columnSum / totalWeight, row: rowSum / totalWeight };
}

function positionAt({ origin, stepM }: Grid, { column, row }: GridCoordinates): Position {
  return { xM: origin.xM + stepM * column, yM: origin.yM + stepM * row };
}

/** The position with the least expected squared error. */
export function posteriorMean(grid: Grid, posterior: Float64Array): Position {
  return positionAt(grid, weightedMeanCell(grid, posterior));
}

/** The geometric median, which has the least expected error, by Weiszfeld's algorithm. */
export function posteriorMedian(grid: Grid, posterior: Float64Array): Position {
  let estimate = weightedMeanCell(grid, posterior);
  for (let iteration = 0; iteration < WEISZFELD_ITERATIONS; iteration++) {
    estimate = weightedMeanCell(grid, posterior, estimate);
  }
  return positionAt(grid, estimate);
}
