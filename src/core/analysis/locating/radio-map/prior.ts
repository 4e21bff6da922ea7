// The position prior: where a tag is likely to be before any level is known. It is a mixture of a
// uniform density and a Gaussian kernel density estimate (KDE) on the bins, so it favours surveyed
// ground. A mask, which is 1 on the site and fades outside it, multiplies that mixture.
import { range } from 'd3-array';
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import {
  type BoundingBox,
  distanceFromBoxM,
  longerSideM,
  sidesM,
} from '../../../maths/geometry/plane';
import { distanceOutsideM } from '../../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { extent, mean, median, sum } from '../../../maths/statistics';
import type { Bin } from './bins';

/** Candidate bandwidths, as multiples of the median distance from a bin to its nearest neighbour. */
const BANDWIDTH_FACTORS = [0.5, 0.7, 1, 1.4, 2];
/** Candidate weights of the uniform density: the share of tags nowhere near surveyed ground. */
const UNIFORM_SHARES = [0.02, 0.1, 0.3, 0.6, 0.9];
/** However regular the survey, a tag may go where it did not. */
const MIN_UNIFORM_SHARE = 0.05;
/** With fewer bins the mixture is all uniform. */
const MIN_BINS_FOR_KDE = 4;
/** Keeps a density above zero, so that it has a logarithm and rules no cell out. */
const DENSITY_FLOOR = 1e-12;

/** With n known positions, the margin expected is 0.02 + 0.4 / (n + 2) of the site's longer side. */
const MIN_MARGIN_SHARE = 0.02;
const EXPECTED_GAP_SHARE = 0.4;

export interface PositionPrior {
  /** Each cell's probability. */
  probabilities: Float64Array;
  /** The same with one bin's kernels left out, for cross-validation. */
  withoutBin(binIndex: number): Float64Array;
}

/** A KDE with one bandwidth, and its weight in the mixture. */
interface KdeComponent {
  bandwidthM: number;
  share: number;
}

/** A Gaussian with the peak 1, at `z` standard deviations from its centre. */
function gaussianShape(z: number): number {
  return Math.exp(-(z ** 2) / 2);
}

function normalise(values: Float64Array): Float64Array {
  const total = values.reduce((a, b) => a + b, 0);
  return values.map((value) => value / total);
}

/** The KDE at a position, per m², from its distance to each kernel's centre. */
function kernelDensity(distancesM: number[], bandwidthM: number): number {
  const total = sum(distancesM.map((distanceM) => gaussianShape(distanceM / bandwidthM)));
  return total / (2 * Math.PI * bandwidthM ** 2 * distancesM.length);
}

/**
 * Averages over every pair of a bandwidth and a uniform share, each weighted by its leave-one-out
 * likelihood: how well the other bins predict where each bin lies.
 */
function fitKdeComponents(bins: Bin[], siteAreaM2: number, minBandwidthM: number): KdeComponent[] {
  if (bins.length < MIN_BINS_FOR_KDE) return [];
  const distancesToOthersM = bins.map((bin) =>
    bins.filter((other) => other !== bin).map((other) => planDistanceM(bin, other)),
  );
  const nearestDistancesM = distancesToOthersM.map((distancesM) => extent(distancesM)[0]);
  const spacingM = median(nearestDistancesM)!;
  const bandwidthsM = BANDWIDTH_FACTORS.map((factor) => Math.max(factor * spacingM, minBandwidthM));

  // A table with a row for each bandwidth and a column for each uniform share, row by row.
  const logLikelihoods = bandwidthsM.flatMap((bandwidthM) => {
    const densities = distancesToOthersM.map((distancesM) => kernelDensity(distancesM, bandwidthM));
    return UNIFORM_SHARES.map((uniformShare) => {
      const uniformDensity = uniformShare / siteAreaM2;
      return sum(
        densities.map((density) => Math.log((1 - uniformShare) * density + uniformDensity)),
      );
    });
  });
  const weights = softmax(logLikelihoods);

  return bandwidthsM.map((bandwidthM, row) => {
    const kdeShares = UNIFORM_SHARES.map(
      (uniformShare, column) => (1 - uniformShare) * weights[row * UNIFORM_SHARES.length + column]!,
    );
    return { bandwidthM, share: (1 - MIN_UNIFORM_SHARE) * sum(kdeShares) };
  });
}

