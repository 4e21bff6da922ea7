import { succeed } from '../../outcome';
import { searchArea } from '../grid';
import type { Method } from '../method';
import { grown, spanM } from '../plane';
import { judged, levelMissDb2, tooFew } from '../range-fit';
import { areaOf, heardBy } from '../site';

/** How far outside the site a position is sought, as a share of its longer side. */
const SEARCH_MARGIN = 0.1;

export const maximumLikelihood: Method = {
  id: 'maximum-likelihood',
  name: 'Maximum likelihood',
  explanation:
    'The position on the site whose expected levels differ least from those heard, in dB.',
  source: 'Patwari et al. 2003',
  learn(site) {
    const area = grown(areaOf(site), SEARCH_MARGIN * spanM(areaOf(site)));
    return (target) => {
      const heard = heardBy(site, target);
      const refusal = tooFew(heard);
      if (refusal) return refusal;
      const found = searchArea(area, (position) => levelMissDb2(heard, position, target.zM));
      return succeed(judged(site, heard, found, target.zM));
    };
  },
};
