import { fingerprintDatabaseOf } from '../fingerprinting/euclidean-neighbours';
import type { Method } from '../method';
import { type Parameter, parameterOf } from '../parameters';

const WEIGHT_POWER = 1;

export const NEIGHBOUR_COUNT: Parameter = {
  id: 'k',
  label: 'Neighbours to average',
  usual: 4,
  min: 1,
  max: 100,
  isWhole: true,
  sweep: [1, 2, 3, 4, 5, 6, 8, 10, 15],
};

export const nearestNeighbours: Method = {
  id: 'nearest-neighbours',
  name: 'Nearest neighbours',
  explanation: 'Averages the calibration points whose levels are most alike, weighted by 1 / E.',
  source: 'RADAR: Bahl and Padmanabhan 2000',
  needs: 'calibration',
  parameters: [NEIGHBOUR_COUNT],
  fit(site) {
    const database = fingerprintDatabaseOf(site);
    const count = parameterOf(site.settings, this.id, NEIGHBOUR_COUNT);
    return ({ fingerprint }) => database.locate(fingerprint, count, WEIGHT_POWER);
  },
};
