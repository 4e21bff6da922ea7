// Walks as calibration and as tests. The floor is simulated.
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { placeOnWalk } from '../../campaign/walks';
import { clusteredMeanInterval95 } from '../../maths/numerics/distributions';
import { mean } from '../../maths/statistics';
import { effortVerdict } from '../../present/results/survey-progress';
import { imported } from '../../testing/campaigns';
import {
  FLOOR,
  GRID,
  SURVEY_ROUTE,
  SimulatedFloor,
  TEST_ROUTE,
  randomPlaces,
  routeOf,
} from '../../testing/walks';
import { analyse } from '../analyse';
import { DEFAULT_METHOD } from '../locating/methods/method-table';
import { surveyOf } from '../locating/survey';
import { coverageOf } from '../planning/survey-coverage';
import { crossValidate } from './cross-validate';
import { effortCurve } from './effort-curve';
import { foldsOf } from './folds';
import { heldOutProcedure } from './procedures';

const HELD_OUT = { protocol: 'default', folds: 10, inSample: false };

async function defaultErrorM(floor) {
  const data = await imported(floor.tables());
  const survey = surveyOf(data);
  const { estimates } = crossValidate(
    survey,
    heldOutProcedure(survey, data.campaign),
    [DEFAULT_METHOD],
    {},
  );
  return mean(estimates.get(DEFAULT_METHOD).map(({ errorM }) => errorM));
}

it('places a moment evenly between two waypoints, and nowhere else', () => {
  const waypoints = [
    { timeMs: 1000, xM: 0, yM: 0, floorId: 'a' },
    { timeMs: 5000, xM: 8, yM: 4, floorId: 'a' },
    { timeMs: 9000, xM: 8, yM: 4, floorId: 'b' },
  ];
  expect(
    [500, 1000, 2000, 7000, 9000, 9001].map((timeMs) => placeOnWalk(waypoints, timeMs)),
  ).toEqual([
    null,
    { xM: 0, yM: 0, floorId: 'a' },
    { xM: 2, yM: 1, floorId: 'a' },
    null,
    { xM: 8, yM: 4, floorId: 'b' },
    null,
  ]);
});

it('comes within 15 % of a grid of 70 points after five minutes of walking', async () => {
  const ratios = [];
  for (const seed of [1, 2, 3]) {
    const floor = () => new SimulatedFloor({ seed }).stand('test', randomPlaces(100, seed));
    const walked = floor().walk('W', 'calibration', SURVEY_ROUTE, { maxS: 300 });
    ratios.push(
      (await defaultErrorM(walked)) /
        (await defaultErrorM(floor().stand('calibration', GRID, 100))),
    );
  }
  expect(Math.max(...ratios)).toBeLessThan(1.15);
}, 60_000);

describe('cross-validation', () => {
  // A lane takes 16.4 s, which makes 17 points.
  const lane = (yM) => routeOf([1, yM], [19, yM]);
  const walksIn = (points) => [...new Set(points.map(({ walk }) => walk?.trackId))];

  it('leaves out whole walks', async () => {
    const floor = new SimulatedFloor().stand('none', GRID.slice(0, 3));
    for (const yM of [2, 7, 13]) floor.walk(`W${yM}`, '', lane(yM));
    const { scoring, folds } = foldsOf(surveyOf(await imported(floor.tables())).points, HELD_OUT);
    expect(scoring).toBe('whole-walks');
    const walkFolds = folds.filter(({ validation }) => validation.some(({ walk }) => walk));
    expect(walkFolds.map(({ validation }) => validation.length)).toEqual([17, 17, 17]);
    for (const { training, validation } of walkFolds) {
      expect(walksIn(training)).not.toContain(walksIn(validation)[0]);
    }
  });

  it('leaves out a floor’s only walk in five stretches', async () => {
    const data = await imported(new SimulatedFloor().walk('W', '', lane(5)).tables());
    const { scoring, folds } = foldsOf(surveyOf(data).points, HELD_OUT);
    expect(scoring).toBe('walk-stretches');
    expect(folds.map(({ validation }) => validation.length)).toEqual([4, 3, 4, 3, 3, 0]);
  });

  it('takes a walk, and not each of its seconds, as one sample', () => {
    // The mean is 4, and the clusters' residuals sum to −4, 0 and 4. So the standard error is
    // √(3/2 × 32) / 6 = 1.1547, and t is 4.3027 with two degrees of freedom.
    expect(
      clusteredMeanInterval95([
        [1, 3],
        [4, 4],
        [5, 7],
      ]),
    ).toEqual([expect.closeTo(-0.968, 3), expect.closeTo(8.968, 3)]);
  });
});

