// Following a tag by its steps and at any pace, and with hindsight. All of it is simulated.
import { range } from 'd3-array';
import { beforeAll, describe, expect, it } from 'vitest';
import { withFloorChanged } from '../../campaign/floors';
import { samplesOf } from '../../campaign/motion';
import { DEFAULT_WORLD, RadioWorld } from '../../field/simulation/radio-world';
import { boundingBox } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { planPositions } from '../../present/drawing/draw-plan';
import { trackPlan } from '../../present/results/track-results';
import { csv, imported } from '../../testing/campaigns';
import { GRID, SURVEY_ROUTE, SimulatedFloor, TEST_ROUTE, routeOf } from '../../testing/walks';
import { meanFingerprint } from '../locating/fingerprint';
import { DEFAULT_METHOD, locatorOf } from '../locating/methods/method-table';
import { replay, snapshotsEachSecond } from '../scoring/replay';
import { StepDetector } from './steps/step-detector';
import { Tracker } from './tracker';
import { trackingSiteOf, trackingSitesOf } from './tracking-site';

/** One noisy packet a second, so that the levels alone leave room for the steps to help. */
const floor = new SimulatedFloor({ noiseDb: 5 })
  .walk('W', 'calibration', SURVEY_ROUTE)
  .walk('T', 'test', [...TEST_ROUTE, ...TEST_ROUTE], { periodMs: 1000 });

let data, site, track;
beforeAll(async () => {
  data = await imported(floor.tables());
  site = trackingSiteOf(data);
  track = data.recordings.find(({ name }) => name === 'T');
});

const statesOf = (...inputs) => snapshotsEachSecond(...inputs).map(({ tags }) => tags[0]);
const followed = (changes = {}, onSite = site) => statesOf(data, onSite, { ...track, ...changes });
const errorOf = (states) => mean(states.map(({ errorM }) => errorM));
const coverageOf = (states) => mean(states.map(({ inRegion }) => Number(inRegion)));
const positionsOf = (states) => states.map(({ fix }) => fix.value.position);

describe('steps', () => {
  it('are counted one for each bounce, and not while standing', () => {
    const detector = new StepDetector();
    const steps = range(0, 20_000, 20).flatMap((timeMs) => {
      const bounce = timeMs < 10_000 ? 0 : 3 * Math.sin((2 * Math.PI * timeMs) / 500);
      return detector.add({ timeMs, ax: 6, ay: 0, az: 7.76 + bounce, headingDeg: 90 }) ?? [];
    });
    expect(steps.map(({ timeMs }) => Math.floor(timeMs / 500))).toEqual(range(20, 40));
    expect(steps[5]).toMatchObject({ east: expect.closeTo(0.7, 0), north: expect.closeTo(0) });
  });

  it('give the plan’s bearing, from the calibration walks', () => {
    // The simulated plan's y axis points 25° east of north, so east lies 25° above its x axis.
    expect((Math.atan2(site.gait.yM, site.gait.xM) * 180) / Math.PI).toBeCloseTo(25, -0.5);
    expect(site.usualSpeedMPerS).toBeCloseTo(1.1, 1);
  });

  it('lower the error, and hindsight lowers it again', () => {
    const states = followed();
    expect(errorOf(states)).toBeLessThan(0.7 * errorOf(followed({ motion: undefined })));
    expect(errorOf(states.map(({ smoothed }) => smoothed))).toBeLessThan(0.9 * errorOf(states));
    expect(states.at(-1).motionUse).toBe('used');
  });

  it('help once their bearing has been learned on the way', () => {
    const later = (states) => errorOf(states.slice(30));
    expect(later(followed({}, { ...site, gait: null }))).toBeLessThan(
      0.8 * later(followed({ motion: undefined })),
    );
  });

  it('are done without when they stop coming, and that is said', () => {
    const count = samplesOf(track.motion).findIndex(({ timeMs }) => timeMs > 20_000);
    const motion = Object.fromEntries(
      Object.entries(track.motion).map(([name, column]) => [name, column.slice(0, count)]),
    );
    const states = followed({ motion });
    expect([states[15].motionUse, states[25].motionUse]).toEqual(['used', 'stopped']);
    expect(errorOf(states.slice(25))).toBeLessThan(
      1.15 * errorOf(followed({ motion: undefined }).slice(25)),
    );
  });

  it.each([
    [
      'point the wrong way',
      (motion) => ({ headingDeg: motion.headingDeg.map((degrees) => degrees + 180) }),
      'contradicted',
    ],
    [
      'are missing, as on a trolley',
      (motion) => ({ az: motion.az.map(() => 9.81) }),
      'contradicted',
    ],
    ['show no gravity', (motion) => ({ az: motion.az.map((az) => az - 9.81) }), 'no-gravity'],
  ])('are set aside when they %s, and that is said', (_, change, use) => {
    const states = followed({ motion: { ...track.motion, ...change(track.motion) } }).slice(20);
    expect(mean(states.map(({ motionUse }) => Number(motionUse === use)))).toBeGreaterThan(0.7);
    expect(errorOf(states)).toBeLessThan(1.3 * errorOf(followed({ motion: undefined }).slice(20)));
  });
});

