import { fingerprintDatabaseOf } from '../fingerprints';
import type { Method } from '../method';

export const landmarc: Method = {
  id: 'landmarc',
  name: 'LANDMARC',
  explanation: 'Nearest neighbours weighted by 1 / E², where E is the distance between levels.',
  source: 'Martins 2013',
  fit:
    (site) =>
    ({ levelsDbm }) =>
      fingerprintDatabaseOf(site).locate(levelsDbm, site.settings.neighbours, 2),
};
