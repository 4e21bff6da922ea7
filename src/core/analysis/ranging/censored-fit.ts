// One Slope where packets were lost below the receiver's floor (Gustafson et al., arXiv 1504.03977).
// It works in two stages so that points, not packets, stay the samples. First loss-correction.ts
// corrects each point's level for its lost packets. Then the Tobit regression in this file takes in
// the points that were not heard at all.
import { Cholesky } from '../../maths/numerics/cholesky';
import { normalCdf } from '../../maths/numerics/distributions';
import { nelderMead } from '../../maths/numerics/nelder-mead';
import { sum } from '../../maths/statistics';
import { type FitUncertainty, type PathLossFit, distanceDb, fitPathLoss } from './least-squares';
import { type LossCorrectedLevels, MIN_LOSS_PROBABILITY } from './loss-correction';

/** The line is given by its level at the centre of the distances, and by its slope. */
type TobitParameters = [centreDbm: number, exponent: number, logSigma: number];

type Cost = (parameters: number[]) => number;

/** Keeps the likelihood finite where the points lie exactly on a line. */
const MIN_SIGMA_DB = 0.01;
/** Added to the starting σ, whose logarithm must be finite. */
const START_SIGMA_MARGIN_DB = 0.1;
const SIMPLEX_STEP = 0.3;
const HESSIAN_STEP = 1e-3;

/** The matrix of second derivatives, row by row, by central differences. */
function hessianAt(cost: Cost, parameters: number[]): Float64Array {
  const size = parameters.length;
  const hessian = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const costAfter = (rowSteps: number, columnSteps: number): number => {
        const stepsAlong = (axis: number): number =>
          (axis === row ? rowSteps : 0) + (axis === column ? columnSteps : 0);
        return cost(parameters.map((value, axis) => value + HESSIAN_STEP * stepsAlong(axis)));
      };
      const difference = costAfter(1, 1) - costAfter(1, -1) - costAfter(-1, 1) + costAfter(-1, -1);
      hessian[row * size + column] = difference / (4 * HESSIAN_STEP ** 2);
    }
  }
  return hessian;
}

/** The negative log-likelihood: a normal density for each point heard, and a tail for each other. */
function tobitCost({ heard, unheard }: LossCorrectedLevels, centreDb: number): Cost {
  return (parameters) => {
    const [centreDbm, exponent, logSigma] = parameters as TobitParameters;
    const sigmaDb = Math.hypot(Math.exp(logSigma), MIN_SIGMA_DB);
    const zScore = (levelDbm: number, point: { distanceM: number }): number =>
      (levelDbm - centreDbm + exponent * (distanceDb(point) - centreDb)) / sigmaDb;
    const heardCosts = heard.map(
      (point) => zScore(point.levelDbm, point) ** 2 / 2 + Math.log(sigmaDb),
    );
    const unheardLogLikelihoods = unheard.map((point) =>
      Math.log(MIN_LOSS_PROBABILITY + normalCdf(zScore(point.belowDbm, point))),
    );
    return sum(heardCosts) - sum(unheardLogLikelihoods);
  };
}

/** With every point heard, this is least squares on the corrected levels. */
export function fitCensored(levels: LossCorrectedLevels): PathLossFit | null {
  const { heard, unheard } = levels;
  const leastSquares = fitPathLoss(heard);
  if (!leastSquares?.uncertainty || unheard.length === 0) return leastSquares;

  const { degreesOfFreedom } = leastSquares.uncertainty;
  const centreDb = leastSquares.uncertainty.pivotDb;
  const cost = tobitCost(levels, centreDb);
  const start: TobitParameters = [
    leastSquares.referenceDbm - leastSquares.exponent * centreDb,
    leastSquares.exponent,
    Math.log(leastSquares.uncertainty.sigmaDb + START_SIGMA_MARGIN_DB),
  ];
  const optimum = nelderMead(cost, start, SIMPLEX_STEP) as TobitParameters;
  const [centreDbm, exponent, logSigma] = optimum;

  // The inverse of the Hessian at the optimum estimates the covariance of the parameters.
  const covariances = new Cholesky(hessianAt(cost, optimum), optimum.length).inverse();
  const levelVariance = covariances[0]![0]!;
  const levelExponentCovariance = covariances[0]![1]!;
  const exponentVariance = covariances[1]![1]!;
  const pivotVariance = levelVariance - levelExponentCovariance ** 2 / exponentVariance;
  // Maximum likelihood divides by the count, where least squares divides by the degrees of freedom.
  const biasCorrection = Math.sqrt(heard.length / degreesOfFreedom);
  const uncertainty: FitUncertainty = {
    degreesOfFreedom,
    sigmaDb: biasCorrection * Math.exp(logSigma),
    pivotDb: centreDb + levelExponentCovariance / exponentVariance,
    pivotErrorDb: biasCorrection * Math.sqrt(pivotVariance),
    exponentError: biasCorrection * Math.sqrt(exponentVariance),
  };
  return {
    exponent,
    referenceDbm: centreDbm + exponent * centreDb,
    points: heard.length + unheard.length,
    uncertainty: Object.values(uncertainty).every(Number.isFinite) ? uncertainty : null,
  };
}