it('holds a walker who stands still, and does not call that a contradiction', () => {
  const tracker = new Tracker(site);
  const place = { xM: 7, yM: 6 };
  const heard = [];
  const states = range(0, 60_000, 40).flatMap((timeMs) => {
    tracker.addMotion({ tag: '', timeMs, ax: 0, ay: 0, az: 9.81, headingDeg: 0 });
    if (timeMs % 1000 > 0) return [];
    for (const [index, [, levelDbm]] of floor.hear(place).entries()) {
      heard.push([index, levelDbm]);
      tracker.add({ timeMs, tag: '', anchorId: site.anchors[index].id, levelDbm });
    }
    return tracker.snapshotAt(timeMs).tags;
  });
  expect(new Set(states.map(({ motionUse }) => motionUse))).toEqual(new Set(['used']));
  // The map's own error at a spot never averages out, so the measure is the fix from all the packets.
  const target = { fingerprint: meanFingerprint(heard), zM: null, nodeId: null };
  const settled = locatorOf(DEFAULT_METHOD, site)(target).value.position;
  expect(planDistanceM(states.at(-1).fix.value.position, settled)).toBeLessThan(1);
});

describe('no fix', () => {
  const fixesFrom = async (changes, role = 'test') => {
    const levels = (changes.levels ?? floor.levels).map((row) =>
      row[0] === 'T' ? row.with(1, role) : row,
    );
    const other = await imported(floor.tables({ ...changes, levels }));
    const walk = other.recordings.find(({ name }) => name === 'T');
    return statesOf(other, trackingSitesOf(other)(walk), walk);
  };

  it.each(['test', ''])(
    'changes when the waypoints of a walk with the role “%s” are withheld',
    async (role) => {
      const withheld = await fixesFrom(
        { waypoints: floor.waypoints.filter(([name]) => name !== 'T') },
        role,
      );
      const given = await fixesFrom({}, role);
      expect(withheld.every(({ errorM }) => errorM === null)).toBe(true);
      expect(positionsOf(withheld)).toEqual(positionsOf(given));
      expect(positionsOf(withheld.map(({ smoothed }) => smoothed))).toEqual(
        positionsOf(given.map(({ smoothed }) => smoothed)),
      );
    },
  );

  it('that is live changes when the track is cut short after it', async () => {
    const cut = await fixesFrom({
      levels: floor.levels.filter(([name, , timeS]) => name !== 'T' || timeS <= 30),
      motion: floor.motion.filter(([name, timeS]) => name !== 'T' || timeS <= 30),
    });
    expect(cut).toHaveLength(30);
    expect(cut.map(({ fix }) => fix)).toEqual(
      followed()
        .slice(0, 30)
        .map(({ fix }) => fix),
    );
  });
});

