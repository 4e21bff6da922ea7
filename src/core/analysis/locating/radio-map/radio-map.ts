// A radio map predicts each anchor's level at each cell of a grid over the site, and turns a
// fingerprint into a probability for each cell. All of it is fitted to the calibration points.
//
// The level of anchor a for a tag at position x is modelled as
//
//   level(a, x) = trend(a, x) + shadowing(a, x) + offset + noise
//
// 1. Nearby calibration points are merged into at most 150 bins (bins.ts).
// 2. The trend is a log-distance path-loss model for each anchor (trend.ts).
// 3. Shadowing is a Gaussian process on the trend's residuals (residuals.ts, kernel.ts). With the
//    trend, it gives each anchor a mean and a variance at every cell (anchor-maps.ts).
// 4. The offset is common to all the levels of one fingerprint. It is unknown, so the likelihood
//    marginalises it (likelihood.ts, cached-likelihood.ts).
// 5. The position prior favours cells on the site and near calibration points (prior.ts).
// 6. The posterior is mainly prior × likelihood^β, with a broader copy mixed in for heavy tails. The
//    tempering exponent β corrects the model's over- or underconfidence, and is fitted by leaving
//    out one bin at a time. The estimate is the posterior's mean or median (posterior.ts).
// 7. The credible region is the smallest set of cells with 95 % of the posterior (../region.ts).
import { evenSample, memoizeWeak } from '../../../common/collections';
import { type Grid, gridOver } from '../../../maths/geometry/grid';
import { boundingBox, expandBox, longerSideM } from '../../../maths/geometry/plane';
import { planDistanceM } from '../../../maths/geometry/position';
import { type CredibleRegion, credibleRegion } from '../region';
import { type CalibrationPoint, type Site, type Target, siteBounds } from '../site';
import { type AnchorMap, fitAnchorMaps, withoutBin } from './anchor-maps';
import { type Bin, binsOf } from './bins';
import { cachedLogLikelihood } from './cached-likelihood';
import { createHeightAdjuster } from './height-adjustment';
import { type CommonOffset, fitCommonOffset, logLikelihood } from './likelihood';
import { fitTemperingExponent, posteriorMean, temperedPosterior } from './posterior';
import { estimateMarginM, fitPositionPrior } from './prior';
import { type Trend, fitTrend } from './trend';

/** The discretisation error falls as cells are added. With this many it is centimetres in a hall. */
const CELL_COUNT = 2500;
const TILE_CELL_COUNT = 800;
/** An outline is drawn by hand, so the prior fades outside it over this share of its longer side. */
const OUTLINE_FADE_SHARE = 0.015;
/** The grid reaches past the site by this many standard deviations of the prior's fade. */
const GRID_MARGIN_SIGMAS = 2.5;
const MAX_HELD_OUT_POINTS = 300;
const MAX_TILE_HELD_OUT_POINTS = 40;
/** With fewer bins, holding one out leaves too little to judge the map by. */
const MIN_BINS_TO_HOLD_OUT = 3;

/** A calibration point, located by the map without the bin that it belongs to. */
export interface HeldOutFix {
  point: CalibrationPoint;
  bin: Bin;
  posterior: Float64Array;
}

export interface RadioMap {
  grid: Grid;
  trend: Trend;
  /** One for each anchor of the site, for a tag at the site's tag height. */
  anchorMaps: AnchorMap[];
  commonOffset: CommonOffset;
  /** Each cell's probability before any level is known. */
  prior: Float64Array;
  heldOutFixes: HeldOutFix[];
  /** How many independent points the held-out fixes amount to: no more than there are bins. */
  effectiveSampleSize: number;
  /** The power β that the likelihood is raised to. It is below 1 where the map is overconfident. */
  temperingExponent: number;
  posteriorFor(target: Target): { posterior: Float64Array; region: CredibleRegion };
}

interface BinnedPoint {
  point: CalibrationPoint;
  bin: Bin;
  binIndex: number;
}

function pointsToHoldOut(bins: Bin[], { isTile }: Site): BinnedPoint[] {
  if (bins.length < MIN_BINS_TO_HOLD_OUT) return [];
  const binnedPoints = bins.flatMap((bin, binIndex) =>
    bin.points.map((point) => ({ point, bin, binIndex })),
  );
  return evenSample(binnedPoints, isTile ? MAX_TILE_HELD_OUT_POINTS : MAX_HELD_OUT_POINTS);
}

function fitRadioMap(site: Site): RadioMap {
  const { outline } = site.floors[0]!;
  const bounds = outline ? boundingBox(outline) : siteBounds(site);
  const bins = binsOf(site.calibrationPoints);
  const fadeSigmaM = outline
    ? OUTLINE_FADE_SHARE * longerSideM(bounds)
    : estimateMarginM([...site.placedAnchors, ...bins], bounds);
  const cellCount = site.isTile ? TILE_CELL_COUNT : CELL_COUNT;
  const grid = gridOver(expandBox(bounds, GRID_MARGIN_SIGMAS * fadeSigmaM), cellCount);

  const trend = fitTrend(site, bins);
  const anchorMaps = fitAnchorMaps(site, bins, trend, grid, longerSideM(bounds));
  const commonOffset = fitCommonOffset(site, anchorMaps, bins.length);
  const prior = fitPositionPrior(bins, grid, bounds, outline, fadeSigmaM);
  const adjustToHeight = createHeightAdjuster(site, trend, grid);
  const logLikelihoodOf = cachedLogLikelihood(anchorMaps, commonOffset);

  // Leave-one-bin-out cross-validation. The trend, the kernel, the variances, the common offset and the
  // prior's bandwidths are not fitted again, so these errors are a little optimistic.
  const heldOutPoints = pointsToHoldOut(bins, site).map(({ point, bin, binIndex }) => {
    const mapsWithoutBin = anchorMaps.map((anchorMap) => withoutBin(anchorMap, binIndex));
    const mapsAtHeight = adjustToHeight(mapsWithoutBin, point.position.zM);
    return {
      point,
      bin,
      truePosition: point.position,
      prior: prior.withoutBin(binIndex),
      logLikelihood: logLikelihood(mapsAtHeight, commonOffset, point.fingerprint),
    };
  });
  const effectiveSampleSize = Math.min(heldOutPoints.length, bins.length);
  const temperingExponent = fitTemperingExponent(grid, heldOutPoints, effectiveSampleSize);

  return {
    grid,
    trend,
    anchorMaps,
    commonOffset,
    prior: prior.probabilities,
    heldOutFixes: heldOutPoints.map((heldOut) => ({
      bin: heldOut.bin,
      point: heldOut.point,
      posterior: temperedPosterior(heldOut, temperingExponent),
    })),
    effectiveSampleSize,
    temperingExponent,
    posteriorFor: memoizeWeak(({ fingerprint, zM }: Target) => {
      const factors = {
        prior: prior.probabilities,
        logLikelihood: logLikelihoodOf(adjustToHeight(anchorMaps, zM), fingerprint),
      };
      const posterior = temperedPosterior(factors, temperingExponent);
      return { posterior, region: credibleRegion(grid, posterior) };
    }),
  };
}

/** A site's radio map, fitted once and shared by every method that uses it. */
export const radioMapOf = memoizeWeak(fitRadioMap);

/** The map's error at each calibration point that was held out. */
export function heldOutErrorsM({ grid, heldOutFixes }: RadioMap): number[] {
  return heldOutFixes.map(({ point, posterior }) =>
    planDistanceM(point.position, posteriorMean(grid, posterior)),
  );
}
