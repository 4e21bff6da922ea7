import { fingerprintDatabaseOf } from '../fingerprints';
import type { Method } from '../method';
import { nearestNeighbours } from './nearest-neighbours';

const WEIGHT_POWER = 2;

export const landmarc: Method = {
  id: 'landmarc',
  name: 'LANDMARC',
  explanation: 'Nearest neighbours weighted by 1 / E², where E is the distance between levels.',
  source: 'Martins 2013',
  detail: nearestNeighbours.detail,
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    return ({ levelsDbm }) => database.locate(levelsDbm, site.settings.neighbours, WEIGHT_POWER);
  },
};
