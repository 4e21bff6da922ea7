import { fingerprintDatabaseOf } from '../fingerprinting/euclidean-neighbours';
import type { Method } from '../method';
import { parameterOf } from '../parameters';
import { NEIGHBOUR_COUNT } from './nearest-neighbours';

const WEIGHT_POWER = 2;

export const landmarc: Method = {
  id: 'landmarc',
  name: 'LANDMARC',
  explanation: 'Nearest neighbours weighted by 1 / E², where E is the distance between levels.',
  source: 'Ni, Liu, Lau and Patil 2003',
  needs: 'calibration',
  parameters: [NEIGHBOUR_COUNT],
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    const count = parameterOf(site.settings, this.id, NEIGHBOUR_COUNT);
    return ({ fingerprint }) => database.locate(fingerprint, count, WEIGHT_POWER);
  },
};
