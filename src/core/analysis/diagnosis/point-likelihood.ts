// How probable a point's residuals are, by a multivariate t distribution with a shared offset.
import type { Residual } from './level-field';

/** Some places scatter far more than others, which a normal distribution would call a fault. */
const DEGREES_OF_FREEDOM = 10;
/** The variance that a point's levels share, as from a body or a battery, over their own. */
const SHARED_VARIANCE_RATIO = 0.25;

/** The squared Mahalanobis distance. */
function misfitOf(residuals: Residual[]): number {
  let total = 0;
  let squares = 0;
  for (const { residualDb, varianceDb2 } of residuals) {
    total += residualDb / Math.sqrt(varianceDb2);
    squares += residualDb ** 2 / varianceDb2;
  }
  return squares - total ** 2 / (residuals.length + 1 / SHARED_VARIANCE_RATIO);
}

/** The misfit as a χ² value in standard units, so that points with few levels and many compare. */
export function misfitZScoreOf(residuals: Residual[]): number {
  return (misfitOf(residuals) - residuals.length) / Math.sqrt(2 * residuals.length);
}

/** The log density, with the normal distribution's constant standing in for that of t. */
export function logLikelihoodOf(residuals: Residual[]): number {
  let logDeterminant = 0;
  for (const { varianceDb2 } of residuals) logDeterminant += Math.log(2 * Math.PI * varianceDb2);
  const logKernel = Math.log1p(misfitOf(residuals) / DEGREES_OF_FREEDOM);
  return -(logDeterminant + (DEGREES_OF_FREEDOM + residuals.length) * logKernel) / 2;
}
