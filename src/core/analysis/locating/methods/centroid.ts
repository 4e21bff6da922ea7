import { succeed } from '../../../common/outcome';
import { centreOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';
import { heardBy } from '../site';

export const centroid: Method = {
  id: 'centroid',
  name: 'Centroid',
  explanation: 'The mean position of the anchors heard, whatever their levels.',
  source: 'Martins 2013',
  learn: (site) => (target) => succeed({ position: centreOf(heardBy(site, target)) }),
};
