import { succeed } from '../../outcome';
import type { Method } from '../method';
import { centreOf } from '../../geometry/plane';

export const centre: Method = {
  id: 'centre',
  name: 'Always guess the centre',
  explanation:
    'The mean position of all anchors. A method that does no better has learned nothing.',
  source: 'Baliza',
  learn:
    ({ anchors }) =>
    () =>
      succeed({ position: centreOf(anchors) }),
};
