import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';
import { heardAnchors } from '../site';

export const levelCentroid: Method = {
  id: 'wcl-level',
  name: 'WCL on the level',
  explanation: 'Each anchor is weighted by 1 / |level|, so it needs no calibration.',
  source: 'Reichenbach and Timmermann, in Martins 2013',
  needs: 'anchor-positions',
  fit: (site) => (target) => {
    const heard = heardAnchors(site, target);
    const weights = heard.map(({ levelDbm }) => 1 / Math.abs(levelDbm));
    return succeed({ position: centroidOf(heard, weights) });
  },
};
