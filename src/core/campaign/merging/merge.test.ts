import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { ONE_CAMPAIGN } from '../../files/import/choices';
import {
  archiveOf,
  csv,
  example,
  heardIn,
  imported,
  scoreOf,
  tablesOf,
  tryImport,
  withCampaign,
} from '../../testing/campaigns';
import { addFiles } from '../../testing/copies';
import { mergeCampaigns } from './merge';

const importInto = (files, data) => addFiles(data, files);
const warningKinds = ({ warnings }) => warnings.map(({ kind }) => kind);

describe('two halves of a campaign', () => {
  it('give the figures of the whole, and what both hold is counted once', async () => {
    const whole = await example('thesis-indoor');
    const half = (from, to) =>
      archiveOf({ ...whole, recordings: whole.recordings.slice(from, to) });
    const data = await imported(
      { 'a.baliza': await half(0, 9), 'b.baliza': await half(6) },
      { into: ONE_CAMPAIGN },
    );
    expect(data.campaign.points).toEqual(whole.campaign.points);
    expect(data.recordings.map(({ number }) => number)).toEqual(range(1, 15));
    expect(scoreOf(data, 'thesis')).toEqual(scoreOf(whole, 'thesis'));
    expect(data.warnings).toMatchObject([
      { message: expect.stringContaining('already has 3 takes') },
    ]);
  });

  it('are matched by name and place, whatever their ids', async () => {
    const half = async (anchors, rows) =>
      archiveOf(
        await imported({ a: `anchor,x,y\n${anchors}`, s: `point,x,y,anchor,rssi\n${rows}` }),
      );
    const mine = await imported({
      'a.baliza': await half('A,0,0\nB,5,0', 'P,1,1,A,-50\nQ,2,2,B,-51'),
    });
    const files = { 'b.baliza': await half('B,5,0\nA,9,9', 'Q,2,2,B,-60\nP,4,4,A,-61') };
    const data = await addFiles(mine, files, () => 'both');
    expect(data.asked).toEqual(['Anchor A: position', 'Point P: position']);
    expect(heardIn(data)).toEqual(['P A -50', 'Q B -51', 'Q B -60', 'P (2) A (2) -61']);
    expect(warningKinds(data)).toEqual(['split-points']);
  });
});

describe('files added to a campaign', () => {
  const log = (seed) =>
    csv(
      'rssi',
      range(30).map((index) => [-50 - ((index * seed) % 7)]),
    );

  it('join its points, and leave its takes and settings alone', async () => {
    const base = await example('thesis-outdoor');
    const data = await importInto(
      { 'height 0.5 m/2m.csv': log(1), 'height 0 m/99m.csv': log(2) },
      base,
    );
    expect(data.recordings.slice(0, 28)).toEqual(base.recordings);
    expect(data.campaign.points).toHaveLength(29);
    expect(data.campaign.anchors).toEqual(base.campaign.anchors);
    expect(data.campaign.radio).toEqual(base.campaign.radio);
  });

  it('are recognised the second time, even once their point has been edited', async () => {
    const base = await imported({ 'a.csv': 'rssi\n-50' });
    base.campaign.points[0].distanceM = 4;
    const data = await importInto({ 'renamed.csv': 'rssi\n-50' }, base);
    expect(data.recordings).toHaveLength(1);
    expect(data.campaign.points).toHaveLength(1);
    expect(warningKinds(data)).toEqual(['repeated-takes']);
  });

  it('are recognised when they come back in a plain table', async () => {
    const base = await imported({ '1m.csv': log(1), '2m.csv': log(2) });
    expect((await importInto(await tablesOf(base), base)).recordings).toHaveLength(2);
  });

  it('are recognised in a plain table that leaves out a second sender', async () => {
    const rows = range(50).map((index) => [index % 5 ? 'tag' : 'other', -50 - (index % 7)]);
    const base = await imported({
      '1m.csv': csv('sender,rssi', rows),
      '2m.csv': csv('sender,rssi', rows.slice(0, 9)),
    });
    expect(base.recordings[0].links.map(({ anchorId }) => anchorId)).toEqual([null, 'a1']);
    const data = await importInto(await tablesOf(base), base);
    expect(data.recordings).toEqual(base.recordings);
  });

  it.each(['thesis-indoor', 'thesis-outdoor'])(
    'add nothing when they are the tables of %s',
    async (id) => {
      const base = await example(id);
      const data = await importInto(await tablesOf(base), base);
      expect(data.recordings).toEqual(base.recordings);
      expect({ ...data.campaign, changedAtMs: 0 }).toEqual(base.campaign);
    },
  );

  it('are asked about where all their short takes are like those here', async () => {
    const base = await imported({ a: 'distance,rssi\n1,-40\n2,-50' });
    const resaved = { b: 'distance;rssi\r\n1;-40\r\n2;-50' };
    await expect(importInto(resaved, base)).rejects.toThrow('by chance. Which is right?');
    expect((await addFiles(base, resaved, () => 'mine')).recordings).toHaveLength(2);
    expect((await addFiles(base, resaved, () => 'both')).recordings).toHaveLength(4);
  });

  it('are asked about where they move an anchor', async () => {
    const base = await imported({ s: 'point,anchor,rssi\nP,A,-50', a: 'anchor,x,y\nA,3,4' });
    const data = await addFiles(base, { a: 'anchor,x,y\nA,3.05,4' }, () => 'theirs');
    expect(data.asked).toEqual(['Anchor A: position']);
    expect(data.campaign.anchors).toMatchObject([{ name: 'A', xM: 3.05 }]);
  });

  it('keep a short take that only happens to be like another', async () => {
    const base = await imported({ a: 'distance,rssi\n1,-40' });
    expect((await importInto({ b: 'distance,rssi\n1,-40\n2,-50' }, base)).recordings).toHaveLength(
      3,
    );
  });

  it('place anchors that had no place', async () => {
    const base = await imported({ s: 'point,anchor,rssi\nP,A,-50' });
    expect((await importInto({ a: 'anchor,x,y\nA,3,4' }, base)).campaign.anchors).toMatchObject([
      { xM: 3, yM: 4 },
    ]);
  });

  it('are refused where they are of the other kind', async () => {
    const base = await example('thesis-outdoor');
    const outcome = await tryImport(
      { s: 'point,x,y,anchor,rssi\nP,1,1,A,-50' },
      { into: base.campaign.id },
      [base],
    );
    expect(outcome.problem.kind).toBe('other-kind');
  });
});

it('never mixes simulated readings with real ones', async () => {
  const real = await example('thesis-outdoor');
  expect(mergeCampaigns(real, withCampaign(real, { simulated: true }), {}, 0).problem.kind).toBe(
    'simulated-and-real',
  );
});
