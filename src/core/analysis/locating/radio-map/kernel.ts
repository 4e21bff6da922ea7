// The covariance function of the Gaussian process. In units of the site's shadowing variance, the
// covariance of an anchor's residuals in bins i and j, a distance d apart, is
//
//   K(i, j) = gain variance + Σ share × exp(−d / length)            for i ≠ j
//   K(i, i) = gain variance + 1 + within-bin variance / points in the bin
//
// The gain variance is the doubt about the anchor's gain, which shifts all its levels alike.
// The shares sum to less than 1. The rest is the nugget: variance that no neighbour can predict.
import { planDistanceM } from '../../../maths/geometry/position';
import { Cholesky } from '../../../maths/numerics/cholesky';
import { softmax } from '../../../maths/numerics/distributions';
import { dot, mean, sum } from '../../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../../ranging/priors';
import type { Bin } from './bins';
import type { CoverageGroup } from './residuals';
import { type Trend, shadowingVarianceDb2 } from './trend';

/** Candidate length scales, as shares of the site's longer side. */
const LENGTH_SCALE_SHARES = [0.03, 0.06, 0.12, 0.25, 0.5];
/** Candidate nuggets, as shares of the shadowing variance. */
const NUGGET_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** The standard deviation that remains of an anchor's gain when its reference level is pinned. */
const PINNED_GAIN_SIGMA_DB = 2;
const MIN_COMPONENT_SHARE = 1e-4;

interface ExponentialKernel {
  lengthScaleM: number;
  varianceShare: number;
}

/** A sum of exponential kernels. */
export type Kernel = ExponentialKernel[];

export function correlation(kernel: Kernel, distanceM: number): number {
  let total = 0;
  for (const { lengthScaleM, varianceShare } of kernel) {
    total += varianceShare * Math.exp(-distanceM / lengthScaleM);
  }
  return total;
}

/** The covariance that all of an anchor's residuals share, because its gain is uncertain. */
export function gainCovarianceOf({ isPinned }: CoverageGroup, trend: Trend): number {
  const gainSigmaDb = isPinned ? PINNED_GAIN_SIGMA_DB : PATH_LOSS_PRIOR.gainDeviationDb;
  return gainSigmaDb ** 2 / trend.varianceDb2;
}

/** The correlations between bins, as the rows of a lower triangle without its diagonal. */
export function binCorrelationsOf(kernel: Kernel, bins: Bin[]): Float64Array[] {
  return bins.map((bin, binIndex) =>
    Float64Array.from(bins.slice(0, binIndex), (other) =>
      correlation(kernel, planDistanceM(bin, other)),
    ),
  );
}

/** The Cholesky factor of K, over the bins that a group of anchors heard. */
export function factoriseCovariance(
  group: CoverageGroup,
  bins: Bin[],
  trend: Trend,
  binCorrelations: Float64Array[],
): Cholesky {
  const { binIndexes, anchors } = group;
  const size = binIndexes.length;
  const gainCovariance = gainCovarianceOf(group, trend);
  const withinBinVariance =
    mean(anchors.map(({ withinBinVarianceDb2 }) => withinBinVarianceDb2))! / trend.varianceDb2;
  const matrix = new Float64Array(size * size);
  binIndexes.forEach((binIndex, row) => {
    const correlations = binCorrelations[binIndex]!;
    const rowStart = row * size;
    for (let column = 0; column < row; column++) {
      matrix[rowStart + column] = gainCovariance + correlations[binIndexes[column]!]!;
    }
    matrix[rowStart + row] = gainCovariance + 1 + withinBinVariance / bins[binIndex]!.points.length;
  });
  return new Cholesky(matrix, size);
}

/**
 * The log marginal likelihood of all anchors' residuals r, up to a constant, with the shadowing
 * variance integrated out: −(Σ ln det K + ν ln σ̂²) / 2, where σ̂² is estimated from Σ rᵀ K⁻¹ r.
 */
function logMarginalLikelihood(
  kernel: Kernel,
  groups: CoverageGroup[],
  bins: Bin[],
  trend: Trend,
): number {
  const binCorrelations = binCorrelationsOf(kernel, bins);
  let logDeterminant = 0;
  let quadraticFormDb2 = 0;
  let residualCount = 0;
  for (const group of groups) {
    const factor = factoriseCovariance(group, bins, trend, binCorrelations);
    for (const { residualsDb } of group.anchors) {
      logDeterminant += factor.logDeterminant;
      quadraticFormDb2 += dot(residualsDb, factor.solve(residualsDb));
      residualCount += residualsDb.length;
    }
  }
  const degreesOfFreedom = residualCount + PATH_LOSS_PRIOR.shadowingPoints;
  const varianceDb2 = shadowingVarianceDb2(quadraticFormDb2, residualCount);
  return -(logDeterminant + degreesOfFreedom * Math.log(varianceDb2)) / 2;
}

/**
 * One kernel for all anchors: the average of the candidates, each weighted by its marginal
 * likelihood. Picking the best would overfit a small survey.
 */
export function fitKernel(
  groups: CoverageGroup[],
  bins: Bin[],
  trend: Trend,
  siteLengthM: number,
): Kernel {
  const lengthScalesM = LENGTH_SCALE_SHARES.map((share) => share * siteLengthM);
  const candidates = lengthScalesM.flatMap((lengthScaleM) =>
    NUGGET_SHARES.map((nuggetShare) => ({ lengthScaleM, varianceShare: 1 - nuggetShare })),
  );
  const weights = softmax(
    candidates.map((candidate) => logMarginalLikelihood([candidate], groups, bins, trend)),
  );
  // Candidates with the same length scale add up to one component.
  const components = lengthScalesM.map((lengthScaleM) => {
    const weightedShares = candidates.map((candidate, index) =>
      candidate.lengthScaleM === lengthScaleM ? candidate.varianceShare * weights[index]! : 0,
    );
    return { lengthScaleM, varianceShare: sum(weightedShares) };
  });
  return components.filter(({ varianceShare }) => varianceShare > MIN_COMPONENT_SHARE);
}
