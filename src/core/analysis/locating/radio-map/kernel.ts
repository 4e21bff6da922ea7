// How alike the residuals of two places are. All covariances are in units of the shadowing variance.
import { planDistanceM } from '../../../maths/geometry/position';
import { Cholesky } from '../../../maths/numerics/cholesky';
import { softmax } from '../../../maths/numerics/distributions';
import { dot, mean, sum } from '../../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../../ranging/priors';
import type { Bin } from './bins';
import type { CoverageGroup } from './residuals';
import { type Trend, shadowingDb2 } from './trend';

/** Length scales as shares of the site's longer side. */
const LENGTH_SHARES = [0.03, 0.06, 0.12, 0.25, 0.5];
/** The share of the variance that no neighbour can predict. */
const NOISE_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];
const PINNED_GAIN_DB = 2;
const NEGLIGIBLE = 1e-4;

/** A sum of exponential kernels. What their shares leave of 1 is noise. */
export type Kernel = { lengthM: number; share: number }[];

export function correlation(kernel: Kernel, distanceM: number): number {
  let total = 0;
  for (const { lengthM, share } of kernel) total += share * Math.exp(-distanceM / lengthM);
  return total;
}

/** The covariance that all of an anchor's residuals share, because its gain is uncertain. */
export function gainCovariance({ pinned }: CoverageGroup, trend: Trend): number {
  return (pinned ? PINNED_GAIN_DB : PATH_LOSS_PRIOR.gainDb) ** 2 / trend.varianceDb2;
}

/** The lower triangle of the correlations between bins. */
export function correlationsOf(kernel: Kernel, bins: Bin[]): Float64Array[] {
  return bins.map((bin, row) =>
    Float64Array.from(bins.slice(0, row), (other) =>
      correlation(kernel, planDistanceM(bin, other)),
    ),
  );
}

export function factorise(
  pattern: CoverageGroup,
  bins: Bin[],
  trend: Trend,
  correlations: Float64Array[],
): Cholesky {
  const size = pattern.bins.length;
  const gain = gainCovariance(pattern, trend);
  const within = mean(pattern.anchors.map(({ withinDb2 }) => withinDb2))! / trend.varianceDb2;
  const matrix = new Float64Array(size * size);
  pattern.bins.forEach((bin, row) => {
    const [own, start] = [correlations[bin]!, row * size];
    for (let column = 0; column < row; column++)
      matrix[start + column] = gain + own[pattern.bins[column]!]!;
    matrix[start + row] = gain + 1 + within / bins[bin]!.points.length;
  });
  return new Cholesky(matrix, size);
}

/** The log marginal likelihood of all anchors' residuals, with their variance integrated out. */
function logEvidence(kernel: Kernel, patterns: CoverageGroup[], bins: Bin[], trend: Trend): number {
  const correlations = correlationsOf(kernel, bins);
  let [logDeterminant, squaresDb2, count] = [0, 0, 0];
  for (const pattern of patterns) {
    const factor = factorise(pattern, bins, trend, correlations);
    for (const { residualsDb } of pattern.anchors) {
      logDeterminant += factor.logDeterminant;
      squaresDb2 += dot(residualsDb, factor.solve(residualsDb));
      count += residualsDb.length;
    }
  }
  const freedom = count + PATH_LOSS_PRIOR.shadowingPoints;
  return -(logDeterminant + freedom * Math.log(shadowingDb2(squaresDb2, count))) / 2;
}

/** Averages the candidates by their evidence. Picking the best would overfit a small survey. */
export function chooseKernel(
  patterns: CoverageGroup[],
  bins: Bin[],
  trend: Trend,
  spanM: number,
): Kernel {
  const candidates = LENGTH_SHARES.flatMap((lengthShare) =>
    NOISE_SHARES.map((noise) => ({ lengthM: lengthShare * spanM, share: 1 - noise })),
  );
  const weights = softmax(
    candidates.map((candidate) => logEvidence([candidate], patterns, bins, trend)),
  );
  return LENGTH_SHARES.map((lengthShare) => {
    const lengthM = lengthShare * spanM;
    const shares = candidates.map((each, index) =>
      each.lengthM === lengthM ? each.share * weights[index]! : 0,
    );
    return { lengthM, share: sum(shares) };
  }).filter(({ share }) => share > NEGLIGIBLE);
}
