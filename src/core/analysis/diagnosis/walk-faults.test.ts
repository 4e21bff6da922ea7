import { describe, expect, it } from 'vitest';
import { imported, tablesOf } from '../../testing/campaigns';
import { SimulatedFloor, TEST_ROUTE } from '../../testing/walks';
import { surveyOf } from '../locating/survey';
import { fitGait, legsOf } from '../tracking/steps/gait';
import { walkProblems } from './walk-faults';

const floor = new SimulatedFloor().walk('W', 'calibration', TEST_ROUTE, { periodMs: 1000 });
const withMotion = (change) => ({
  motion: floor.motion.map(([name, time, ...values]) => [name, time, ...change(values)]),
});
const scaled = (factor) =>
  withMotion(([ax, ay, az, heading]) => [factor * ax, factor * ay, factor * az, heading]);

async function checked(changes) {
  const data = await imported(floor.tables(changes));
  return { data, problems: [...data.warnings, ...walkProblems(data)] };
}
const gaitOf = ({ recordings }) => fitGait(recordings.flatMap(legsOf));

it('finds nothing wrong with a sound walk', async () => {
  expect((await checked()).problems).toEqual([]);
});

describe.each([
  [
    'one waypoint',
    { waypoints: floor.waypoints.slice(0, 1) },
    'few-waypoints',
    'In Walk W, it takes two waypoints',
  ],
  [
    'waypoints out of order',
    { waypoints: floor.waypoints.toReversed() },
    'unordered-waypoints',
    'The waypoints of W are not listed in order',
  ],
  [
    'a waypoint far off',
    { waypoints: floor.waypoints.with(2, ['W', floor.waypoints[2][1], 160, 12]) },
    'misplaced-waypoint',
    'Walk W (waypoints 2 to 3)',
  ],
  [
    'waypoints on another clock',
    { waypoints: floor.waypoints.map(([name, time, ...rest]) => [name, time + 3600, ...rest]) },
    'unplaced-readings',
    'the same clock',
  ],
  [
    'a gap in the motion',
    { motion: floor.motion.filter(([, time]) => time < 5 || time > 9) },
    'motion-gaps',
    'by its levels alone',
  ],
  ['motion in g', scaled(1 / 9.81), 'motion-unit', 'is in g and'],
  ['motion in milli-g', scaled(1000 / 9.81), 'motion-unit', 'is in milli-g'],
  [
    'motion without gravity',
    withMotion(([ax, ay, az, heading]) => [ax, ay, az - 9.81, heading]),
    'motion-without-gravity',
    'shows no gravity',
  ],
  [
    'a heading in radians',
    withMotion(([ax, ay, az, heading]) => [ax, ay, az, (heading * Math.PI) / 180]),
    'motion-mismatch',
    'degrees clockwise',
  ],
])('%s', (_, changes, kind, text) => {
  it('gets one clear message, and nothing is lost', async () => {
    const { data, problems } = await checked(changes);
    expect(problems).toEqual([{ kind, message: expect.stringContaining(text) }]);
    const [walk] = (await imported(await tablesOf(data))).recordings;
    const { levels, waypoints, motion } = { ...floor, ...changes };
    expect(walk.links.reduce((count, { tally }) => count + tally.count, 0)).toBe(levels.length);
    expect([walk.waypoints.length, walk.motion.timeMs.length]).toEqual([
      waypoints.length,
      motion.length,
    ]);
  });
});

it('gives the clean file’s result from waypoints out of order, and from motion in g', async () => {
  const { data: clean } = await checked();
  const { data } = await checked({ ...scaled(1 / 9.81), waypoints: floor.waypoints.toReversed() });
  const positionsOf = (walked) => surveyOf(walked).points.map(({ position }) => position);
  expect(positionsOf(data)).toEqual(positionsOf(clean));
  expect(gaitOf(data)).toEqual({
    xM: expect.closeTo(gaitOf(clean).xM, 6),
    yM: expect.closeTo(gaitOf(clean).yM, 6),
  });
});
