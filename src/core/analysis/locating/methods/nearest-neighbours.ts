import { fingerprintDatabaseOf } from '../fingerprints';
import type { Method } from '../method';

export const nearestNeighbours: Method = {
  id: 'nearest-neighbours',
  name: 'Nearest neighbours',
  explanation: 'Averages the calibration points whose levels are most alike, weighted by 1 / E.',
  source: 'RADAR, in Martins 2013',
  fit:
    (site) =>
    ({ levelsDbm }) =>
      fingerprintDatabaseOf(site).locate(levelsDbm, site.settings.neighbours, 1),
};
