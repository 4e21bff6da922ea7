// The likelihood of a fingerprint at each cell. Each heard anchor's residual r (its level less the
// map's mean) is Gaussian with its own variance v, plus an offset b ~ N(0, τ²) that is common to all
// of them. Marginalising b gives, up to a constant,
//
//   ln L = −(Σ r²/v − (Σ r/v)² / P + Σ ln v + ln P) / 2,   where P = 1/τ² + Σ 1/v
//
// P is the precision of the offset once the levels are known. Anchors not heard are left out.
import { range } from 'd3-array';
import { compact } from '../../../common/collections';
import { clamp, sum, sumOfSquares } from '../../../maths/statistics';
import { type Fingerprint, levelOf } from '../fingerprint';
import type { Site } from '../site';
import type { AnchorMap, FittedAnchorMap } from './anchor-maps';

/**
 * A body, a battery or the tag's orientation shifts all its levels together. The variance τ² of that
 * offset is the sum of these two.
 */
export interface CommonOffset {
  /** The part seen in calibration. The anchor maps' variances include it, so v is theirs less this. */
  fittedVarianceDb2: number;
  /** The part that calibration cannot have seen. */
  driftVarianceDb2: number;
}

const DRIFT_SIGMA_DB = 1;
/** With neither calibration points nor pinned levels, nothing is known of the tag's power. */
const UNKNOWN_POWER_SIGMA_DB = 20;
/** The offset may take this share of the least variance in any map, which keeps every v positive. */
const MAX_OFFSET_SHARE = 0.8;
/** A running product of variances is kept between these, far from overflow and underflow. */
const MAX_PRODUCT = 1e200;
const MIN_PRODUCT = 1e-200;

/** The mean product of two different anchors' held-out errors at the same bin. */
function errorCovarianceDb2(anchorMaps: FittedAnchorMap[], binCount: number): number {
  let sumOfProductsDb2 = 0;
  let pairCount = 0;
  for (const binIndex of range(binCount)) {
    const errorsDb = compact(
      anchorMaps.map(({ binInfluences }) => binInfluences.get(binIndex)?.heldOutErrorDb),
    );
    // (Σ e)² − Σ e² is the sum of eᵢ eⱼ over all i ≠ j.
    sumOfProductsDb2 += sum(errorsDb) ** 2 - sumOfSquares(errorsDb);
    pairCount += errorsDb.length * (errorsDb.length - 1);
  }
  return sumOfProductsDb2 / Math.max(1, pairCount);
}

function minVarianceDb2(anchorMaps: AnchorMap[]): number {
  let minDb2 = Infinity;
  for (const { varianceDb2 } of anchorMaps) {
    for (const cellVarianceDb2 of varianceDb2) minDb2 = Math.min(minDb2, cellVarianceDb2);
  }
  return minDb2;
}

/** Estimates the offset's variance as the covariance between the anchors' held-out errors. */
export function fitCommonOffset(
  { placedAnchors }: Site,
  anchorMaps: FittedAnchorMap[],
  binCount: number,
): CommonOffset {
  const maxVarianceDb2 = MAX_OFFSET_SHARE * minVarianceDb2(anchorMaps);
  const isPowerKnown =
    binCount > 0 || placedAnchors.some(({ pinnedReferenceDbm }) => pinnedReferenceDbm !== null);
  return {
    fittedVarianceDb2: clamp(errorCovarianceDb2(anchorMaps, binCount), 0, maxVarianceDb2),
    driftVarianceDb2: (isPowerKnown ? DRIFT_SIGMA_DB : UNKNOWN_POWER_SIGMA_DB) ** 2,
  };
}

/**
 * Each cell's ln L. `noiseVariancesDb2` adds to each anchor's v the variance of its level itself,
 * where that is the mean of only a few packets.
 */
export function logLikelihood(
  anchorMaps: AnchorMap[],
  { fittedVarianceDb2, driftVarianceDb2 }: CommonOffset,
  fingerprint: Fingerprint,
  noiseVariancesDb2: number[] = [],
): Float64Array {
  const cellCount = anchorMaps[0]!.meanDbm.length;
  // For each cell: Σ r²/v, Σ r/v and Σ 1/v.
  const weightedSquares = new Float64Array(cellCount);
  const weightedResiduals = new Float64Array(cellCount);
  const precisionSums = new Float64Array(cellCount);
  // Σ ln v is taken as ln Π v, since one logarithm for a cell costs far less than one for each link.
  const varianceProducts = new Float64Array(cellCount).fill(1);

  anchorMaps.forEach(({ meanDbm, varianceDb2 }, anchorIndex) => {
    const levelDbm = levelOf(fingerprint, anchorIndex);
    if (levelDbm === null) return;
    const adjustmentDb2 = (noiseVariancesDb2[anchorIndex] ?? 0) - fittedVarianceDb2;
    for (let cell = 0; cell < cellCount; cell++) {
      const linkVarianceDb2 = varianceDb2[cell]! + adjustmentDb2;
      const precision = 1 / linkVarianceDb2;
      const residualDb = levelDbm - meanDbm[cell]!;
      weightedSquares[cell]! += residualDb * residualDb * precision;
      weightedResiduals[cell]! += residualDb * precision;
      precisionSums[cell]! += precision;
      const product = varianceProducts[cell]! * linkVarianceDb2;
      if (product < MAX_PRODUCT && product > MIN_PRODUCT) {
        varianceProducts[cell] = product;
      } else {
        // Restart the product before it overflows or underflows. Its logarithm is due to be added
        // to `weightedSquares` in any case.
        weightedSquares[cell]! += Math.log(product);
        varianceProducts[cell] = 1;
      }
    }
  });

  const offsetPriorPrecision = 1 / (fittedVarianceDb2 + driftVarianceDb2);
  // The result overwrites the sums, which saves an array in each update of a tag filter.
  const logLikelihoods = weightedSquares;
  for (let cell = 0; cell < cellCount; cell++) {
    const offsetPrecision = precisionSums[cell]! + offsetPriorPrecision;
    const quadraticForm = weightedSquares[cell]! - weightedResiduals[cell]! ** 2 / offsetPrecision;
    const logDeterminant = Math.log(varianceProducts[cell]! * offsetPrecision);
    logLikelihoods[cell] = -(quadraticForm + logDeterminant) / 2;
  }
  return logLikelihoods;
}
