import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { replay, snapshotsEachSecond } from '../../analysis/scoring/replay';
import { trackingSiteOf } from '../../analysis/tracking/tracking-site';
import { SQUARE, csv, imported, surveyTables } from '../../testing/campaigns';
import { tableCsv } from '../publishing/spreadsheet';
import { tagTable } from './tag-tables';
import { trackErrorChart, trackPlan, trackScoringText, trackTable } from './track-results';

/** One scan of exact levels from a tag at (xM, 5). */
const scan = (timeS, xM, names = 'ABCD') =>
  [...names].map((name) => {
    const [anchorX, anchorY] = SQUARE[name];
    return [timeS, xM, 5, name, -40 - 25 * Math.log10(Math.hypot(xM - anchorX, 5 - anchorY))];
  });

async function walk(scans) {
  const table = csv('time,x,y,anchor,rssi', scans.flat());
  const data = await imported({ ...surveyTables(), 'walk.csv': table });
  const track = data.recordings.find(({ kind }) => kind === 'track');
  const replayedBy = (methodId) => replay(data, trackingSiteOf(data), track, methodId);
  return { data, track, replayedBy };
}

it('names the method and its settings in everything that is made from a replay', async () => {
  const { data, replayedBy } = await walk([scan(0, 2), scan(1, 3)]);
  data.campaign.analysis.parameters = { 'nearest-neighbours': { k: 2 } };
  data.campaign.anchors[0].pinnedExponent = 2.5;
  data.campaign.anchors[3].enabled = false;
  const replayed = replayedBy('nearest-neighbours');
  const { name } = replayed.method;
  expect(name).toBe('Nearest neighbours, k = 2');
  for (const spec of [
    trackPlan(data.campaign, replayed, 'floor-1'),
    trackErrorChart(replayed),
    trackTable(data.campaign, replayed),
  ]) {
    expect(spec.subject).toBe(`${name}, without D, on ${replayed.trackName}`);
    expect(spec.cautions).toEqual(['Pinned values']);
  }
  expect(trackPlan(data.campaign, replayed, 'floor-1').key).not.toHaveProperty('region');
  expect(tableCsv(trackTable(data.campaign, replayed))).toContain(name);
  expect(
    tagTable(data.campaign, { snapshot: replayed.snapshots[0], truths: new Map() }).subject,
  ).toBe(name);
});

it('says how many fixes a method’s mean error leaves out', async () => {
  // C and D are silent after the first scan, and two ranges give no trilateration.
  const { replayedBy } = await walk(
    range(41).map((tick) => scan(tick / 4, 3, tick ? 'AB' : 'ABCD')),
  );
  const replayed = replayedBy('trilateration');
  const located = replayed.snapshots.filter(
    ({ timeMs, tags }) => timeMs % 1000 === 0 && tags[0].fix.ok,
  );
  expect(located.length).toBeLessThan(11);
  expect(trackScoringText(replayed)).toContain(`leaving out ${11 - located.length} of 11`);
  expect(trackScoringText(replayedBy('wcl'))).toBe('at one fix a second');
});

describe('the packets after the last whole interval', () => {
  it('are played, but change neither the score nor the fixes at whole seconds', async () => {
    const { data, track, replayedBy } = await walk([scan(0, 2), scan(2.9, 8)]);
    const { snapshots, meanErrorM } = replayedBy('filter');
    expect(snapshots.at(-1)).toMatchObject({ timeMs: 3000, tags: [{ lastHeardMs: 2900 }] });

    const seconds = [...snapshotsEachSecond(data, trackingSiteOf(data), track)];
    expect(seconds.map(({ timeMs }) => timeMs)).toEqual([0, 1000, 2000]);
    expect(meanErrorM).toBe(seconds[0].tags[0].errorM);
  });

  it('are played where they are the whole track', async () => {
    const { replayedBy } = await walk([scan(0.1, 2)]);
    const { snapshots } = replayedBy('trilateration');
    expect(snapshots.map(({ tags }) => tags[0].fix.value.position.xM)).toEqual([expect.closeTo(2)]);
  });
});
