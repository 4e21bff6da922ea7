import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { analyse } from '../../core/analysis/analyse';
import { heardIn, imported, scoreOf, withAnalysis } from '../../core/testing/campaigns';
import { listCampaigns, loadCampaign, restoreCampaign, withReadings } from '../campaigns';
import { dumpOf, expectRecordings, restoreDatabase } from '../testing/stored-formats';

const DUMP = dumpOf(2);
const IDS = ['building', 'ranging', 'walks'];
const opened = (id) =>
  imported({ [`${id}.baliza`]: readFileSync(new URL(`${id}.baliza`, import.meta.url)) });

function expectWhole(data, id) {
  expect({ ...data.campaign, id }).toMatchObject(DUMP.campaigns.find(([key]) => key === id)[1]);
  expectRecordings(data, DUMP, id);
}

it.each(IDS)('%s.baliza opens whole', async (id) => {
  const data = await opened(id);
  expectWhole(data, id);
  expect(data.warnings).toEqual([]);
  expect(analyse(data)[data.campaign.kind]).toBeTruthy();
});

it('keeps the meaning of summaries, conditions and imported estimates', async () => {
  expect(heardIn(await opened('ranging'))).toContain('8 R1 -61.25');
  const { estimates } = scoreOf(
    withAnalysis(await opened('building'), { protocol: 'default' }),
    'imported:Mine',
  );
  expect(estimates).toMatchObject([{ name: 'T1', errorM: expect.closeTo(0.5, 9), floorHit: true }]);
});

it('a database of version 3 opens whole, with what was deleted and exported', async () => {
  await restoreDatabase(3);
  const listings = (await listCampaigns()).value;
  const idsOf = (test) => listings.filter(test).map(({ campaign }) => campaign.id);
  expect(idsOf(({ isDamaged }) => !isDamaged).sort()).toEqual(IDS);
  expect(idsOf(({ deletedAtMs }) => deletedAtMs)).toEqual(['walks']);
  expect(idsOf(({ lastExport }) => lastExport?.isCurrent)).toEqual(['building']);
  await restoreCampaign('walks');
  for (const id of IDS) expectWhole((await withReadings((await loadCampaign(id)).value)).value, id);
});
