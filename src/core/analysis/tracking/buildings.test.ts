// Following a tag through rooms and floors, and among anchors of unknown place.
import { pairs, range } from 'd3-array';
import { expect, it } from 'vitest';
import { simulatedHouse } from '../../campaign/house-template';
import { DEFAULT_WORLD, RadioWorld } from '../../field/simulation/radio-world';
import { boardAt } from '../../field/simulation/scene';
import { simulatedSurvey } from '../../field/simulation/simulated-survey';
import { planDistanceM } from '../../maths/geometry/position';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { mean } from '../../maths/statistics';
import { building } from '../../testing/buildings';
import { IDENTITY, imported } from '../../testing/campaigns';
import { regionContains } from '../locating/region';
import { Tracker } from './tracker';
import { trackingSiteOf } from './tracking-site';

const campaign = simulatedHouse('House', IDENTITY);
let takeCount = 0;
const identify = () => ({ id: `take${takeCount++}`, nowMs: takeCount });
const recordings = simulatedSurvey({ campaign, recordings: [] }, identify);
const house = trackingSiteOf({ campaign, recordings });
const roomNames = new Map(
  campaign.floors.flatMap(({ rooms }) => rooms.map(({ id, name }) => [id, name])),
);

/** The fix at every fifth of a second, or only at the last, of a tag that `placeAt` moves. */
function walkInHouse(durationS, placeAt, asksEachStep = true) {
  const world = new RadioWorld(DEFAULT_WORLD);
  const tracker = new Tracker(house);
  return range(0, durationS * 1000, 200).flatMap((timeMs, step, times) => {
    const place = { ...placeAt(timeMs / 1000), zM: 1 };
    for (const anchor of campaign.anchors) {
      const { receiverId, position } = boardAt(campaign, anchor, 1);
      const levelDbm = world.packetAround(
        receiverId,
        world.meanLevelDbm(receiverId, position, place, campaign.floors),
      );
      if (levelDbm !== null) tracker.add({ timeMs, tag: 't', anchorId: anchor.id, levelDbm });
    }
    return asksEachStep || step === times.length - 1
      ? [tracker.snapshotAt(timeMs).tags[0].fix.value]
      : [];
  });
}

const changesOf = (values) => [
  values[0],
  ...pairs(values).flatMap(([a, b]) => (a === b ? [] : [b])),
];
const upTheStairs = (timeS) =>
  timeS < 8 ? { xM: 10, yM: 6, floorId: 'floor-1' } : { xM: 3, yM: 6, floorId: 'floor-2' };

it('follows a tag to another floor, and names its rooms', () => {
  const fixes = walkInHouse(16, upTheStairs).slice(10);
  expect(changesOf(fixes.map(({ floorId }) => floorId))).toEqual(['floor-1', 'floor-2']);
  expect([fixes[0], fixes.at(-1)].map(({ roomId }) => roomNames.get(roomId))).toEqual([
    'Kitchen',
    'Bedroom',
  ]);
  expect(fixes.at(-1).rooms[0].probability).toBeGreaterThan(0.7);
});

it('gives the same position however often it is asked', () => {
  expect(walkInHouse(12, upTheStairs, false)[0].position).toEqual(
    walkInHouse(12, upTheStairs).at(-1).position,
  );
});

it('does not flicker at a doorway', () => {
  const inDoorway = (timeS) => ({ xM: 10, yM: 4 + 0.15 * Math.sin(5 * timeS), floorId: 'floor-1' });
  const fixes = walkInHouse(30, inDoorway);
  expect(changesOf(fixes.map(({ rooms }) => rooms[0].roomId)).length).toBeGreaterThan(4);
  expect(changesOf(fixes.map(({ roomId }) => roomId)).length).toBeLessThanOrEqual(2);
});

it('follows a walker among anchors of unknown place', async () => {
  const { anchors } = (await imported(building({ isPlaced: () => true }))).campaign;
  const tracker = new Tracker(trackingSiteOf(await imported(building())));
  const random = seededRandom(2);
  const fixes = range(0, 40, 2).map((timeS) => {
    const place = { xM: 10 + timeS, yM: 30 };
    for (const anchor of anchors) {
      const levelDbm =
        -40 - 30 * Math.log10(Math.hypot(planDistanceM(anchor, place), 1)) + 4 * gaussian(random);
      if (levelDbm > -85) {
        tracker.add({ timeMs: 1000 * timeS, tag: 't', anchorId: anchor.id, levelDbm });
      }
    }
    return { place, ...tracker.snapshotAt(1000 * timeS).tags[0].fix.value };
  });
  expect(mean(fixes.map(({ place, position }) => planDistanceM(place, position)))).toBeLessThan(4);
  expect(
    mean(fixes.map(({ place, region }) => Number(regionContains(region, place)))),
  ).toBeGreaterThan(0.85);
});

it('finds a tag that is carried to a room a kilometre away, and stands by its near wall', async () => {
  const blocks = [
    [1, 0, 20],
    [1, 1000, 20],
  ];
  const site = trackingSiteOf(
    await imported(
      building({ blocks, anchors: 6, calibration: 30, tests: 0, isPlaced: () => true }),
    ),
  );
  const tracker = new Tracker(site);
  const errorsM = range(0, 10_000, 250).map((timeMs) => {
    const place = { xM: timeMs < 5000 ? 10 : 1000, yM: 10 };
    for (const anchor of site.placedAnchors) {
      const levelDbm = -40 - 30 * Math.log10(Math.hypot(planDistanceM(anchor, place), 1));
      if (levelDbm > -85) tracker.add({ timeMs, tag: 't', anchorId: anchor.id, levelDbm });
    }
    return planDistanceM(place, tracker.snapshotAt(timeMs).tags[0].fix.value.position);
  });
  expect(Math.max(...errorsM.slice(-4))).toBeLessThan(5);
});