/**
 * A weight for each bin, inversely proportional to the density of bins around it. A survey shows
 * where a tag can go, not how often, so densely surveyed ground should be no more probable.
 */
function inverseDensityWeights(bins: Bin[], components: KdeComponent[]): number[] {
  const kernelAt = (distanceM: number): number =>
    sum(components.map(({ bandwidthM, share }) => share * gaussianShape(distanceM / bandwidthM)));
  const densities = bins.map((bin) =>
    sum(bins.map((other) => kernelAt(planDistanceM(bin, other)))),
  );
  return softmax(densities.map((density) => -Math.log(DENSITY_FLOOR + density)));
}

/** Adds one bin's kernels to each cell's probability. A negative weight takes them away again. */
function addKernels(
  probabilities: Float64Array,
  { origin, stepM, columns, rows }: Grid,
  components: KdeComponent[],
  bin: Bin,
  binWeight: number,
): void {
  for (const { bandwidthM, share } of components) {
    // A Gaussian is separable: it is the product of a profile along x and one along y.
    const profile = (cellCount: number, firstOffsetM: number): number[] =>
      range(cellCount).map((index) => gaussianShape((firstOffsetM + index * stepM) / bandwidthM));
    const xProfile = profile(columns, origin.xM - bin.xM);
    const yProfile = profile(rows, origin.yM - bin.yM);
    const peak = (binWeight * share * stepM ** 2) / (2 * Math.PI * bandwidthM ** 2);
    yProfile.forEach((yFactor, row) => {
      for (let column = 0; column < columns; column++) {
        probabilities[row * columns + column]! += peak * yFactor * xProfile[column]!;
      }
    });
  }
}

/**
 * The scale on which a site with no outline reaches past the bounds of its known positions. The
 * prior fades over it, as the σ of a Gaussian.
 *
 * Random positions stop about one gap short of each edge, while a regular grid reaches the edge. So
 * this combines the gap expected from their number with the gaps observed between the outermost two
 * on each side.
 */
export function estimateMarginM(positions: Position[], bounds: BoundingBox): number {
  const siteLengthM = longerSideM(bounds);
  const outerGapsM = (['xM', 'yM'] as const).flatMap((axis) => {
    if (positions.length < 3) return [siteLengthM / 3];
    const sortedM = positions.map((position) => position[axis]).sort((a, b) => a - b);
    return [sortedM[1]! - sortedM[0]!, sortedM.at(-1)! - sortedM.at(-2)!];
  });
  const expectedShare = MIN_MARGIN_SHARE + EXPECTED_GAP_SHARE / (2 + positions.length);
  return siteLengthM * expectedShare + mean(outerGapsM)! / 2;
}

/** The mask fades as a Gaussian of the distance outside the outline or, with none, the bounds. */
export function fitPositionPrior(
  bins: Bin[],
  grid: Grid,
  bounds: BoundingBox,
  outline: Position[] | null,
  fadeSigmaM: number,
): PositionPrior {
  const distanceOffSiteM = (centre: Position): number =>
    outline ? distanceOutsideM(outline, centre) : distanceFromBoxM(bounds, centre);
  const mask = Float64Array.from(cellCentres(grid), (centre) =>
    Math.max(DENSITY_FLOOR, gaussianShape(distanceOffSiteM(centre) / fadeSigmaM)),
  );
  const applyMask = (values: Float64Array): Float64Array =>
    normalise(values.map((value, cell) => value * mask[cell]!));

  const [widthM, depthM] = sidesM(bounds);
  const siteAreaM2 = widthM * depthM;
  const components = fitKdeComponents(bins, siteAreaM2, grid.stepM);
  const uniformShare = 1 - sum(components.map(({ share }) => share));
  const mixture = new Float64Array(mask.length).fill((uniformShare * grid.stepM ** 2) / siteAreaM2);
  const binWeights = inverseDensityWeights(bins, components);
  bins.forEach((bin, binIndex) =>
    addKernels(mixture, grid, components, bin, binWeights[binIndex]!),
  );

  return {
    probabilities: applyMask(mixture),
    withoutBin(binIndex) {
      const remainder = mixture.slice();
      addKernels(remainder, grid, components, bins[binIndex]!, -binWeights[binIndex]!);
      return applyMask(remainder);
    },
  };
}
