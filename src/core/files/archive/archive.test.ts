import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { sourceOf } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import {
  archiveOf,
  csv,
  example,
  imported,
  refusal,
  rowsOf,
  surveyTables,
  tryImport,
  withCampaign,
} from '../../testing/campaigns';
import { writeBackup } from './backup';

const whole = ({ campaign, recordings, readings }) => ({ campaign, recordings, readings });
const reopened = async (data) => whole(await imported({ 'c.baliza': await archiveOf(data) }));

const sample = whole(
  await imported({ ...surveyTables(), 'walk.csv': 'time,x,y,anchor,rssi\n1,2,3,A,-60' }),
);

const bytes = await archiveOf(sample);

function edited(name, edit) {
  const files = unzipSync(bytes);
  return zipSync({ ...files, [name]: strToU8(edit(strFromU8(files[name]))) });
}

describe('a round trip', () => {
  it.each(['thesis-indoor', 'thesis-outdoor'])('keeps %s whole', async (id) => {
    const data = await example(id);
    expect(await reopened(data)).toEqual(data);
  });

  it('keeps any readings, texts, offsets and switches', async () => {
    const row = fc.tuple(
      fc.integer({ min: 1, max: 4 }),
      fc.option(fc.nat(1e6)),
      fc.option(fc.nat(255)),
      fc.double({ min: -120, max: -1, noNaN: true }),
    );
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1 }),
      fc.string({ unit: 'binary' }),
      fc.nat(80),
      fc.boolean(),
      async (rows, text, offsetDb, enabled) => {
        const data = whole(await imported({ 'r.csv': csv('distance,time,sequence,rssi', rows) }));
        const [first] = data.recordings;
        const links = [
          { ...first.links[0], offsetDb, gaps: [{ cause: 'read-error', startMs: 1, endMs: 2 }] },
        ];
        data.recordings[0] = withTallies(
          { ...first, enabled, note: text, links },
          data.readings.get(first.id),
        );
        const named = withCampaign(data, {
          notes: text,
          points: data.campaign.points.map((p) => ({ ...p, name: text })),
        });
        expect(await reopened(named)).toEqual(named);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('survives being unpacked and packed again in a folder, under any name', async () => {
    const packed = zipSync({ folder: unzipSync(bytes) }, { level: 0 });
    expect(whole(await imported({ download: packed }))).toEqual(sample);
  });
});

describe('a backup', () => {
  const backupOf = (all) => buffer(writeBackup(all, async (data) => sourceOf(data)));

  it('gives back any campaigns, whatever their names', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1, maxLength: 12 }),
      async (names) => {
        const all = names.map((name, createdAtMs) =>
          withCampaign(sample, { id: `campaign${createdAtMs || ''}`, name, createdAtMs }),
        );
        expect((await tryImport({ 'b.zip': await backupOf(all) })).value.campaigns).toEqual(all);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 15 });
  });

  it('restores only what is not here unchanged', async () => {
    const all = [1, 2].map((changedAtMs) => withCampaign(sample, { changedAtMs }));
    const { value } = await tryImport({ 'b.zip': await backupOf(all) }, {}, [all[0]]);
    expect(value.campaigns).toEqual([all[1]]);
  });
});

it('can be read without Baliza', () => {
  const files = unzipSync(bytes);
  expect(Object.keys(files)).toEqual(['README.txt', 'campaign.json', 'readings.csv']);
  expect(JSON.parse(strFromU8(files['campaign.json']))).toMatchObject({
    format: 'baliza',
    version: 2,
  });
  expect(rowsOf(strFromU8(files['readings.csv'])).at(-1)).toMatchObject({
    anchor: 'A',
    rssi_dbm: '-60',
    time_ms: '1000',
    x: '2',
  });
});

describe('a bad file', () => {
  it.each([
    [
      'newer-file',
      'newer Baliza',
      edited('campaign.json', () => '{"format":"baliza","version":3}'),
    ],
    ['damaged-file', 'not valid JSON', edited('campaign.json', (text) => text.slice(0, 99))],
    [
      'damaged-file',
      'campaign.anchors.0.xM',
      edited('campaign.json', (text) => text.replace('"xM": 0', '"xM": "0"')),
    ],
    [
      'damaged-file',
      'anchor is missing',
      edited('campaign.json', (text) => text.replace('"anchorId": "a1"', '"anchorId": "a9"')),
    ],
    [
      'damaged-file',
      'has 0 of its 1 readings',
      edited('readings.csv', (text) => text.replace(/.*\n$/, '')),
    ],
    ['damaged-file', 'line 2', edited('readings.csv', (text) => text.replace('\n1,0,', '\n1,9,'))],
    ['damaged-file', 'cut short', bytes.subarray(0, 900)],
    ['damaged-file', 'is empty', ''],
    ['unrecognised-file', 'no campaign.json', zipSync({ 'a.txt': strToU8('a') })],
  ])('is refused as a %s: %s', async (kind, cause, body) => {
    expect(await refusal({ 'c.baliza': body })).toEqual({
      kind,
      message: expect.stringContaining(cause),
    });
  });

  it('is refused or read whole, whichever byte is changed', async () => {
    let refused = 0;
    for (let at = 0; at < bytes.length; at += 3) {
      const changed = Uint8Array.from(bytes);
      changed[at] ^= 0x55;
      const outcome = await tryImport({ 'c.baliza': changed });
      if (outcome.ok) expect(outcome.value.campaigns[0]).toEqual(sample);
      else refused += 1;
    }
    expect(refused).toBeGreaterThan(bytes.length / 6);
  });
});
