import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { DEFAULT_WORLD, RadioWorld } from '../../field/simulation/radio-world';
import { centroidOf } from '../../maths/geometry/plane';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { csv, imported } from '../../testing/campaigns';
import { ROOM, simulatedSurvey } from '../../testing/worlds';
import { fitPathLoss } from '../ranging/least-squares';
import { replay, snapshotsEachSecond } from '../scoring/replay';
import { liveRange } from './live-range';
import { Tracker } from './tracker';
import { trackingSiteOf } from './tracking-site';

const anchors = ROOM.slice(0, 4);
const world = { shadowingDb: 2, noiseDb: 4, loss: 0, seed: 1 };
const tables = simulatedSurvey({ anchors, calibration: 40, world });

/** Ten packets a second from a tag on a path, in the world that was surveyed. */
function packets(
  seconds,
  positionAt,
  hears = (() => true) as (anchor: number, timeS: number) => boolean,
) {
  const radio = new RadioWorld({ ...DEFAULT_WORLD, ...world });
  return range(seconds * 10 + 1).flatMap((tick) =>
    anchors.flatMap(([xM, yM], anchor) => {
      const position = { ...positionAt(tick / 10), zM: null };
      const level = radio.packetLevelDbm(anchor, { xM, yM, zM: null }, position);
      return hears(anchor, tick / 10)
        ? [[tick / 10, position.xM, position.yM, `A${anchor}`, level]]
        : [];
    }),
  );
}

async function replayed(
  rows,
  { method = 'filter', survey = tables as object, header = 'time,x,y,anchor,rssi' } = {},
) {
  const data = await imported({ ...survey, 'walk.csv': csv(header, rows) });
  const site = trackingSiteOf(data);
  const track = data.recordings.find(({ kind }) => kind === 'track');
  const { snapshots, meanErrorM } = replay(data, site, track, method);
  const stateAt = (timeS) => snapshots.findLast(({ timeMs }) => timeMs <= timeS * 1000).tags[0];
  return { data, site, track, snapshots, meanErrorM, stateAt };
}

const still = () => ({ xM: 4, yM: 3 });
const walking = (timeS) => ({
  xM: 6 + 4 * Math.cos(timeS / 3),
  yM: 3.5 + 2.5 * Math.sin(timeS / 3),
});

describe('the filter', () => {
  it('holds a still tag with 4 dB of packet noise to under half the spread of single fixes', async () => {
    const rows = packets(40, still);
    const spreadM = (positions) =>
      Math.sqrt(
        mean(positions.map((position) => planDistanceM(position, centroidOf(positions)) ** 2)),
      );
    const positionsOf = ({ snapshots }) =>
      snapshots.slice(8).map(({ tags }) => tags[0].fix.value.position);
    const singles = await replayed(
      rows.filter(([timeS]) => timeS % 1 === 0),
      { method: 'radio-map' },
    );
    expect(spreadM(positionsOf(await replayed(rows)))).toBeLessThan(
      spreadM(positionsOf(singles)) / 2,
    );
  });

  it('settles within 3 s when the tag moves 5 m', async () => {
    const { stateAt } = await replayed(
      packets(30, (timeS) => ({ xM: timeS <= 10 ? 3 : 8, yM: 3 })),
    );
    const settled = centroidOf(range(10).map((second) => stateAt(20 + second).fix.value.position));
    expect(planDistanceM(stateAt(10).fix.value.position, settled)).toBeGreaterThan(4);
    expect(planDistanceM(stateAt(13).fix.value.position, settled)).toBeLessThan(0.75);
  });

  it('follows a walk better than the weighted centroid, inside its region', async () => {
    const rows = packets(40, walking);
    const { meanErrorM, snapshots } = await replayed(rows);
    expect(meanErrorM).toBeLessThan((await replayed(rows, { method: 'wcl' })).meanErrorM);
    expect(mean(snapshots.map(({ tags }) => Number(tags[0].inRegion)))).toBeGreaterThan(0.9);
  });

  it('falls back on an assumed model with no survey', async () => {
    const rows = packets(40, walking);
    const survey = { 'anchors.csv': tables['anchors.csv'] };
    const errorM = async (method) => (await replayed(rows, { survey, method })).meanErrorM;
    expect(await errorM('filter')).toBeLessThan(0.6 * (await errorM('centre')));
  });
});

