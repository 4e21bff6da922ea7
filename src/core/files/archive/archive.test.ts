import { buffer } from 'node:stream/consumers';
import { range } from 'd3-array';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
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
import { inputFile } from '../file';
import { writeBackup } from './backup';
import { readZip } from './zip';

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
        const exported = rows.map((cells) => [...cells, 'imported']);
        const table = csv('distance,time,sequence,rssi,source', exported);
        const data = whole(await imported({ 'r.csv': table }));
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

  it('reads a campaign.json in pieces, as one too long for a string must be', async () => {
    const parse = vi.spyOn(JSON, 'parse');
    const recordings = range(300).map((index) => ({
      ...sample.recordings[0],
      id: `t${index}`,
      number: index,
      links: [],
    }));
    const data = { ...sample, recordings, readings: new Map() };
    expect(await reopened(data)).toEqual(data);
    expect(Math.max(...parse.mock.calls.map(([text]) => text.length))).toBeLessThan(5000);
    parse.mockRestore();
  });

  it('never shrinks as much as a zip bomb, however alike its readings', async () => {
    const [first] = sample.recordings;
    const packets = { link: new Int8Array(1e4), level: new Int8Array(1e4).fill(-50) };
    const points = sample.campaign.points.map((point) => ({ ...point, name: 'x'.repeat(200) }));
    const data = {
      ...withCampaign(sample, { points }),
      recordings: [withTallies(first, packets)],
      readings: new Map([[first.id, packets]]),
    };
    const [, , table] = await readZip(inputFile('c', new Blob([await archiveOf(data)])));
    const packedBytes = (await archiveOf(data)).length - bytes.length;
    expect(table.size / packedBytes).toBeLessThan(400);
  });

  it('survives its campaign.json being written again in another order', async () => {
    const reversed = (text) =>
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).reverse()));
    expect(whole(await imported({ 'c.baliza': edited('campaign.json', reversed) }))).toEqual(
      sample,
    );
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

  describe('that is damaged', async () => {
    const names = ['a', 'b', 'c'];
    const all = names.map((name, createdAtMs) => withCampaign(sample, { name, createdAtMs }));
    const backup = await backupOf(all);
    const restore = async (damaged) => {
      const { campaigns, warnings } = (await tryImport({ 'b.zip': damaged })).value;
      for (const { readings } of campaigns) expect(readings).toEqual(sample.readings);
      return [
        campaigns.map(({ campaign }) => campaign.name).join(''),
        warnings.map(({ message }) => message).join(' '),
      ];
    };

    it.each(['campaign.json', 'readings.csv'])(
      'in one member’s %s restores the others',
      async (name) => {
        const damaged = Buffer.from(backup);
        damaged[backup.indexOf(name, backup.indexOf('2-b.baliza')) + 60] ^= 0x55;
        expect(await restore(damaged)).toEqual([
          'ac',
          expect.stringContaining('2-b.baliza is damaged'),
        ]);
      },
    );

    it('by the loss of its last 100 bytes restores everything', async () => {
      expect(await restore(backup.subarray(0, -100))).toEqual([
        'abc',
        expect.stringContaining('cut short'),
      ]);
    });

    it('by a cut anywhere restores the members before it', async () => {
      const starts = [backup.indexOf('2-b.baliza'), backup.indexOf('3-c.baliza')];
      for (let length = starts[0]; length < backup.length; length += 401) {
        const [restored, said] = await restore(backup.subarray(0, length));
        expect(restored).toMatch(length >= starts[1] ? /^abc?$/ : /^ab?$/);
        expect(said).toContain('cut short');
      }
    });

    it('in any byte loses at most one campaign, and says so', async () => {
      for (let at = 4; at < backup.length; at += at < 50 || at > backup.length - 220 ? 7 : 485) {
        const damaged = Buffer.from(backup);
        damaged[at] ^= 0x55;
        const [restored, said] = await restore(damaged);
        expect(restored.length, `byte ${at}`).toBeGreaterThanOrEqual(said === '' ? 3 : 2);
      }
    });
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
      edited('campaign.json', (text) => text.replace('"anchorId":"a1"', '"anchorId":"a9"')),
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
