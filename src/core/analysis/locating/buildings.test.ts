// Sites with anchors of unknown place, several floors, rooms, or ground that lies far apart.
import { describe, expect, it } from 'vitest';
import { simulatedHouse } from '../../campaign/house-template';
import { simulatedSurvey } from '../../field/simulation/simulated-survey';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { building } from '../../testing/buildings';
import { IDENTITY, imported, scoreOf, withCampaign } from '../../testing/campaigns';
import { analyse } from '../analyse';
import { estimateAnchorPlaces } from '../diagnosis/anchor-places';
import { calibratedSite } from './calibrated-site';
import { sorensenSearchOf } from './fingerprinting/sorensen-search';
import { surveyOf, trainingPointsOf } from './survey';

const all = () => true;
const TWO_FLOORS = [
  [1, 0, 60],
  [2, 0, 60],
];

async function analysed(options) {
  const data = await imported(building(options));
  const { positioning, warnings } = analyse(data);
  const of = (id) => scoreOf(data, id, positioning);
  return { data, of, warnings, kinds: warnings.map(({ kind }) => kind) };
}

it('measures the Sørensen distance as SciPy’s braycurtis does', async () => {
  const data = await imported({
    's.csv':
      'point,role,x,y,A,B,C\nP,calibration,0,0,-45,-70,\nQ,calibration,9,0,,-60,-52\nT,test,1,0,-50,,-80',
  });
  const survey = surveyOf(data);
  const site = calibratedSite(survey, data.campaign, trainingPointsOf(survey.points));
  const neighbours = sorensenSearchOf(site).nearest(survey.points[2].fingerprint);
  // braycurtis of (1 + level / 105) ** e, with 0 for silence.
  expect(neighbours.map(({ distance }) => distance)).toEqual([
    expect.closeTo(0.2528401, 6),
    expect.closeTo(0.9098263, 6),
  ]);
});

describe('with no anchor’s position', () => {
  it('gives floors, and a region that holds', async () => {
    const { of, kinds } = await analysed({ blocks: TWO_FLOORS });
    const { meanM, floorHitRate, coverage } = of('blend').score;
    expect(meanM).toBeLessThan(of('centre').meanErrorM / 5);
    expect(floorHitRate).toBeGreaterThan(0.95);
    expect(coverage).toBeGreaterThan(0.9);
    expect(of('radio-map').notLocated).toBe(0);
    expect(of('wcl').cannotRun.message).toContain('anchors’ positions');
    expect(kinds).toEqual([]);
  });

  it('allows for a device that reads 6 dB low', async () => {
    const { of } = await analysed({ testOffsetDb: -6 });
    expect(of('blend').meanErrorM).toBeLessThan(0.9 * of('sorensen').meanErrorM);
  });

  it('says so of a scan that shares no anchor with the survey', async () => {
    const files = building({ tests: 3 });
    files['samples.csv'] += '\nFar,test,1,5,5,Stranger,-60';
    const data = await imported(files);
    const { positioning, warnings } = analyse(data);
    expect(scoreOf(data, 'blend', positioning).estimates.at(-1).problem.kind).toBe(
      'no-common-anchor',
    );
    expect(warnings.find(({ kind }) => kind === 'no-common-anchor').message).toContain('Far');
  });

  it('estimates where the anchors are, with a radius that holds', async () => {
    const options = { blocks: TWO_FLOORS, anchors: 20, tests: 0 };
    const places = estimateAnchorPlaces(surveyOf(await imported(building(options))));
    const { anchors } = (await imported(building({ ...options, isPlaced: all }))).campaign;
    const errorsM = places.map(({ position }, index) => planDistanceM(position, anchors[index]));
    expect(places.map(({ floorId }) => floorId)).toEqual(anchors.map(({ floorId }) => floorId));
    expect(mean(errorsM)).toBeLessThan(4);
    expect(
      mean(places.map(({ radiusM }, index) => Number(errorsM[index] <= radiusM))),
    ).toBeGreaterThan(0.85);
  });
});

it.each([
  ['no', () => false],
  ['some', (index) => index % 2 === 0],
  ['all', all],
])(
  'changes no estimate if test points’ places are withheld, with %s anchors placed',
  async (_, isPlaced) => {
    const blocks = [
      [1, 0, 30],
      [2, 0, 30],
    ];
    const data = await imported(
      building({ blocks, anchors: 6, calibration: 20, tests: 8, isPlaced }),
    );
    const points = data.campaign.points.map((point) =>
      point.role === 'test' ? { ...point, xM: null, yM: null, floorId: null } : point,
    );
    const fixesOf = (campaignData) =>
      Object.fromEntries(
        analyse(campaignData).positioning.methods.map(({ id, estimates }) => [
          id,
          estimates.map(
            ({ fix }) =>
              fix.ok && [fix.value.position, fix.value.floorId, fix.value.region?.areaM2],
          ),
        ]),
      );
    const fixes = fixesOf(data);
    expect(fixes.blend.filter(Boolean)).toHaveLength(16);
    expect(fixesOf(withCampaign(data, { points }))).toEqual(fixes);
  },
);

