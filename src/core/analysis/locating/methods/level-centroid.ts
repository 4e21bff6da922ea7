import { succeed } from '../../../common/outcome';
import { centreOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';
import { heardBy } from '../site';

export const levelCentroid: Method = {
  id: 'wcl-level',
  name: 'WCL on the level',
  explanation: 'Each anchor is weighted by 1 / |level|, so it needs no calibration.',
  source: 'Reichenbach and Timmermann, in Martins 2013',
  learn: (site) => (target) => {
    const heard = heardBy(site, target);
    return succeed({
      position: centreOf(
        heard,
        heard.map(({ levelDbm }) => 1 / Math.abs(levelDbm)),
      ),
    });
  },
};
