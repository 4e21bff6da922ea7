import 'fake-indexeddb/auto';
import { buffer } from 'node:stream/consumers';
import { IDBFactory } from 'fake-indexeddb';
import { unzipSync } from 'fflate';
import { openDB } from 'idb';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { newLink, newRecording } from '../core/campaign/recording';
import { thesisOutdoor } from '../core/campaign/templates';
import { TakeRecorder } from '../core/field/capture/take-recorder';
import { writeArchive } from '../core/files/archive/archive';
import { IDENTITY, imported, surveyTables, withCampaign } from '../core/testing/campaigns';
import { Backup } from './backup';
import { hasAllReadings, storedSource } from './campaign-source';
import * as store from './campaigns';
import { DATABASE_NAME, disconnect, write } from './database';
import { noteExported, stateOf } from './exports';
import { commitImport, createChunkStager, sweepStaged } from './imports';
import { appendReadings, retally } from './recordings';
import { TakeSaver } from './take-saver';

const DAY_MS = 86_400_000;
const { campaign, recordings, readings } = await imported(surveyTables());
const sample = { campaign, recordings, readings };

async function load(id = IDENTITY.id) {
  const stored = await store.loadCampaign(id);
  const data = await store.withReadings(stored.value);
  return data.value;
}

async function recordCount(storeName) {
  const database = await openDB(DATABASE_NAME);
  return database.count(storeName).finally(() => database.close());
}

function failNextAdd() {
  vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementationOnce(() => {
    throw Object.assign(new Error('Full'), { name: 'QuotaExceededError' });
  });
}

afterEach(async () => {
  vi.restoreAllMocks();
  await disconnect();
  globalThis.indexedDB = new IDBFactory();
});

it('streams a long take for export, and says so where a chunk of it is gone', async () => {
  const chunkOf = (level) => ({ link: new Int8Array(2e5), level: new Int8Array(2e5).fill(level) });
  const [link] = recordings[0].links;
  const take = { ...recordings[0], links: [{ ...link, tally: { ...link.tally, count: 4e5 } }] };
  const source = storedSource({ campaign, recordings: [take] });
  await appendReadings(campaign.id, take, 0, chunkOf(-50));
  expect(await hasAllReadings(source)).toBe(false);
  await appendReadings(campaign.id, take, 1, chunkOf(-60));
  const seen = [];
  for await (const { level } of source.chunksOf(take)) seen.push([level.length, level[0]]);
  expect(seen).toEqual([
    [2e5, -50],
    [2e5, -60],
  ]);
});

it('refuses to derive tallies again when readings are missing', async () => {
  await store.saveCampaign(campaign, recordings);
  expect((await retally(campaign.id, recordings)).problem.kind).toBe('damaged-campaign');
});

describe('campaigns', () => {
  it('come back whole, and are written with strict durability', async () => {
    const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
    await store.addCampaigns([sample]);
    expect(transaction).toHaveBeenLastCalledWith(expect.anything(), 'readwrite', {
      durability: 'strict',
    });
    expect(await load()).toEqual(sample);
  });

  it('leave nothing behind when an import fails', async () => {
    failNextAdd();
    expect((await store.addCampaigns([sample])).problem.kind).toBe('storage-full');
    expect(await recordCount('campaigns')).toBe(0);
    expect(await recordCount('recordings')).toBe(0);
  });

  it('can be deleted and restored', async () => {
    await store.addCampaigns([sample]);
    await store.deleteCampaign(campaign.id, 0);
    expect((await store.loadCampaign(campaign.id)).problem.kind).toBe('no-campaign');
    await store.purgeExpired(6 * DAY_MS);
    await store.restoreCampaign(campaign.id);
    await store.purgeExpired(30 * DAY_MS);
    expect(await load()).toEqual(sample);
  });

  it('are purged a week after deletion, and their copies are not', async () => {
    await store.addCampaigns([sample]);
    await store.duplicateCampaign(campaign.id, { id: `${campaign.id}2`, nowMs: 1 });
    await store.deleteCampaign(campaign.id, 0);
    await store.purgeExpired(8 * DAY_MS);
    expect((await store.listCampaigns()).value).toMatchObject([
      { campaign: { id: 'campaign2' }, recordings: 6 },
    ]);
    expect((await load('campaign2')).readings).toEqual(readings);
    expect(await recordCount('chunks')).toBe(6);
  });

  it('are left alone when a newer Baliza has stored them', async () => {
    (await openDB(DATABASE_NAME, 99)).close();
    expect((await store.listCampaigns()).problem.kind).toBe('storage-newer');
  });
});

