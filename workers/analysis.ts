import { expose } from 'comlink';
import { type Analysis, analyse, needsReadings } from '../src/core/evaluation/analyse';
import { checkTake } from '../src/core/evaluation/check-take';
import { type Outcome, succeed } from '../src/core/outcome';
import { type StoredCampaign, withReadings } from '../src/storage/campaigns';
import { retally } from '../src/storage/recordings';

const api = {
  checkTake,
  retally,

  async analyse(stored: StoredCampaign): Promise<Outcome<Analysis>> {
    if (!needsReadings(stored.campaign))
      return succeed(analyse({ ...stored, readings: new Map() }));
    const data = await withReadings(stored);
    return data.ok ? succeed(analyse(data.value)) : data;
  },
};

export type AnalysisApi = typeof api;
expose(api);
