// The radio map's trend: a log-distance (One Slope) model for each anchor,
//
//   trend(d) = reference − exponent × 10 log₁₀ √(d² + softening²)
//
// The parameters are shrunk towards weak priors, so the fit works with few points or none.
import { least } from 'd3-array';
import { compact } from '../../../common/collections';
import { type Position3D, slantDistanceM } from '../../../maths/geometry/position';
import { mean, sum, sumOfSquares } from '../../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../../ranging/priors';
import type { OneSlope } from '../../ranging/propagation';
import { type PlacedAnchor, type Site, pointsHeardBy } from '../site';
import type { Bin } from './bins';

/** Levels flatten near an antenna, and where heights are missing. Softening the distance fits both. */
const SOFTENING_CANDIDATES_M = [0.5, 1, 2];
const MIN_TREND_EXPONENT = 0.3;

export interface Trend {
  /** One for each anchor of the site. */
  models: OneSlope[];
  /** The length that is added to each distance in quadrature. */
  softeningM: number;
  /** The shadowing variance: that of the bins' levels about the trend. */
  varianceDb2: number;
}

/** The means over the points of one bin that an anchor heard. */
interface BinObservation {
  distanceDb: number;
  levelDbm: number;
}

interface AnchorData {
  anchor: PlacedAnchor;
  observations: BinObservation[];
}

/** 10 log₁₀ of the softened distance, in which the trend is linear. */
export function softDistanceDb(distanceM: number, softeningM: number): number {
  return 5 * Math.log10(distanceM ** 2 + softeningM ** 2);
}

export function trendDbm(
  { placedAnchors }: Site,
  trend: Trend,
  anchorIndex: number,
  position: Position3D,
): number {
  const { referenceDbm, exponent } = trend.models[anchorIndex]!;
  const distanceM = slantDistanceM(placedAnchors[anchorIndex]!, position);
  return referenceDbm - exponent * softDistanceDb(distanceM, trend.softeningM);
}

/** The variance of `count` residuals, shrunk towards the prior as if it were a few more of them. */
export function shadowingVarianceDb2(sumOfSquaresDb2: number, count: number): number {
  const { shadowingDeviationDb, shadowingPoints } = PATH_LOSS_PRIOR;
  return (
    (sumOfSquaresDb2 + shadowingPoints * shadowingDeviationDb ** 2) / (count + shadowingPoints)
  );
}

function anchorDataOf({ placedAnchors }: Site, bins: Bin[], softeningM: number): AnchorData[] {
  return placedAnchors.map((anchor, anchorIndex) => {
    const observations = bins
      .map((bin) => pointsHeardBy(anchorIndex, bin.points))
      .filter((points) => points.length > 0)
      .map((points) => {
        const distancesDb = points.map(({ position }) =>
          softDistanceDb(slantDistanceM(anchor, position), softeningM),
        );
        const levelsDbm = points.map(({ levelDbm }) => levelDbm);
        return { distanceDb: mean(distancesDb)!, levelDbm: mean(levelsDbm)! };
      });
    return { anchor, observations };
  });
}

/**
 * One exponent for some anchors, each with its own intercept, by ridge regression towards a prior:
 * (λ × prior + Sxy) / (λ + Sxx), where λ is the shadowing variance over the prior's variance.
 */
function ridgeExponent(data: AnchorData[], priorExponent: number, varianceDb2: number): number {
  const ridgePenalty = varianceDb2 / PATH_LOSS_PRIOR.exponentDeviation ** 2;
  let numerator = ridgePenalty * priorExponent;
  let denominator = ridgePenalty;
  for (const { observations } of data) {
    const meanDistanceDb = mean(observations.map(({ distanceDb }) => distanceDb));
    if (meanDistanceDb === null) continue;
    numerator += sum(
      observations.map(({ distanceDb, levelDbm }) => (meanDistanceDb - distanceDb) * levelDbm),
    );
    denominator += sumOfSquares(observations.map(({ distanceDb }) => distanceDb - meanDistanceDb));
  }
  return Math.max(numerator / denominator, MIN_TREND_EXPONENT);
}

/**
 * Partial pooling: what is fitted for one anchor is shrunk towards the value for all of them. A
 * pinned value is one that the user has set, and is not fitted.
 */
function fitModels({ settings }: Site, data: AnchorData[], varianceDb2: number): OneSlope[] {
  const unpinned = data.filter(({ anchor }) => anchor.pinnedExponent === null);
  const sharedExponent = ridgeExponent(unpinned, PATH_LOSS_PRIOR.exponent, varianceDb2);
  const fitExponent = (anchorData: AnchorData): number =>
    settings.exponents === 'shared'
      ? sharedExponent
      : ridgeExponent([anchorData], sharedExponent, varianceDb2);

  const fits = data.map((anchorData) => {
    const { anchor, observations } = anchorData;
    const exponent = anchor.pinnedExponent ?? fitExponent(anchorData);
    const interceptDbm = mean(
      observations.map(({ distanceDb, levelDbm }) => levelDbm + exponent * distanceDb),
    );
    return { anchor, exponent, interceptDbm, binCount: observations.length };
  });
  const referencesDbm = fits.map((fit) => fit.anchor.pinnedReferenceDbm ?? fit.interceptDbm);
  const pooledDbm = mean(compact(referencesDbm)) ?? PATH_LOSS_PRIOR.referenceDbm;

  return fits.map(({ anchor, exponent, interceptDbm, binCount }) => {
    const dataWeight = binCount / (binCount + varianceDb2 / PATH_LOSS_PRIOR.gainDeviationDb ** 2);
    const shrunkDbm = pooledDbm + dataWeight * ((interceptDbm ?? pooledDbm) - pooledDbm);
    return { exponent, referenceDbm: anchor.pinnedReferenceDbm ?? shrunkDbm };
  });
}

function fitTrendWithSoftening(site: Site, bins: Bin[], softeningM: number): Trend {
  const data = anchorDataOf(site, bins, softeningM);
  const fitAssuming = (assumedVarianceDb2: number): Trend => {
    const models = fitModels(site, data, assumedVarianceDb2);
    const residualsDb = data.flatMap(({ observations }, anchorIndex) => {
      const { referenceDbm, exponent } = models[anchorIndex]!;
      return observations.map(
        ({ distanceDb, levelDbm }) => levelDbm - referenceDbm + exponent * distanceDb,
      );
    });
    const varianceDb2 = shadowingVarianceDb2(sumOfSquares(residualsDb), residualsDb.length);
    return { models, softeningM, varianceDb2 };
  };
  // The shrinkage depends on the shadowing variance, so a first fit is needed to estimate that.
  const firstFit = fitAssuming(PATH_LOSS_PRIOR.shadowingDeviationDb ** 2);
  return fitAssuming(firstFit.varianceDb2);
}

/** The trend with the softening that leaves the least residual variance. */
export function fitTrend(site: Site, bins: Bin[]): Trend {
  const candidates = SOFTENING_CANDIDATES_M.map((softeningM) =>
    fitTrendWithSoftening(site, bins, softeningM),
  );
  return least(candidates, ({ varianceDb2 }) => varianceDb2)!;
}
