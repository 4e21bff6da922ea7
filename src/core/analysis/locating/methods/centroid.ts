import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';
import { heardAnchors } from '../site';

export const centroid: Method = {
  id: 'centroid',
  name: 'Centroid',
  explanation: 'The mean position of the anchors heard, whatever their levels.',
  source: 'Martins 2013',
  needs: 'anchor-positions',
  fit: (site) => (target) => succeed({ position: centroidOf(heardAnchors(site, target)) }),
};
