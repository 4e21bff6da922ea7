import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import { clamp, extent } from '../../../maths/statistics';
import type { Method } from '../method';
import { type HeardAnchor, heardAnchors } from '../site';

/** Each anchor heard pulls with the weight 1 / range to some power. */
export function weightedCentroid(heard: HeardAnchor[], power: number): Position {
  const rangesM = heard.map(({ rangeM }) => clamp(rangeM, 1e-100, 1e100));
  const [nearestM] = extent(rangesM);
  return centroidOf(
    heard,
    rangesM.map((rangeM) => (nearestM / rangeM) ** power),
  );
}

export const wcl: Method = {
  id: 'wcl',
  name: 'WCL 1/d',
  explanation: 'The mean position of the anchors heard, each weighted by 1 / range.',
  source: 'Blumenthal et al. 2007; the method of the thesis',
  fit: (site) => (target) => succeed({ position: weightedCentroid(heardAnchors(site, target), 1) }),
};
