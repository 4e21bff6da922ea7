// What the trend leaves unexplained, bin by bin.
import { group as groupBy } from 'd3-array';
import { momentsOf, sum } from '../../../maths/statistics';
import type { Site } from '../site';
import type { Bin } from './bins';
import { type Trend, trendDbm } from './trend';

export interface AnchorResiduals {
  anchor: number;
  /** One for each bin of the pattern. */
  residualsDb: number[];
  /** The variance of single points about their bin's mean. */
  withinDb2: number;
}

/** Anchors that heard the same bins, and so can share one factorisation. */
export interface CoverageGroup {
  bins: number[];
  /** Whether the gain is known beforehand. */
  pinned: boolean;
  anchors: AnchorResiduals[];
}

export function coverageGroups(site: Site, bins: Bin[], trend: Trend): CoverageGroup[] {
  const rows = site.anchors.map(({ pinnedReferenceDbm }, anchor) => {
    const moments = bins.map(({ points: samples }) =>
      momentsOf(
        samples.flatMap(({ position: place, levelsDbm }) =>
          levelsDbm[anchor] === null
            ? []
            : [levelsDbm[anchor]! - trendDbm(site, trend, anchor, place)],
        ),
      ),
    );
    const heard = moments.flatMap(({ count }, bin) => (count > 0 ? [bin] : []));
    const points = sum(moments.map(({ count }) => count));
    return {
      heard,
      pinned: pinnedReferenceDbm !== null,
      residuals: {
        anchor,
        residualsDb: heard.map((bin) => moments[bin]!.mean),
        withinDb2: sum(moments.map(({ squares }) => squares)) / Math.max(1, points),
      },
    };
  });
  return [...groupBy(rows, ({ heard, pinned }) => `${pinned} ${heard.join()}`).values()].map(
    (alike) => ({
      bins: alike[0]!.heard,
      pinned: alike[0]!.pinned,
      anchors: alike.map(({ residuals }) => residuals),
    }),
  );
}
