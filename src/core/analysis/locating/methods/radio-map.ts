import type { Method, MethodFix } from '../method';
import { posteriorMean } from '../radio-map/posterior';
import { radioMapOf } from '../radio-map/radio-map';
import type { Site, Target } from '../site';
import { locateByZone } from '../zones/locate-by-zone';

function fixInZone(site: Site, target: Target): MethodFix {
  const { grid, posteriorFor } = radioMapOf(site);
  const { posterior, region } = posteriorFor(target);
  return { position: posteriorMean(grid, posterior), region };
}

export const radioMap: Method = {
  id: 'radio-map',
  name: 'Radio map',
  explanation:
    'Learns each anchor’s level over the site, and takes the mean of all places, weighted by fit.',
  source: 'After Ferris, Hähnel and Fox 2006',
  needs: 'either',
  effort: 'map',
  fit: (site) => locateByZone(site, fixInZone, 1),
};
