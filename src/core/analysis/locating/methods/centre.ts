import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';

export const centre: Method = {
  id: 'centre',
  name: 'Always guess the centre',
  explanation:
    'The mean position of all anchors. A method that does no better has learned nothing.',
  source: 'Baliza',
  needs: 'anchor-positions',
  fit: (site) => () => succeed({ position: centroidOf(site.placedAnchors) }),
};