it('marks a silent anchor stale and leaves it out, and the region widens', async () => {
  const rows = packets(20, still, (anchor, timeS) => anchor !== 0 || timeS <= 10);
  const { stateAt } = await replayed(rows);
  const stale = (timeS) => Object.values(stateAt(timeS).links).map((link) => link.stale);
  expect([stale(11), stale(13)]).toEqual([
    [false, false, false, false],
    [true, false, false, false],
  ]);
  const areaM2 = (fromS) =>
    mean(range(5).map((second) => stateAt(fromS + second).fix.value.region.areaM2));
  expect(areaM2(15)).toBeGreaterThan(1.2 * areaM2(5));
  const { xM, yM } = (await replayed(rows, { method: 'centroid' })).stateAt(13).fix.value.position;
  expect([xM, yM]).toEqual([expect.closeTo(8), expect.closeTo(14 / 3)]);
});

it('marks a silent tag lost, with no position, and finds it again however long it was gone', async () => {
  const later = packets(5, () => ({ xM: 10, yM: 5 })).map(([timeS, ...rest]) => [
    timeS + 1e9,
    ...rest,
  ]);
  const { stateAt, snapshots } = await replayed([...packets(5, still), ...later]);
  expect(stateAt(8)).toMatchObject({ lost: true, fix: { ok: false } });
  expect(stateAt(1e9 + 3).errorM).toBeLessThan(1.5);
  expect(snapshots.length).toBeLessThan(60);
});

it('keeps tags apart', async () => {
  const tagged = (tag, xM) => packets(5, () => ({ xM, yM: 3 })).map((row) => [...row, tag]);
  const { snapshots } = await replayed([...tagged('left', 2), ...tagged('right', 10)], {
    header: 'time,x,y,anchor,rssi,tag',
  });
  expect(snapshots.at(-1).tags.map(({ tag, errorM }) => [tag, errorM < 2])).toEqual([
    ['left', true],
    ['right', true],
  ]);
});

it('never looks ahead or at the truth, and gives the same fix live, in replay and by the second', async () => {
  const rows = packets(10, walking);
  const { data, site, track, stateAt } = await replayed(rows);
  const truncated = await replayed(
    rows.filter(([timeS]) => timeS <= 6).map(([timeS, , , ...rest]) => [timeS, '', '', ...rest]),
  );
  expect(truncated.stateAt(6).fix).toEqual(stateAt(6).fix);
  expect([...snapshotsEachSecond(data, site, track)][6].tags[0].fix).toEqual(stateAt(6).fix);

  const live = new Tracker(site);
  for (const [timeS, , , name, levelDbm] of rows.filter(([timeS]) => timeS <= 6)) {
    live.add({
      timeMs: Math.round(timeS * 1000),
      tag: '',
      anchorId: site.anchors.find((anchor) => anchor.name === name).id,
      levelDbm,
    });
    live.snapshotAt(timeS * 1000 + 7);
  }
  expect(live.snapshotAt(6000).tags[0].fix).toEqual(stateAt(6).fix);
});

it('gives a live range with an interval, from a fit or from an assumed model', () => {
  const fit = fitPathLoss(
    [1, 10, 100].flatMap((distanceM) =>
      [-1, 1].map((offDb) => ({ distanceM, levelDbm: -50 - 30 * Math.log10(distanceM) + offDb })),
    ),
  );
  // σ = √1.5, and t = 2.776 with four degrees of freedom, so the band reaches 3.673 dB.
  expect(liveRange(fit, -80)).toEqual({
    rangeM: expect.closeTo(10),
    intervalM: [expect.closeTo(7.54), expect.closeTo(13.26)],
    basis: 'fitted',
  });
  expect(liveRange(null, -60)).toMatchObject({ rangeM: expect.closeTo(10), basis: 'assumed' });
});
