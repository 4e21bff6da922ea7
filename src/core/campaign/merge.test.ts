import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { ONE_CAMPAIGN } from '../files/import/choices';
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
} from '../testing/campaigns';
import { mergeCampaigns } from './merge';

const importInto = (files, { campaign, recordings }) =>
  imported(files, { into: campaign.id }, [{ campaign, recordings }]);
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
    const data = await imported(
      {
        'a.baliza': await half('A,0,0\nB,5,0', 'P,1,1,A,-50\nQ,2,2,B,-51'),
        'b.baliza': await half('B,5,0\nA,9,9', 'Q,2,2,B,-60\nP,4,4,A,-61'),
      },
      { into: ONE_CAMPAIGN },
    );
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
  expect(mergeCampaigns(real, withCampaign(real, { simulated: true })).problem.kind).toBe(
    'simulated-and-real',
  );
});
