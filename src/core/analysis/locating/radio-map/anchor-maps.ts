// Each anchor's level over the grid, by Gaussian process regression (kriging) on the residuals r of
// the trend. With K the covariance between the bins, and k that between the bins and a cell,
//
//   mean     = trend + kᵀ K⁻¹ r
//   variance = σ² × (1 + gain variance − kᵀ K⁻¹ k) + within-bin variance
//              + discretisation variance
//
// K, k and the gain variance are relative to the shadowing variance of the whole site (kernel.ts).
// σ² is this anchor's own shadowing variance, which scales the result.
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import { type Position3D, planDistanceM, slantDistanceM } from '../../../maths/geometry/position';
import { dot, sum } from '../../../maths/statistics';
import type { Site } from '../site';
import type { Bin } from './bins';
import {
  binCorrelationsOf,
  correlation,
  factoriseCovariance,
  fitKernel,
  gainCovarianceOf,
} from './kernel';
import { type AnchorResiduals, coverageGroups } from './residuals';
import { type Trend, shadowingVarianceDb2, trendDbm } from './trend';

/** An anchor's σ² is shrunk towards that of all anchors, which counts as this many bins. */
const POOLED_VARIANCE_WEIGHT = 16;

/** The predicted mean and variance of one anchor's level, in each cell. */
export interface AnchorMap {
  meanDbm: Float64Array;
  varianceDb2: Float64Array;
}

/** What one bin contributes to an anchor's map, so that it can be held out without a new fit. */
export interface BinInfluence {
  /** The weight of the bin's residual in each cell's mean. */
  krigingWeights: Float64Array;
  /** The bin's level less what the other bins predict for it, and the variance of that error. */
  heldOutErrorDb: number;
  heldOutVarianceDb2: number;
}

export interface FittedAnchorMap extends AnchorMap {
  /** By bin index, for the bins that the anchor heard. */
  binInfluences: Map<number, BinInfluence>;
}

/** One bin's row of the kriging equations. */
interface KrigingRow {
  binIndex: number;
  /** The bin's row of K⁻¹. */
  inverseRow: Float64Array;
  /** The bin's entry of K⁻¹ k, for each cell. */
  krigingWeights: Float64Array;
}

/** The part of the regression that does not depend on r, and so serves a whole coverage group. */
interface Kriging {
  rows: KrigingRow[];
  gainCovariance: number;
  /** kᵀ K⁻¹ k, for each cell. */
  explainedVariance: Float64Array;
}

interface AnchorRegression extends AnchorResiduals {
  kriging: Kriging;
  /** K⁻¹ r. */
  weightedResiduals: number[];
  /** rᵀ K⁻¹ r, from which σ² is estimated. */
  quadraticFormDb2: number;
}

function addScaled(total: Float64Array, values: Float64Array, factor: number): void {
  for (let index = 0; index < total.length; index++) total[index]! += factor * values[index]!;
}

/** `cellCorrelations` has a row for every bin of the site, with its correlation with each cell. */
function krige(
  binIndexes: number[],
  inverse: Float64Array[],
  gainCovariance: number,
  cellCorrelations: Float64Array[],
  cellCount: number,
): Kriging {
  const cellCovariances = binIndexes.map((binIndex) =>
    cellCorrelations[binIndex]!.map((value) => value + gainCovariance),
  );
  const explainedVariance = new Float64Array(cellCount);
  const rows = inverse.map((inverseRow, row) => {
    const krigingWeights = new Float64Array(cellCount);
    inverseRow.forEach((entry, column) =>
      addScaled(krigingWeights, cellCovariances[column]!, entry),
    );
    const covariances = cellCovariances[row]!;
    for (let cell = 0; cell < cellCount; cell++) {
      explainedVariance[cell]! += krigingWeights[cell]! * covariances[cell]!;
    }
    return { binIndex: binIndexes[row]!, inverseRow, krigingWeights };
  });
  return { rows, gainCovariance, explainedVariance };
}

function regress(residuals: AnchorResiduals, kriging: Kriging): AnchorRegression {
  const { residualsDb } = residuals;
  const weightedResiduals = kriging.rows.map(({ inverseRow }) => dot(inverseRow, residualsDb));
  const quadraticFormDb2 = dot(weightedResiduals, residualsDb);
  return { ...residuals, kriging, weightedResiduals, quadraticFormDb2 };
}

/**
 * The tag may be anywhere in its cell, which matters close to an anchor, where the trend is steep.
 * A level that is uniform over a width w has the variance w² / 12.
 */
