import { fingerprintDatabaseOf } from '../fingerprints';
import type { Method } from '../method';

const WEIGHT_POWER = 1;

export const nearestNeighbours: Method = {
  id: 'nearest-neighbours',
  name: 'Nearest neighbours',
  explanation: 'Averages the calibration points whose levels are most alike, weighted by 1 / E.',
  source: 'RADAR, in Martins 2013',
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    return ({ levelsDbm }) => database.locate(levelsDbm, site.settings.neighbours, WEIGHT_POWER);
  },
};
