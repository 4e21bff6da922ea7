import { succeed } from '../../../common/outcome';
import { searchArea } from '../../../maths/geometry/grid';
import type { Method } from '../method';
import { judged, levelMissDb2, tooFew } from '../range-fit';
import { heardBy, searchAreaOf } from '../site';

export const maximumLikelihood: Method = {
  id: 'maximum-likelihood',
  name: 'Maximum likelihood',
  explanation:
    'The position on the site whose expected levels differ least from those heard, in dB.',
  source: 'Patwari et al. 2003',
  effort: 'search',
  learn(site) {
    const area = searchAreaOf(site);
    return (target) => {
      const heard = heardBy(site, target);
      const refusal = tooFew(heard);
      if (refusal) return refusal;
      const found = searchArea(area, (position) => levelMissDb2(heard, position, target.zM));
      return succeed(judged(site, heard, found, target.zM));
    };
  },
};