describe('an exception in a transaction', () => {
  it.each([
    ['storage-failed', () => Promise.reject(new DOMException('Disk gone', 'UnknownError'))],
    ['program-fault', () => Promise.reject(new TypeError('Planted'))],
    [
      'program-fault',
      (transaction) => transaction.objectStore('campaigns').put({ id: 'a', f() {} }),
    ],
  ])('is a %s, and undoes the work', async (kind, fail) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const outcome = await write(async (transaction) => {
      await transaction.objectStore('campaigns').put(campaign);
      await fail(transaction);
    });
    expect(outcome.problem.kind).toBe(kind);
    expect(await recordCount('campaigns')).toBe(0);
  });
});

it('leaves out of a backup the campaigns that are deleted meanwhile', async () => {
  const ids = ['kept', 'deleted', 'purged'];
  await store.addCampaigns(ids.map((id) => withCampaign(sample, { id, name: id })));
  await store.deleteCampaign('deleted', 0);
  await store.deleteCampaign('purged', 0);
  await store.purgeDeleted((id) => id === 'purged');
  const backup = new Backup();
  expect(Object.keys(unzipSync(await buffer(backup.write(ids))))).toEqual(['1-kept.baliza']);
  expect(backup).toMatchObject({ damagedNames: [], exported: [{ id: 'kept' }] });
});

it('exports the same file from recordings and from their ids', async () => {
  await store.addCampaigns([sample]);
  for (const given of [recordings, recordings.map(({ id }) => id)]) {
    const file = await buffer(writeArchive(storedSource({ campaign, recordings: given })));
    expect(await imported({ file })).toMatchObject(sample);
  }
});

describe('a take', () => {
  async function startTake() {
    await store.saveCampaign(thesisOutdoor('', IDENTITY));
    const links = [newLink({ anchorId: 'a1', offsetDb: 73 })];
    const take = newRecording({
      id: 't',
      number: 1,
      pointId: 'p1',
      source: 'serial',
      finished: false,
      links,
    });
    const recorder = new TakeRecorder(
      take,
      { endBy: 'packets', packetsPerPoint: 4, periodMs: 100 },
      0,
      { lastHeardMs: 0, periodsMs: [100] },
    );
    let sequence = 0;
    const hear = (level) => {
      sequence += 1;
      recorder.add({ anchorId: 'a1', tag: '' }, { sequence, level }, 73, 100 * sequence, null);
    };
    return { saver: new TakeSaver(IDENTITY.id, recorder), hear };
  }
  const storedLevels = async () => [...(await load()).readings.get('t').level];

  it('is saved as it arrives, in step with its tally, and joined at its end', async () => {
    const { saver, hear } = await startTake();
    [10, 11].forEach(hear);
    const writing = saver.flush();
    hear(12);
    await writing;
    expect(await storedLevels()).toEqual([10, 11]);
    expect((await load()).recordings).toMatchObject([
      { finished: false, links: [{ tally: { count: 2 } }] },
    ]);
    hear(13);
    await saver.flush();
    expect(saver.complete).toBe(true);
    expect(await storedLevels()).toEqual([10, 11, 12, 13]);
    expect(await recordCount('chunks')).toBe(1);
  });

  it('keeps the motion of a track that is cut short, and all of it once the track ends', async () => {
    const { saver, hear } = await startTake();
    const { recorder } = saver;
    recorder.recording.kind = 'track';
    const storedMotion = async () => (await load()).recordings[0].motion.az;
    for (const az of [9, 10]) {
      hear(10);
      recorder.addMotion({ tag: '', timeMs: 10 * az, ax: 0, ay: 0, az, headingDeg: 0 });
      await saver.flush();
    }
    expect(await storedMotion()).toEqual([9, 10]);
    recorder.addMotion({ tag: '', timeMs: 250, ax: 0, ay: 0, az: 11, headingDeg: 0 });
    recorder.stop(300);
    await saver.flush();
    expect(await storedMotion()).toEqual([9, 10, 11]);
    expect(await recordCount('chunks')).toBe(1);
  });

  it('is held while storage refuses it, and written once it does not', async () => {
    const { saver, hear } = await startTake();
    [10, 11].forEach(hear);
    failNextAdd();
    await saver.flush();
    expect(saver.problem.kind).toBe('storage-full');
    expect(saver.savedReadings).toBe(0);
    [12, 13].forEach(hear);
    await saver.flush();
    expect(saver.problem).toBeNull();
    expect(await storedLevels()).toEqual([10, 11, 12, 13]);
  });

  it('gets new figures from the same readings when its offset is corrected', async () => {
    const { saver, hear } = await startTake();
    [10, 10, 50, 10].forEach(hear);
    await saver.flush();
    const [take] = (await load()).recordings;
    const { value } = await retally(IDENTITY.id, [
      { ...take, links: [{ ...take.links[0], offsetDb: 45 }] },
    ]);
    expect(value[0].links[0].tally).toMatchObject({ count: 3, mean: -35, implausible: 1 });
    expect(await storedLevels()).toEqual([10, 10, 50, 10]);
  });
});

