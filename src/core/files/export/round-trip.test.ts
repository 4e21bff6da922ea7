// Whatever the plain tables say comes back when they are imported.
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { floorName } from '../../campaign/floor-labels';
import { csv, heardIn, imported, tablesOf } from '../../testing/campaigns';

const BUILDING = {
  'anchors.csv': 'anchor,floor,x,y\nA,1,0,0\nB,2,8,0\nC,,,',
  'samples.csv': csv('point,role,floor,x,y,scan,condition,anchor,channel,rssi', [
    ['P', 'calibration', 1, 2, 3, 1, 'day', 'A', 11, -50],
    ['P', 'calibration', 1, 2, 3, 1, 'day', 'B', 11, -70],
    ['P', 'calibration', 1, 2, 3, 2, 'day', 'A', 26, -52],
    ['P', 'calibration', 1, 2, 3, 1, 'night', 'A', 11, -48],
    ['Q', 'test', 2, 6, 1, 1, 'day', 'C', 11, -61],
  ]),
  'track.csv': 'track,role,time,anchor,rssi\nlap,test,0,A,-55\nlap,test,0,B,-75\nlap,test,2,A,-58',
  'waypoints.csv': 'track,time,floor,x,y\nlap,0,1,1,1\nlap,2,1,3,1',
  'motion.csv': 'track,time,ax,ay,az,heading\nlap,0,0.1,0.2,9.8,90\nlap,0.5,0,0.3,10.4,92',
};

it('keeps floors, scans, conditions, channels, waypoints and motion', async () => {
  const first = await imported(BUILDING);
  const tables = await tablesOf(first);
  const again = await imported(tables);
  expect(await tablesOf(again)).toEqual(tables);
  expect(heardIn(again)).toEqual(heardIn(first));

  const { floors, anchors } = again.campaign;
  expect(anchors.map(({ floorId }) => floorName(floors, floorId))).toEqual(['1', '2', null]);
  const day = again.recordings.find(({ condition }) => condition === 'day');
  expect(day.links.map(({ channel }) => channel)).toEqual([11, 11, 26]);
  const [firstScan, sameScan, nextScan] = again.readings.get(day.id).scan;
  expect([sameScan === firstScan, nextScan === firstScan]).toEqual([true, false]);
  expect(again.recordings.find(({ kind }) => kind === 'track')).toMatchObject({
    name: 'lap',
    role: 'test',
    waypoints: [
      { xM: 1, timeMs: 0 },
      { xM: 3, timeMs: 2000 },
    ],
    motion: { az: [9.8, 10.4], headingDeg: [90, 92] },
  });
});

it('gives degrees back as degrees', async () => {
  const table =
    'point,latitude,longitude,anchor,rssi\nP,41.15,-8.61,A,-60\nQ,41.1512,-8.6087,A,-70';
  const first = await imported({ 'walk.csv': table });
  const tables = await tablesOf(first);
  const [latitude, longitude] = tables['samples.csv']
    .trim()
    .split('\n')
    .at(-1)
    .split(',')
    .slice(-2);
  expect([latitude, longitude].map(Number)).toEqual([
    expect.closeTo(41.1512, 7),
    expect.closeTo(-8.6087, 7),
  ]);
  expect((await imported(tables)).campaign.points).toEqual(first.campaign.points);
});

it('reads its own tables past the limit on points for other people’s', async () => {
  const tables = await tablesOf(await imported({ 'r.csv': 'distance,rssi\n1,-40' }));
  const [header, row] = tables['ranging.csv'].trim().split(/\r?\n/);
  const rows = range(50_001).map((index) => row.replace(',1,', `,${1 + index / 1000},`));
  const { campaign } = await imported({ 'ranging.csv': [header, ...rows].join('\n') });
  expect(campaign.points).toHaveLength(50_001);
});
