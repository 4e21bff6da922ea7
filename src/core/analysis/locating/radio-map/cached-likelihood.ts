// A faster `logLikelihood` for the many fixes of one map; likelihood.ts has the formula. Where the
// levels add no noise variance, every division and logarithm in it depends only on which anchors
// were heard, so those terms are cached for each set of anchors.
import { getOrAdd } from '../../../common/collections';
import { type Fingerprint, heardLevels, ofFirstAnchors } from '../fingerprint';
import type { AnchorMap } from './anchor-maps';
import type { CommonOffset } from './likelihood';

const MAX_CACHED_ANCHOR_SETS = 32;

/** The terms for one set of heard anchors that do not depend on their levels, for each cell. */
interface VarianceTerms {
  /** 1 / P: the variance of the common offset, once the levels are known. */
  offsetVarianceDb2: Float64Array;
  /** Σ ln v + ln P. */
  logDeterminant: Float64Array;
}

/** Adds one link's r²/v and r/v to each cell's sums. */
function addLink(
  weightedSquares: Float64Array,
  weightedResiduals: Float64Array,
  meanDbm: Float64Array,
  precisions: Float64Array,
  levelDbm: number,
): void {
  for (let cell = 0; cell < weightedSquares.length; cell++) {
    const residualDb = levelDbm - meanDbm[cell]!;
    const weightedResidual = residualDb * precisions[cell]!;
    weightedSquares[cell]! += residualDb * weightedResidual;
    weightedResiduals[cell]! += weightedResidual;
  }
}

/** The returned function takes maps with any means, but the same variances as those given here. */
export function cachedLogLikelihood(
  anchorMaps: AnchorMap[],
  { fittedVarianceDb2, driftVarianceDb2 }: CommonOffset,
): (shiftedMaps: AnchorMap[], fingerprint: Fingerprint) => Float64Array {
  const cellCount = anchorMaps[0]?.meanDbm.length ?? 0;
  const precisions = anchorMaps.map(({ varianceDb2 }) =>
    varianceDb2.map((cellVarianceDb2) => 1 / (cellVarianceDb2 - fittedVarianceDb2)),
  );
  const logPrecisions = precisions.map((anchorPrecisions) => anchorPrecisions.map(Math.log));
  const termsByAnchorSet = new Map<string, VarianceTerms>();
  const weightedResiduals = new Float64Array(cellCount);

  function varianceTermsOf(heardIndexes: number[]): VarianceTerms {
    const offsetVarianceDb2 = new Float64Array(cellCount);
    const logDeterminant = new Float64Array(cellCount);
    for (let cell = 0; cell < cellCount; cell++) {
      let offsetPrecision = 1 / (fittedVarianceDb2 + driftVarianceDb2);
      let logPrecisionSum = 0;
      for (const anchorIndex of heardIndexes) {
        offsetPrecision += precisions[anchorIndex]![cell]!;
        logPrecisionSum += logPrecisions[anchorIndex]![cell]!;
      }
      offsetVarianceDb2[cell] = 1 / offsetPrecision;
      logDeterminant[cell] = Math.log(offsetPrecision) - logPrecisionSum;
    }
    return { offsetVarianceDb2, logDeterminant };
  }

  return (shiftedMaps, fingerprint) => {
    const mapped = ofFirstAnchors(fingerprint, anchorMaps.length);
    const heardIndexes = mapped.anchorIndexes;
    if (termsByAnchorSet.size > MAX_CACHED_ANCHOR_SETS) termsByAnchorSet.clear();
    const { offsetVarianceDb2, logDeterminant } = getOrAdd(
      termsByAnchorSet,
      heardIndexes.join(),
      () => varianceTermsOf(heardIndexes),
    );

    // One array first gathers Σ ln v + ln P + Σ r²/v, and then holds the result.
    const values = logDeterminant.slice();
    weightedResiduals.fill(0);
    for (const [anchorIndex, levelDbm] of heardLevels(mapped)) {
      const { meanDbm } = shiftedMaps[anchorIndex]!;
      addLink(values, weightedResiduals, meanDbm, precisions[anchorIndex]!, levelDbm);
    }
    for (let cell = 0; cell < values.length; cell++) {
      const weightedResidual = weightedResiduals[cell]!;
      const explainedByOffset = weightedResidual * weightedResidual * offsetVarianceDb2[cell]!;
      values[cell] = (explainedByOffset - values[cell]!) / 2;
    }
    return values;
  };
}
