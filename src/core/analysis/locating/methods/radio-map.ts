import { succeed } from '../../../common/outcome';
import type { Method } from '../method';
import { posteriorMean } from '../radio-map/posterior';
import { radioMapOf } from '../radio-map/radio-map';

export const radioMap: Method = {
  id: 'radio-map',
  name: 'Radio map',
  explanation:
    'Learns each anchor’s level over the site, and takes the mean of all places, weighted by fit.',
  source: 'After Ferris, Hähnel and Fox 2006',
  needs: 'anchor-positions',
  effort: 'map',
  fit(site) {
    const { grid, posteriorFor } = radioMapOf(site);
    return (target) => {
      const { posterior, region } = posteriorFor(target);
      return succeed({ position: posteriorMean(grid, posterior), region });
    };
  },
};
