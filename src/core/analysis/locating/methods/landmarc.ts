import { fingerprintDatabaseOf } from '../fingerprinting/euclidean-neighbours';
import type { Method } from '../method';
import { nearestNeighbours } from './nearest-neighbours';

const WEIGHT_POWER = 2;

export const landmarc: Method = {
  id: 'landmarc',
  name: 'LANDMARC',
  explanation: 'Nearest neighbours weighted by 1 / E², where E is the distance between levels.',
  source: 'Martins 2013',
  needs: 'calibration',
  detail: nearestNeighbours.detail,
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    return ({ fingerprint }) =>
      database.locate(fingerprint, site.settings.neighbours, WEIGHT_POWER);
  },
};
