// The residuals of the trend, averaged in each bin. They are the Gaussian process's training data.
import { group as groupBy, range } from 'd3-array';
import { momentsOf, sum } from '../../../maths/statistics';
import { type Site, pointsHeardBy } from '../site';
import type { Bin } from './bins';
import { type Trend, trendDbm } from './trend';

export interface AnchorResiduals {
  anchorIndex: number;
  /** The mean residual in each bin that the anchor heard, in the order of its group's `binIndexes`. */
  residualsDb: number[];
  /** The variance of single points about their bin's mean. */
  withinBinVarianceDb2: number;
}

/**
 * Anchors that share one covariance matrix: they heard the same bins, and either all or none of
 * them have a level at 1 m that the user has set (pinned).
 */
export interface CoverageGroup {
  /** In ascending order. */
  binIndexes: number[];
  /** Whether the anchors' reference levels are pinned, so that their gains are known beforehand. */
  isPinned: boolean;
  anchors: AnchorResiduals[];
}

export function coverageGroups(site: Site, bins: Bin[], trend: Trend): CoverageGroup[] {
  const coverages = site.placedAnchors.map(({ pinnedReferenceDbm }, anchorIndex) => {
    const binMoments = bins.map((bin) => {
      const pointResidualsDb = pointsHeardBy(anchorIndex, bin.points).map(
        ({ position, levelDbm }) => levelDbm - trendDbm(site, trend, anchorIndex, position),
      );
      return momentsOf(pointResidualsDb);
    });
    const binIndexes = range(bins.length).filter((binIndex) => binMoments[binIndex]!.count > 0);
    const pointCount = sum(binMoments.map(({ count }) => count));
    const residuals: AnchorResiduals = {
      anchorIndex,
      residualsDb: binIndexes.map((binIndex) => binMoments[binIndex]!.mean),
      withinBinVarianceDb2: sum(binMoments.map(({ squares }) => squares)) / Math.max(1, pointCount),
    };
    return { binIndexes, isPinned: pinnedReferenceDbm !== null, residuals };
  });
  const groups = groupBy(
    coverages,
    ({ binIndexes, isPinned }) => `${isPinned} ${binIndexes.join()}`,
  );
  return [...groups.values()].map((members) => {
    const { binIndexes, isPinned } = members[0]!;
    return { binIndexes, isPinned, anchors: members.map(({ residuals }) => residuals) };
  });
}
