import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, describe, expect, it } from 'vitest';
import { changedSettings } from '../../core/analysis/settings';
import { analyse } from '../../core/analysis/analyse';
import { heardIn, imported } from '../../core/testing/campaigns';
import { listCampaigns, loadCampaign, restoreCampaign, withReadings } from '../campaigns';
import { disconnect } from '../database';
import { sweepStaged } from '../imports';
import { dumpOf, expectRecordings, restoreDatabase } from '../testing/stored-formats';

const DUMP = dumpOf(1);
const fileOf = (name) => readFileSync(new URL(name, import.meta.url));
const IDS = ['carried', 'gateway', 'typed', 'walking', 'wired'];

/** Compares with the dump, field by field and reading by reading. A later version may add fields. */
function expectWhole({ campaign, recordings, readings }, id) {
  const { outline, floorImage, analysis, ...stored } = DUMP.campaigns.find(
    ([key]) => key === id,
  )[1];
  expect({ ...campaign, id }).toMatchObject(stored);
  const { centroidPower, neighbours, ...kept } = analysis;
  expect(campaign.analysis).toMatchObject(kept);
  expect({
    'wcl-power.g': '2',
    'nearest-neighbours.k': '4',
    'landmarc.k': '4',
    ...changedSettings(campaign),
  }).toMatchObject({
    'wcl-power.g': String(centroidPower ?? 'fitted'),
    'nearest-neighbours.k': String(neighbours),
    'landmarc.k': String(neighbours),
  });
  expect(campaign.floors).toMatchObject([{ outline, image: floorImage }]);
  expectRecordings({ recordings, readings }, DUMP, id);
}

afterEach(async () => {
  await disconnect();
  globalThis.indexedDB = new IDBFactory();
});

it.each(IDS)('%s.baliza opens whole', async (id) => {
  const data = await imported({ [`${id}.baliza`]: fileOf(`${id}.baliza`) });
  expectWhole(data, id);
  expect(data.warnings).toEqual([]);
  expect(analyse(data)[data.campaign.kind]).toBeTruthy();
});

it('keeps the meaning of offsets, summaries and bindings', async () => {
  const heard = async (id) => heardIn(await imported({ f: fileOf(`${id}.baliza`) }));
  expect((await heard('wired')).slice(0, 2)).toEqual(['P1 R1 -45', 'P1 R2 -56']);
  expect((await heard('typed')).slice(0, 3)).toEqual(['1 R1 -41.5', '1 R1 -40.125', '2 R1 -46']);
  expect((await heard('walking'))[0]).toBe('P1 R1 -49');
});

describe.each([1, 2])('a database of version %i', (version) => {
  it('opens whole, with what was deleted and exported', async () => {
    await restoreDatabase(version);
    await sweepStaged();
    const listings = (await listCampaigns()).value;
    const idsOf = (test) => listings.filter(test).map(({ campaign }) => campaign.id);
    expect(idsOf(({ isDamaged }) => !isDamaged).sort()).toEqual(IDS);
    expect(idsOf(({ deletedAtMs }) => deletedAtMs)).toEqual(['gateway']);
    expect(idsOf(({ lastExport }) => lastExport?.isCurrent)).toEqual(version > 1 ? ['wired'] : []);
    await restoreCampaign('gateway');
    for (const id of IDS) {
      expectWhole((await withReadings((await loadCampaign(id)).value)).value, id);
    }
  });
});
