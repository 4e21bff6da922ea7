// Two made-up formats are added after the real ones, to try the path that a new format will take.
import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { openDB } from 'idb';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { FORMAT_VERSION } from '../core/campaign/migrations/migrate';
import { archiveOf, heardIn, imported, refusal } from '../core/testing/campaigns';
import { listCampaigns, loadCampaign, withReadings } from './campaigns';
import { disconnect } from './database';
import { dumpOf, restoreDatabase } from './testing/stored-formats';
import { DATABASE_VERSION } from './upgrade';

vi.mock('../core/campaign/migrations/migration-table', async (importOriginal) => {
  const { MIGRATIONS } = await importOriginal();
  const appending = (mark) => ({
    campaign: (campaign) => ({ ...campaign, notes: campaign.notes.concat(mark) }),
    recording: (recording) => ({ ...recording, note: recording.note.concat(mark) }),
  });
  return { MIGRATIONS: [...MIGRATIONS, appending('<a>'), appending('<b>')] };
});

const FORMAT_1_FILE = readFileSync(new URL('format-1/wired.baliza', import.meta.url));

/** The marks that the made-up migrations left, which must be the same in every record. */
function marksIn({ campaign, recordings }) {
  const notes = [campaign.notes, ...recordings.map(({ note }) => note)];
  return [...new Set(notes.map((note) => note.match(/<.>/g)?.join('') ?? ''))];
}

function withManifest(archive, edit) {
  const files = unzipSync(archive);
  const manifest = JSON.parse(strFromU8(files['campaign.json']));
  edit(manifest);
  return zipSync({ ...files, 'campaign.json': strToU8(JSON.stringify(manifest)) });
}

async function storedVersion() {
  await disconnect();
  const database = await openDB('baliza');
  database.close();
  return database.version;
}

afterEach(async () => {
  vi.restoreAllMocks();
  await disconnect();
  globalThis.indexedDB = new IDBFactory();
});

describe('a file', () => {
  it('of format 1 goes through every migration in order, and keeps its readings', async () => {
    const data = await imported({ 'a.baliza': FORMAT_1_FILE });
    expect(marksIn(data)).toEqual(['<a><b>']);
    expect(heardIn(data).slice(0, 2)).toEqual(['P1 R1 -45', 'P1 R2 -56']);
  });

  it('goes through only the migrations after its own format', async () => {
    const current = await archiveOf(await imported({ 'a.baliza': FORMAT_1_FILE }));
    expect(marksIn(await imported({ 'a.baliza': current }))).toEqual(['<a><b>']);
    const previous = withManifest(current, (manifest) => (manifest.version -= 1));
    expect(marksIn(await imported({ 'a.baliza': previous }))).toEqual(['<a><b><b>']);
  });

  it.each([
    ['newer-file', 'newer Baliza', (manifest) => (manifest.version = FORMAT_VERSION + 1)],
    ['damaged-file', 'version in its campaign.json', (manifest) => (manifest.version = 0)],
    ['damaged-file', 'not valid as format 1', (manifest) => delete manifest.campaign.notes],
  ])('is refused as a %s: %s', async (kind, cause, edit) => {
    const problem = await refusal({ 'a.baliza': withManifest(FORMAT_1_FILE, edit) });
    expect(problem).toMatchObject({ kind, message: expect.stringContaining(cause) });
  });
});

describe('a database', () => {
  it.each([1, 2])('of version %i goes through every migration, once', async (version) => {
    await restoreDatabase(version);
    await listCampaigns();
    expect(await storedVersion()).toBe(DATABASE_VERSION);
    for (const id of ['carried', 'typed', 'walking', 'wired']) {
      const { value } = await withReadings((await loadCampaign(id)).value);
      expect(marksIn(value)).toEqual(['<a><b>']);
      expect(value.recordings).toHaveLength(
        dumpOf(1).recordings.filter(([key]) => key[0] === id).length,
      );
    }
  });

  it('is upgraded around a damaged record', async () => {
    await restoreDatabase(2);
    const old = await openDB('baliza');
    await old.put('campaigns', { ...(await old.get('campaigns', 'carried')), notes: null });
    old.close();
    const listings = (await listCampaigns()).value;
    const damaged = listings.filter(({ isDamaged }) => isDamaged);
    expect(damaged.map(({ campaign }) => campaign.id)).toEqual(['carried']);
    expect(marksIn((await loadCampaign('wired')).value)).toEqual(['<a><b>']);
  });

  it('stays as it was if a write fails, and is upgraded at the next try', async () => {
    await restoreDatabase(2);
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
      if (this.name === 'recordings') throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, args);
    });
    expect((await listCampaigns()).problem.kind).toBe('storage-full');
    expect(await storedVersion()).toBe(2);
    vi.restoreAllMocks();
    expect(marksIn((await loadCampaign('wired')).value)).toEqual(['<a><b>']);
  });
});