it('frames the plan of a track by the walks, where no anchor has a position', () => {
  const anchors = data.campaign.anchors.map((anchor) => ({ ...anchor, xM: null, yM: null }));
  const replayed = replay(data, site, track, 'wcl');
  const plan = trackPlan({ ...data.campaign, anchors }, replayed, site.floors[0].id);
  expect(boundingBox(planPositions(plan))).toEqual(boundingBox(SURVEY_ROUTE));
});

it('keeps to the outline', async () => {
  const outline = routeOf([0, 0], [20, 0], [20, 15], [15, 15], [15, 5], [5, 5], [5, 15], [0, 15]);
  const round = routeOf([4, 13], [4, 4], [16, 4], [16, 13]);
  const walked = await imported(
    new SimulatedFloor({ noiseDb: 6 })
      .stand('calibration', GRID, 5)
      .walk('T', 'test', round)
      .tables(),
  );
  const { floors } = walked.campaign;
  walked.campaign.floors = withFloorChanged(floors, floors[0].id, { outline });
  const walk = { ...walked.recordings.at(-1), motion: undefined };
  const states = statesOf(walked, trackingSiteOf(walked), walk);
  const positions = positionsOf([...states, ...states.map(({ smoothed }) => smoothed)]);
  expect(
    Math.max(...positions.map((position) => distanceOutsideM(outline, position))),
  ).toBeLessThan(1e-9);
  expect(coverageOf(states)).toBeGreaterThan(0.88);
});

describe('with no motion', () => {
  /** A tag circles a square site, which has nine anchors and 100 calibration points. */
  async function circling(sideM, speedMPerS, durationS) {
    const radio = new RadioWorld({ ...DEFAULT_WORLD, noiseDb: 3, sensitivityDbm: -140, loss: 0 });
    const lattice = (count, offset) =>
      range(count ** 2).map((index) =>
        [index % count, Math.floor(index / count)].map(
          (at) => (sideM * (at + offset)) / (count - 1 + 2 * offset),
        ),
      );
    const anchors = lattice(3, 0);
    const hear = (xM, yM) =>
      anchors.map(([x, y], index) => [
        `A${index}`,
        radio.packetLevelDbm(index, { xM: x, yM: y, zM: null }, { xM, yM, zM: null }),
      ]);
    const radiusM = 0.35 * sideM;
    const rows = range(0, durationS, 0.5).flatMap((timeS) => {
      const angleRad = (speedMPerS * timeS) / radiusM;
      const place = [Math.cos(angleRad), Math.sin(angleRad)].map(
        (share) => sideM / 2 + radiusM * share,
      );
      return hear(...place).map((row) => [timeS, ...place, ...row]);
    });
    const driven = await imported({
      'anchors.csv': csv(
        'anchor,x,y',
        anchors.map((place, index) => [`A${index}`, ...place]),
      ),
      'samples.csv': csv(
        'point,x,y,anchor,rssi',
        lattice(10, 0.5).flatMap((place, index) =>
          range(10).flatMap(() => hear(...place).map((row) => [`P${index}`, ...place, ...row])),
        ),
      ),
      'track.csv': csv('time,x,y,anchor,rssi', rows),
    });
    const inputs = [driven, trackingSiteOf(driven), driven.recordings.at(-1)];
    return { states: statesOf(...inputs), singleErrorM: replay(...inputs, 'blend').meanErrorM };
  }

  it.each([
    [5000, 10],
    [200, 10],
    [50, 3],
    [20, 1.3],
  ])(
    'holds a tag in its region on a site of %d m, at %d m/s',
    async (sideM, speedMPerS) => {
      const { states, singleErrorM } = await circling(sideM, speedMPerS, 120);
      expect(coverageOf(states)).toBeGreaterThan(0.88);
      // A filter that lagged the tag would err far more than single fixes do.
      expect(errorOf(states)).toBeLessThan(1.1 * singleErrorM);
    },
    30_000,
  );
});