describe('ground that lies far apart', () => {
  const room = { anchors: 5, calibration: 25, tests: 50, isPlaced: all, sensitivityDbm: -149 };

  it('keeps the region between two rooms a kilometre apart', async () => {
    const blocks = [
      [1, 0, 20],
      [1, 1000, 20],
    ];
    const { of, kinds } = await analysed({ ...room, blocks });
    expect(of('blend').meanErrorM).toBeLessThan(3.5);
    expect(of('blend').score.coverage).toBeGreaterThan(0.9);
    expect(kinds).toEqual([]);
  });

  it('is as accurate with a silent anchor a kilometre off', async () => {
    const files = building({ ...room, blocks: [[1, 0, 20]] });
    const alone = scoreOf(await imported(files), 'blend');
    files['anchors.csv'] += '\nFar,1,1000,0';
    const withFar = scoreOf(await imported(files), 'blend');
    expect(withFar.meanErrorM).toBeCloseTo(alone.meanErrorM, 6);
    expect(withFar.score.coverage).toBeGreaterThan(0.9);
  });

  it('cuts a site with many placed anchors into tiles, and loses no accuracy', async () => {
    const { of } = await analysed({
      blocks: [[1, 0, 90]],
      anchors: 80,
      calibration: 80,
      isPlaced: all,
    });
    expect(of('blend').meanErrorM).toBeLessThan(1.1 * of('maximum-likelihood').meanErrorM);
    expect(of('blend').score.coverage).toBeGreaterThan(0.85);
  });
});

describe('floors', () => {
  const options = {
    blocks: TWO_FLOORS.map(([floor]) => [floor, 0, 20]),
    anchors: 6,
    calibration: 15,
    tests: 20,
  };
  const withoutUpperSurvey = (files) => ({
    ...files,
    'samples.csv': files['samples.csv'].replace(/\nP\d+,calibration,2,.*/g, ''),
  });

  it('finds a floor with no calibration by its anchors, and warns of it', async () => {
    const data = await imported(withoutUpperSurvey(building({ ...options, isPlaced: all })));
    const { positioning, warnings } = analyse(data);
    expect(scoreOf(data, 'blend', positioning).score.floorHitRate).toBeGreaterThan(0.85);
    expect(warnings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(
        /Floor 2 has no calibration points, so positions there rest on an assumed/,
      ),
    );
  });

  it('warns that a floor with nothing known cannot be found', async () => {
    const { warnings } = analyse(await imported(withoutUpperSurvey(building(options))));
    expect(warnings.map(({ message }) => message)).toContainEqual(
      expect.stringMatching(/Floor 2 has no calibration points, so a tag there is put on another/),
    );
  });

  it('names an anchor that is stated to be on the wrong floor', async () => {
    const files = building({ ...options, isPlaced: all, sensitivityDbm: -100 });
    files['anchors.csv'] = files['anchors.csv'].replace('A0,1,', 'A0,2,');
    const { warnings } = analyse(await imported(files));
    expect(warnings).toMatchObject([
      { kind: 'wrong-floor', cures: [{ label: 'Move A0 to Floor 1' }] },
    ]);
  });
});

it('names the room in the simulated house, with a probability for each', () => {
  const house = simulatedHouse('House', IDENTITY);
  const points = house.points.map((point, index) => ({
    ...point,
    role: index % 4 ? 'calibration' : 'test',
  }));
  const campaign = { ...house, points };
  let takeCount = 0;
  const identify = () => ({ id: `take${takeCount++}`, nowMs: takeCount });
  const recordings = simulatedSurvey({ campaign, recordings: [] }, identify);
  const { score, estimates } = scoreOf({ campaign, recordings, readings: new Map() }, 'blend');
  expect(score.floorHitRate).toBe(1);
  expect(score.roomHitRate).toBeGreaterThan(0.8);
  for (const { rooms, roomId, floorProbability } of estimates) {
    expect(rooms[0].roomId).toBe(roomId);
    expect(rooms.reduce((total, { probability }) => total + probability, 0)).toBeCloseTo(
      floorProbability,
    );
  }
});
