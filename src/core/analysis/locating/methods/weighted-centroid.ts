import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import { clamp, extent } from '../../../maths/statistics';
import type { Method } from '../method';
import { type HeardAnchor, heardAnchors } from '../site';

/** Ranges are kept between these, so that a ratio of two is never 0 / 0 or ∞ / ∞. */
const MIN_RANGE_M = 1e-100;
const MAX_RANGE_M = 1e100;

/** Weighted centroid localisation (WCL): the anchors' mean position, weighted by 1 / range^power. */
export function weightedCentroid(heard: HeardAnchor[], power: number): Position {
  const rangesM = heard.map(({ rangeM }) => clamp(rangeM, MIN_RANGE_M, MAX_RANGE_M));
  // Weights relative to the nearest anchor's are at most 1, so no power can overflow them.
  const [shortestRangeM] = extent(rangesM);
  const weights = rangesM.map((rangeM) => (shortestRangeM / rangeM) ** power);
  return centroidOf(heard, weights);
}

export const wcl: Method = {
  id: 'wcl',
  name: 'WCL 1/d',
  explanation: 'The mean position of the anchors heard, each weighted by 1 / range.',
  source: 'Blumenthal et al. 2007; the method of the thesis',
  needs: 'anchor-positions',
  fit: (site) => (target) => succeed({ position: weightedCentroid(heardAnchors(site, target), 1) }),
};