it('calibrates every method from a walk, and scores a test walk with each', async () => {
  const floor = new SimulatedFloor()
    .walk('W', 'calibration', SURVEY_ROUTE.slice(0, 14))
    .walk('T', 'test', TEST_ROUTE);
  const { positioning, warnings } = analyse(await imported(floor.tables()));
  expect(warnings).toEqual([]);
  expect(positioning.points.map(({ name }) => name).slice(0, 2)).toEqual([
    'Walk T at 0.6 s',
    'Walk T at 1.6 s',
  ]);
  expect(positioning.methods.filter(({ score }) => !score)).toEqual([]);
  const errorOf = (id) => positioning.methods.find((method) => method.id === id).score.meanM;
  expect(errorOf('blend')).toBeLessThan(errorOf('wcl'));
  // The walk takes 33 s, which makes three stretches.
  expect(positioning.methods[0].score.sampleErrorsM).toHaveLength(3);
}, 30_000);

it('shows from one long walk that the default beats a guess', async () => {
  const data = await imported(
    new SimulatedFloor().walk('W', '', SURVEY_ROUTE.slice(0, 14)).tables(),
  );
  const { methods } = analyse(data).positioning;
  expect(methods.find(({ id }) => id === 'blend').tiedWith).not.toContain('centre');
}, 30_000);

describe('the progress of a survey', () => {
  it('says that surveying still helps, and later that it has stopped helping', async () => {
    const curveOf = async (places) =>
      effortCurve(
        await imported(new SimulatedFloor({ shadowingDb: 2 }).stand('', places).tables()),
      );
    // Along one wall and then the other, and five times round the same places.
    const early = await curveOf(
      GRID.filter((_, index) => index % 7 === 0).concat(GRID.filter((_, index) => index % 7 === 6)),
    );
    const late = await curveOf(range(5).flatMap(() => GRID.filter((_, index) => index % 5 === 0)));
    expect(early.stages.map(({ effortS }) => effortS)).toEqual([120, 240, 360, 480, 600]);
    expect(effortVerdict(early, null)).toContain('Surveying still helps');
    expect(effortVerdict(late, null)).toContain('More surveying has stopped helping');
    expect(effortVerdict(late, { farShare: 0.4, farM: 3 })).toContain(
      '40 % of this floor is over 3 m from the survey',
    );
    expect(await curveOf(GRID.slice(0, 9))).toBeNull();
  }, 60_000);

  it('measures how much of a floor is far from every walk', async () => {
    const floor = new SimulatedFloor()
      .walk('W', '', routeOf([0, 3], [20, 3]))
      .walk('T', 'test', routeOf([0, 12], [20, 12]));
    const data = await imported(floor.tables());
    // The walk covers the strip up to y = 6. A test walk covers nothing.
    expect(coverageOf(data, data.campaign.floors[0].id, FLOOR).farShare).toBeCloseTo(9 / 15, 1);
  });
});

it('combines the channels of a hopping walk by their mean power, as Live does', async () => {
  const data = await imported(new SimulatedFloor().walk('W', '', TEST_ROUTE).tables());
  const [walk] = data.recordings;
  const links = [1, 6].map((channel) => ({ ...walk.links[0], channel }));
  const columns = { link: [0, 1], level: [-50, -70], timeMs: [100, 200] };
  const [point] = surveyOf({
    ...data,
    recordings: [{ ...walk, links }],
    readings: new Map([[walk.id, columns]]),
  }).points;
  // The mean of 10 nW and 0.1 nW is 5.05 nW.
  expect(point.fingerprint.levelsDbm[0]).toBeCloseTo(-52.967, 3);
});