it('opens a database of version 1 whole', async () => {
  const old = await openDB(DATABASE_NAME, 1, {
    upgrade(database) {
      database.createObjectStore('campaigns', { keyPath: 'id' }).put(campaign);
      const takes = database.createObjectStore('recordings');
      const chunks = database.createObjectStore('chunks');
      database.createObjectStore('deletions');
      for (const take of recordings) takes.put(take, [campaign.id, take.id]);
      for (const [id, chunk] of readings) chunks.put(chunk, [campaign.id, id, 0]);
    },
  });
  old.close();
  expect(await load()).toEqual(sample);
});

describe('an import', () => {
  it('is invisible until it is committed, and keeps only what is', async () => {
    const [first] = readings.values();
    await createChunkStager()(campaign.id, new Map([...readings, ['repeated', first]]));
    expect((await store.listCampaigns()).value).toEqual([]);
    await commitImport(
      [{ campaign, recordings, added: recordings, edited: [], outgrown: [], isRestored: false }],
      0,
    );
    await sweepStaged();
    expect(await load()).toEqual(sample);
    expect(await recordCount('staged')).toBe(0);
  });

  it('stores its edits, and drops the take that a grown log has taken over', async () => {
    await store.addCampaigns([sample]);
    const [outgrown, second, ...rest] = recordings;
    const added = [{ ...outgrown, id: 'grown' }];
    const edited = [{ ...second, enabled: false }];
    await createChunkStager()(campaign.id, new Map([['grown', readings.get(outgrown.id)]]));
    await commitImport([{ campaign, recordings, added, edited, outgrown: [outgrown] }], 0);
    expect((await load()).recordings).toEqual([...added, ...edited, ...rest]);
    expect(await recordCount('chunks')).toBe(readings.size);
  });

  it('that is never committed leaves nothing, and spares the campaign that it was for', async () => {
    await store.addCampaigns([sample]);
    await createChunkStager()(campaign.id, new Map([['new', [...readings.values()][0]]]));
    await sweepStaged();
    expect(await load()).toEqual(sample);
    expect(await recordCount('chunks')).toBe(readings.size);
  });
});

it('knows whether a campaign has changed since its last export', async () => {
  const lastExport = async () => (await store.listCampaigns()).value[0].lastExport;
  await store.addCampaigns([sample]);
  expect(await lastExport()).toBeNull();
  await noteExported([stateOf(sample)], 5);
  expect(await lastExport()).toEqual({ atMs: 5, isCurrent: true });
  await store.saveCampaign(campaign, [{ ...recordings[0], id: 'cut short' }]);
  expect(await lastExport()).toEqual({ atMs: 5, isCurrent: false });
});
