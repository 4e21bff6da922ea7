import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Method } from '../method';
import { knownPositions } from '../site';

export const centre: Method = {
  id: 'centre',
  name: 'Always guess the centre',
  explanation:
    'The mean position of the anchors, or else of the calibration points. A method that does no better has learned nothing.',
  source: 'Baliza',
  needs: 'either',
  fit(site) {
    const { placedAnchors } = site;
    const position = centroidOf(placedAnchors.length > 0 ? placedAnchors : knownPositions(site));
    return () => succeed({ position });
  },
};
