import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { describe, expect, it } from 'vitest';
import { analyseRanging, bestFit } from '../../core/analysis/ranging/analyse-ranging';
import { lossRate } from '../../core/campaign/tally';
import { archiveOf, imported, tablesOf } from '../../core/testing/campaigns';
import { loadCampaign } from '../campaigns';

const fileOf = (name) => readFileSync(new URL(name, import.meta.url));

/** At 16 m in each group, from the table in README.md. */
const TRUE_LOSSES = [0, 0, expect.closeTo(0.2, 9), 0, null];
const lossesAt16M = (data) => analyseRanging(data).map(({ levels }) => levels.at(-1).loss);

describe('a file that the first release exported with cable gaps', async () => {
  const data = await imported({ 'gaps.baliza': fileOf('gaps.baliza') });

  it('counts as lost only what was sent while the board listened', () => {
    expect(lossesAt16M(data)).toEqual(TRUE_LOSSES);
  });

  it('shows no receiver’s floor, and gives the true exponent', () => {
    const groups = analyseRanging(data);
    expect(groups.map(({ censoredFit }) => censoredFit.ok)).toEqual(Array(5).fill(false));
    for (const group of groups) expect(Math.abs(bestFit(group).exponent - 2)).toBeLessThan(0.01);
  });

  it('keeps its loss in the plain tables', async () => {
    expect(lossesAt16M(await imported(await tablesOf(data)))).toEqual(TRUE_LOSSES);
  });

  it('keeps its loss when it is exported again', async () => {
    expect(lossesAt16M(await imported({ 'a.baliza': await archiveOf(data) }))).toEqual(TRUE_LOSSES);
  });
});

it('gives the right loss in a database that the first release stored with cable gaps', async () => {
  const { campaign, recordings } = JSON.parse(fileOf('stored.json'));
  const database = await openDB('baliza', 1, {
    upgrade(empty) {
      empty.createObjectStore('campaigns', { keyPath: 'id' }).add(campaign);
      const store = empty.createObjectStore('recordings');
      for (const recording of recordings) store.add(recording, [campaign.id, recording.id]);
      for (const name of ['chunks', 'deletions']) empty.createObjectStore(name);
    },
  });
  database.close();
  const upgraded = (await loadCampaign(campaign.id)).value.recordings;
  const unplugged = upgraded.filter(({ links }) => links[0].gaps.length > 0);
  expect(unplugged.map(({ links }) => lossRate(links))).toEqual(TRUE_LOSSES);
});
