import { succeed } from '../../../common/outcome';
import { gridSearch } from '../../../maths/geometry/grid';
import type { Method } from '../method';
import { assessFix, squaredLevelResidualDb2, tooFewAnchors } from '../range-fit';
import { heardAnchors, searchBounds } from '../site';

export const maximumLikelihood: Method = {
  id: 'maximum-likelihood',
  name: 'Maximum likelihood',
  explanation:
    'The position on the site whose expected levels differ least from those heard, in dB.',
  source: 'Patwari et al. 2003',
  needs: 'anchor-positions',
  effort: 'search',
  fit(site) {
    const bounds = searchBounds(site);
    return (target) => {
      const heard = heardAnchors(site, target);
      const failure = tooFewAnchors(heard);
      if (failure) return failure;
      const estimate = gridSearch(bounds, (position) =>
        squaredLevelResidualDb2(heard, position, target.zM),
      );
      return succeed(assessFix(site, heard, estimate, target.zM));
    };
  },
};
