import { fixAmong } from '../fingerprinting/neighbours';
import { sorensenSearchOf } from '../fingerprinting/sorensen-search';
import type { Method } from '../method';

const WEIGHT_POWER = 1;

export const sorensen: Method = {
  id: 'sorensen',
  name: 'Sørensen neighbours',
  explanation:
    'Averages the seven calibration scans that are most alike, with strong levels counting the most.',
  source: 'Torres-Sospedra and others 2015',
  needs: 'calibration',
  fit(site) {
    const search = sorensenSearchOf(site);
    return ({ fingerprint }) => fixAmong(search.nearest(fingerprint), WEIGHT_POWER);
  },
};
