// Anchor maps are fitted for the site's tag height. For a tag at another height, each mean is shifted
// by the change in the trend; shadowing and variance are taken to be the same.
import { getOrAdd } from '../../../common/collections';
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import type { Site } from '../site';
import type { AnchorMap } from './anchor-maps';
import { type Trend, trendDbm } from './trend';

const SAME_HEIGHT_M = 0.05;
const MAX_CACHED_HEIGHTS = 16;

type HeightAdjuster = (anchorMaps: AnchorMap[], zM: number | null) => AnchorMap[];

export function createHeightAdjuster(site: Site, trend: Trend, grid: Grid): HeightAdjuster {
  const { placedAnchors, tagHeightM } = site;
  const centres = cellCentres(grid);
  const shiftsByHeight = new Map<number, Float64Array[]>();

  function trendShiftsDb(zM: number): Float64Array[] {
    return placedAnchors.map((_, anchorIndex) =>
      Float64Array.from(
        centres,
        ({ xM, yM }) =>
          trendDbm(site, trend, anchorIndex, { xM, yM, zM }) -
          trendDbm(site, trend, anchorIndex, { xM, yM, zM: tagHeightM }),
      ),
    );
  }

  return (anchorMaps, zM) => {
    if (zM === null) return anchorMaps;
    if (tagHeightM !== null && Math.abs(zM - tagHeightM) < SAME_HEIGHT_M) return anchorMaps;
    if (shiftsByHeight.size > MAX_CACHED_HEIGHTS) shiftsByHeight.clear();
    const shiftsDb = getOrAdd(shiftsByHeight, zM, () => trendShiftsDb(zM));
    return anchorMaps.map(({ meanDbm, varianceDb2 }, anchorIndex) => ({
      meanDbm: meanDbm.map((levelDbm, cell) => levelDbm + shiftsDb[anchorIndex]![cell]!),
      varianceDb2,
    }));
  };
}
