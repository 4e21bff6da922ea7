import { fingerprintDatabaseOf } from '../fingerprinting/euclidean-neighbours';
import type { Method } from '../method';

const WEIGHT_POWER = 1;
/** The usual k, which the method's plain name implies. */
const USUAL_NEIGHBOURS = 4;

export const nearestNeighbours: Method = {
  id: 'nearest-neighbours',
  name: 'Nearest neighbours',
  explanation: 'Averages the calibration points whose levels are most alike, weighted by 1 / E.',
  source: 'RADAR, in Martins 2013',
  needs: 'calibration',
  detail: ({ neighbours }) => (neighbours === USUAL_NEIGHBOURS ? null : `k = ${neighbours}`),
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    return ({ fingerprint }) =>
      database.locate(fingerprint, site.settings.neighbours, WEIGHT_POWER);
  },
};
