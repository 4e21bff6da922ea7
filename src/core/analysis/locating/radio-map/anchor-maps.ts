// Each anchor's expected level over the grid: the trend, plus a Gaussian process on its residuals.
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import { type Position, planDistanceM, slantDistanceM } from '../../../maths/geometry/position';
import { dot, sum } from '../../../maths/statistics';
import type { Site } from '../site';
import type { Bin } from './bins';
import { chooseKernel, correlation, correlationsOf, factorise, gainCovariance } from './kernel';
import { coverageGroups } from './residuals';
import { type Trend, shadowingDb2, trendDbm } from './trend';

/** How many points the variance of all anchors is worth, beside an anchor's own. */
const POOLED_POINTS = 16;

export interface AnchorMap {
  meanDbm: Float64Array;
  varianceDb2: Float64Array;
}

/** What a field owes to one bin, so that it can be held out without a new fit. */
export interface BinInfluence {
  /** The bin's weight in each cell's mean. */
  influence: Float64Array;
  /** The bin's level less what the other bins predict, and the variance of that. */
  errorDb: number;
  varianceDb2: number;
}

export interface FittedAnchorMap extends AnchorMap {
  parts: Map<number, BinInfluence>;
}

/** For each bin, its weight in each cell; and for each cell, the share of variance explained. */
function krige(
  inverse: Float64Array[],
  covariances: Float64Array[],
  cells: number,
): { influences: Float64Array[]; explained: Float64Array } {
  const explained = new Float64Array(cells);
  const influences = inverse.map((row, bin) => {
    const influence = new Float64Array(cells);
    row.forEach((weight, other) => addScaled(influence, covariances[other]!, weight));
    const own = covariances[bin]!;
    for (let cell = 0; cell < cells; cell++) explained[cell]! += influence[cell]! * own[cell]!;
    return influence;
  });
  return { influences, explained };
}

function addScaled(total: Float64Array, values: Float64Array, factor: number): void {
  for (let index = 0; index < total.length; index++) total[index]! += factor * values[index]!;
}

/** The tag may be anywhere in its cell, which matters close to an anchor. */
function cellVarianceDb2(
  site: Site,
  trend: Trend,
  anchor: number,
  cell: Position,
  stepM: number,
): number {
  const place = site.anchors[anchor]!;
  const softM2 =
    slantDistanceM(place, { ...cell, zM: site.tagHeightM }) ** 2 + trend.softeningM ** 2;
  const slopeDbPerM =
    (10 * trend.models[anchor]!.exponent * planDistanceM(place, cell)) / (Math.LN10 * softM2);
  return (slopeDbPerM * stepM) ** 2 / 12;
}

export function fitAnchorMaps(
  site: Site,
  bins: Bin[],
  trend: Trend,
  grid: Grid,
  spanM: number,
): FittedAnchorMap[] {
  const cells = cellCentres(grid).map(({ xM, yM }) => ({ xM, yM, zM: site.tagHeightM }));
  const patterns = coverageGroups(site, bins, trend);
  const kernel = chooseKernel(patterns, bins, trend, spanM);
  const between = correlationsOf(kernel, bins);
  const toCells = bins.map((bin) =>
    Float64Array.from(cells, (cell) => correlation(kernel, planDistanceM(bin, cell))),
  );

  const solved = patterns.flatMap((pattern) => {
    const inverse = factorise(pattern, bins, trend, between).inverse();
    const gain = gainCovariance(pattern, trend);
    const covariances = pattern.bins.map((bin) => toCells[bin]!.map((value) => value + gain));
    const shared = {
      heard: pattern.bins,
      inverse,
      gain,
      ...krige(inverse, covariances, cells.length),
    };
    return pattern.anchors.map((own) => {
      const weights = inverse.map((row) => dot(row, own.residualsDb));
      return { ...shared, ...own, weights, squaresDb2: dot(weights, own.residualsDb) };
    });
  });
  const pooledDb2 = shadowingDb2(
    sum(solved.map(({ squaresDb2 }) => squaresDb2)),
    sum(solved.map(({ heard }) => heard.length)),
  );

  return solved
    .sort((a, b) => a.anchor - b.anchor)
    .map(({ anchor, heard, inverse, gain, influences, explained, weights, ...own }) => {
      const scaleDb2 =
        (own.squaresDb2 + POOLED_POINTS * pooledDb2) / (heard.length + POOLED_POINTS);
      const meanDbm = Float64Array.from(cells, (cell) => trendDbm(site, trend, anchor, cell));
      influences.forEach((influence, index) =>
        addScaled(meanDbm, influence, own.residualsDb[index]!),
      );
      const varianceDb2 = explained.map(
        (share, cell) =>
          scaleDb2 * (1 + gain - share) +
          own.withinDb2 +
          cellVarianceDb2(site, trend, anchor, cells[cell]!, grid.stepM),
      );
      // The closed form of leave-one-out for a Gaussian process.
      const parts = heard.map((bin, index): [number, BinInfluence] => {
        const precision = inverse[index]![index]!;
        return [
          bin,
          {
            influence: influences[index]!,
            errorDb: weights[index]! / precision,
            varianceDb2: scaleDb2 / precision,
          },
        ];
      });
      return { meanDbm, varianceDb2, parts: new Map(parts) };
    });
}

/** The field as it would be had a bin never been measured. */
export function withoutBin(
  { meanDbm, varianceDb2, parts }: FittedAnchorMap,
  bin: number,
): AnchorMap {
  const part = parts.get(bin);
  if (!part) return { meanDbm, varianceDb2 };
  const field = { meanDbm: meanDbm.slice(), varianceDb2: varianceDb2.slice() };
  for (let cell = 0; cell < meanDbm.length; cell++) {
    const influence = part.influence[cell]!;
    field.meanDbm[cell]! -= influence * part.errorDb;
    field.varianceDb2[cell]! += influence * influence * part.varianceDb2;
  }
  return field;
}