function discretisationVarianceDb2(
  site: Site,
  trend: Trend,
  anchorIndex: number,
  centre: Position3D,
  stepM: number,
): number {
  const anchor = site.placedAnchors[anchorIndex]!;
  const { exponent } = trend.models[anchorIndex]!;
  const softDistanceM2 = slantDistanceM(anchor, centre) ** 2 + trend.softeningM ** 2;
  const slopeDbPerM =
    (10 * exponent * planDistanceM(anchor, centre)) / (Math.LN10 * softDistanceM2);
  return (slopeDbPerM * stepM) ** 2 / 12;
}

/**
 * Leave-one-out for a Gaussian process, in closed form: the error at bin i is (K⁻¹ r)ᵢ / K⁻¹ᵢᵢ, and
 * its variance is σ² / K⁻¹ᵢᵢ.
 */
function binInfluencesOf(
  { kriging, weightedResiduals }: AnchorRegression,
  shadowingDb2: number,
): Map<number, BinInfluence> {
  const influences = new Map<number, BinInfluence>();
  kriging.rows.forEach(({ binIndex, inverseRow, krigingWeights }, row) => {
    const precision = inverseRow[row]!;
    influences.set(binIndex, {
      krigingWeights,
      heldOutErrorDb: weightedResiduals[row]! / precision,
      heldOutVarianceDb2: shadowingDb2 / precision,
    });
  });
  return influences;
}

/** One map for each anchor of the site, in the same order. */
export function fitAnchorMaps(
  site: Site,
  bins: Bin[],
  trend: Trend,
  grid: Grid,
  siteLengthM: number,
): FittedAnchorMap[] {
  const centres = cellCentres(grid).map(({ xM, yM }) => ({ xM, yM, zM: site.tagHeightM }));
  const groups = coverageGroups(site, bins, trend);
  const kernel = fitKernel(groups, bins, trend, siteLengthM);
  const binCorrelations = binCorrelationsOf(kernel, bins);
  const cellCorrelations = bins.map((bin) =>
    Float64Array.from(centres, (centre) => correlation(kernel, planDistanceM(bin, centre))),
  );

  const regressions = groups.flatMap((group) => {
    const inverse = factoriseCovariance(group, bins, trend, binCorrelations).inverse();
    const gainCovariance = gainCovarianceOf(group, trend);
    const kriging = krige(
      group.binIndexes,
      inverse,
      gainCovariance,
      cellCorrelations,
      centres.length,
    );
    return group.anchors.map((residuals) => regress(residuals, kriging));
  });
  const pooledShadowingDb2 = shadowingVarianceDb2(
    sum(regressions.map(({ quadraticFormDb2 }) => quadraticFormDb2)),
    sum(regressions.map(({ residualsDb }) => residualsDb.length)),
  );

  function anchorMapOf(regression: AnchorRegression): FittedAnchorMap {
    const { anchorIndex, residualsDb, withinBinVarianceDb2, quadraticFormDb2 } = regression;
    const { rows, gainCovariance, explainedVariance } = regression.kriging;
    const shadowingDb2 =
      (quadraticFormDb2 + POOLED_VARIANCE_WEIGHT * pooledShadowingDb2) /
      (residualsDb.length + POOLED_VARIANCE_WEIGHT);

    const meanDbm = Float64Array.from(centres, (centre) =>
      trendDbm(site, trend, anchorIndex, centre),
    );
    rows.forEach(({ krigingWeights }, row) =>
      addScaled(meanDbm, krigingWeights, residualsDb[row]!),
    );
    const varianceDb2 = explainedVariance.map(
      (explained, cell) =>
        shadowingDb2 * (1 + gainCovariance - explained) +
        withinBinVarianceDb2 +
        discretisationVarianceDb2(site, trend, anchorIndex, centres[cell]!, grid.stepM),
    );
    return { meanDbm, varianceDb2, binInfluences: binInfluencesOf(regression, shadowingDb2) };
  }

  return regressions.toSorted((a, b) => a.anchorIndex - b.anchorIndex).map(anchorMapOf);
}

/** An anchor's map with one bin left out of the regression, for the same trend and kernel. */
export function withoutBin(
  { meanDbm, varianceDb2, binInfluences }: FittedAnchorMap,
  binIndex: number,
): AnchorMap {
  const influence = binInfluences.get(binIndex);
  if (!influence) return { meanDbm, varianceDb2 };
  const { krigingWeights, heldOutErrorDb, heldOutVarianceDb2 } = influence;
  const anchorMap = { meanDbm: meanDbm.slice(), varianceDb2: varianceDb2.slice() };
  for (let cell = 0; cell < meanDbm.length; cell++) {
    const weight = krigingWeights[cell]!;
    anchorMap.meanDbm[cell]! -= weight * heldOutErrorDb;
    anchorMap.varianceDb2[cell]! += weight * weight * heldOutVarianceDb2;
  }
  return anchorMap;
}
