import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import {
  PLACES,
  SQUARE,
  csv,
  imported,
  scoreOf,
  surveyTables,
  warningsOf,
  withAnalysis,
  withCampaign,
} from '../../testing/campaigns';
import { analyse } from '../analyse';
import { METHODS } from '../locating/methods/method-table';

const survey = (options?) => imported(surveyTables(options));
const ripple = (anchor, point) => 3 * Math.sin(7 * point + anchor.charCodeAt(0));
const positionsOf = (data) => scoreOf(data).estimates.map(({ position }) => position);
const near = ({ xM, yM }) => ({ xM: expect.closeTo(xM, 5), yM: expect.closeTo(yM, 5) });
const fixesOf = (data) =>
  Object.fromEntries(
    analyse(data).positioning.methods.map(({ id, estimates }) => [
      id,
      estimates.map(({ fix }) => fix),
    ]),
  );

describe('calibration', () => {
  it('recovers the anchors’ gains', async () => {
    const gains = { A: 4, B: -4, C: 2, D: -2 };
    const { models } = scoreOf(await survey({ extraDb: (anchor) => gains[anchor] }));
    expect(models.map(({ referenceDbm }) => referenceDbm)).toEqual(
      [-36, -44, -38, -42].map((value) => expect.closeTo(value)),
    );
    expect(models[0].exponent).toBeCloseTo(2.5);
  });

  it('falls back on least squares in the thesis’s steps when no point is near 1 m', async () => {
    expect(scoreOf(await survey(), 'thesis').models[0]).toMatchObject({
      referenceDbm: expect.closeTo(-40),
      referenceSource: 'fitted',
      exponentSource: 'fitted',
    });
  });

  it('does not change when one point’s packets are repeated ten times', async () => {
    const once = await survey({ extraDb: ripple });
    const repeated = await survey({
      extraDb: ripple,
      packetsOf: (point) => (point === 2 ? 10 : 1),
    });
    const blendPositionsOf = (data) =>
      scoreOf(data, 'blend').estimates.map(({ position }) => position);
    expect(positionsOf(repeated)).toEqual(positionsOf(once).map(near));
    expect(blendPositionsOf(repeated)).toEqual(blendPositionsOf(once).map(near));
    expect(scoreOf(repeated).models[0].exponent).toBeCloseTo(scoreOf(once).models[0].exponent, 9);
  });

  it('uses 3.55 m for heights of 0.3 and 2.2 m that are 3 m apart', async () => {
    const data = await imported({
      'anchors.csv': 'anchor,x,y,z,exponent\nA,0,0,2.2,2',
      'samples.csv': 'point,x,y,z,anchor,rssi\nP,3,0,0.3,A,-60',
    });
    expect(scoreOf(data).models[0].referenceDbm).toBeCloseTo(-60 + 20 * Math.log10(3.551), 2);
  });

  it('gives a position and a region with no calibration, and says what that costs', async () => {
    const data = await survey({ roleOf: () => 'test' });
    const { estimates, meanErrorM } = scoreOf(data, 'blend');
    expect(warningsOf(data)).toEqual(['no-calibration']);
    expect(estimates.map(({ inRegion }) => inRegion)).toEqual(Array(6).fill(true));
    expect(meanErrorM).toBeLessThan(scoreOf(data, 'centre').meanErrorM / 2);
  });

  it('assumes an exponent when one calibration point gives none, and says so', async () => {
    const data = await survey({ roleOf: (point) => (point === 0 ? 'calibration' : 'test') });
    expect(warningsOf(data)).toEqual(['assumed-exponent']);
  });

  it('fits an exponent per anchor on request', async () => {
    const steeper = (anchor, point) =>
      anchor === 'A' ? -10 * Math.log10(Math.hypot(...PLACES[point])) : 0;
    const { models } = scoreOf(
      withAnalysis(await survey({ extraDb: steeper }), { exponents: 'per-anchor' }),
    );
    expect(models.map(({ exponent }) => exponent)).toEqual(
      [3.5, 2.5, 2.5, 2.5].map((value) => expect.closeTo(value)),
    );
  });
});

describe('holding out', () => {
  const withPointMoved = (data, movedIndex) =>
    withCampaign(data, {
      points: data.campaign.points.map((point, index) =>
        index === movedIndex ? { ...point, xM: 9, yM: 1 } : point,
      ),
    });

  it('never lets a point’s true position reach its own estimate', async () => {
    const data = await survey({ extraDb: ripple });
    const thirdPointFixes = (variant) =>
      Object.entries(fixesOf(variant))
        .map(([id, fixes]) => [id, fixes[2]])
        .sort();
    expect(thirdPointFixes(withPointMoved(data, 2))).toEqual(thirdPointFixes(data));
    expect(positionsOf(withPointMoved(data, 2))[1]).not.toEqual(positionsOf(data)[1]);
  });

  it('changes no estimate when the test points’ positions are changed or withheld', async () => {
    const data = await survey({
      extraDb: ripple,
      roleOf: (point) => (point < 4 ? 'calibration' : 'test'),
    });
    expect(scoreOf(data).estimates.map(({ name }) => name)).toEqual(['P4', 'P5']);
    const withTestPointsAt = (position) =>
      withCampaign(data, {
        points: data.campaign.points.map((point) =>
          point.role === 'test' ? { ...point, ...position } : point,
        ),
      });
    expect(Object.keys(fixesOf(data))).toHaveLength(
      METHODS.filter(({ forNetworks }) => !forNetworks).length,
    );
    expect(fixesOf(withTestPointsAt({ xM: 90, yM: -40 }))).toEqual(fixesOf(data));
    expect(fixesOf(withTestPointsAt({ xM: null, yM: null }))).toEqual(fixesOf(data));
  });

  it('ranks the methods on the calibration points when no test point has a position', async () => {
    const data = await survey({
      extraDb: ripple,
      roleOf: (point) => (point < 5 ? 'calibration' : 'test'),
    });
    Object.assign(data.campaign.points[5], { xM: null, yM: null });
    const scored = scoreOf(data, 'blend', analyse(data, { alwaysScore: true }).positioning);
    expect([scored.scoring, scored.score.errorsM.length]).toEqual(['leave-one-out', 5]);
    expect(scored.estimates[5].position).toEqual(scoreOf(data, 'blend').estimates[0].position);
  });

  it('uses spatial blocks above 50 points, and locates them all', async () => {
    const places = range(64).map((index) => [1 + (index % 8), 1 + Math.floor(index / 8)]);
    const { scoring, score } = scoreOf(await survey({ places }));
    expect([scoring, score.errorsM.length]).toEqual(['spatial-blocks', 64]);
  });
});

describe('locating', () => {
  it('gives identical results after an anchor is switched off and on', async () => {
    const data = await survey({ extraDb: ripple });
    const switched = (variant, enabled) =>
      withCampaign(variant, {
        anchors: variant.campaign.anchors.map((anchor) =>
          anchor.name === 'B' ? { ...anchor, enabled } : anchor,
        ),
      });
    const before = analyse(data);
    const off = switched(data, false);
    expect(scoreOf(off).estimates[0].rangesM).toHaveLength(3);
    expect(analyse(switched(off, true))).toEqual(before);
  });

  it('locates from the three anchors that heard a point', async () => {
    const data = await survey({
      extraDb: (anchor, point) => (anchor === 'C' && point === 2 ? null : 0),
    });
    // From the centre the three are equally far, so each has the same weight.
    expect(positionsOf(data)[2]).toEqual(near({ xM: 10 / 3, yM: 10 / 3 }));
    expect(scoreOf(data, 'trilateration').estimates[2].errorM).toBeLessThan(0.001);
    expect(scoreOf(data, 'blend').estimates[2].errorM).toBeLessThan(1);
  });

  it('keeps a point that nothing heard, and says why it has no position', async () => {
    const data = await survey({ extraDb: (_, point) => (point === 1 ? null : 0) });
    expect(scoreOf(data).estimates[1]).toMatchObject({ name: 'P1', position: null, errorM: null });
    expect(warningsOf(data)).toEqual(['not-located']);
  });

  it('locates a point whose position is to be found', async () => {
    const tables = surveyTables();
    tables['samples.csv'] += Object.keys(SQUARE)
      .map((anchor) => `\nU,,,,,${anchor},-61`)
      .join('');
    expect(scoreOf(await imported(tables)).estimates.at(-1)).toMatchObject({
      position: near({ xM: 5, yM: 5 }),
      errorM: null,
    });
  });

  it('gives the same answer, moved, for a layout in map coordinates', async () => {
    const shift = ([x, y]) => [x - 4565919, y + 16141672];
    const anchors = Object.fromEntries(
      Object.entries(SQUARE).map(([name, position]) => [name, shift(position)]),
    );
    const far = await survey({ anchors, places: PLACES.map(shift), extraDb: ripple });
    const localFixes = fixesOf(await survey({ extraDb: ripple }));
    const farFixes = fixesOf(far);
    for (const [id, fixes] of Object.entries(localFixes)) {
      const moved = fixes.map(({ value: { position } }) => ({
        xM: expect.closeTo(position.xM - 4565919, 3),
        yM: expect.closeTo(position.yM + 16141672, 3),
      }));
      expect(
        farFixes[id].map(({ value }) => value.position),
        id,
      ).toEqual(moved);
    }
    expect(warningsOf(far)).toEqual([]);
  });

  it('averages the first packets in file order', async () => {
    const rows = [-50, -52, -70, -72].map((level) => ['P', 1, 1, 'A', level]);
    const data = await imported({
      'a.csv': 'anchor,x,y\nA,0,0',
      's.csv': csv('point,x,y,anchor,rssi', rows),
    });
    const levelOver = (firstPackets) =>
      scoreOf(withAnalysis(data, { firstPackets })).estimates[0].levelsDbm[0];
    expect([1, 2, 100, null].map(levelOver)).toEqual([-50, -51, -61, -61]);
  });
});

it.each([
  ['collinear-anchors', { A: [0, 0], B: [5, 0], C: [10, 0] }],
  ['degrees', { A: [49.877, 8.654], B: [49.8773, 8.654], C: [49.877, 8.6542] }],
  ['coincident-anchors', { A: [0, 0], B: [0, 0], C: [0, 10] }],
  ['too-few-anchors', { A: [0, 0], B: [10, 0] }],
])('warns of %s, and stays finite', async (kind, anchors) => {
  const data = await survey({ anchors });
  expect(warningsOf(data)).toContain(kind);
  expect(scoreOf(data).meanErrorM).toBeGreaterThan(0);
});

describe('ranking', () => {
  it('charges a method the error of guessing the centre where it has no fix', async () => {
    const data = await survey({
      extraDb: (anchor, point) => (point === 0 && anchor > 'B' ? null : 0),
    });
    const { notLocated, score } = scoreOf(data, 'trilateration');
    expect(notLocated).toBe(1);
    expect(score.meanM).toBeCloseTo(Math.hypot(3, 2) / 6, 3);
    expect(warningsOf(data)).toEqual(['few-anchors-heard']);
  });

  it('orders the methods, and says which cannot be told apart', async () => {
    const { methods } = analyse(await survey({ extraDb: ripple })).positioning;
    const errors = methods.map(({ score }) => score.meanM);
    expect(errors).toEqual(errors.toSorted((a, b) => a - b));
    const { tiedWith } = methods.find(({ id }) => id === 'centre');
    expect(tiedWith).toContain('centroid');
    const exact = await survey({ places: [...PLACES, [9, 4], [4, 1]] });
    expect(scoreOf(exact, 'centre').tiedWith).not.toContain('trilateration');
  });

  it('names an anchor that heard nothing, and takes that are shorter than asked for', async () => {
    const data = await survey({ extraDb: (anchor) => (anchor === 'D' ? null : 0) });
    expect(warningsOf(withAnalysis(data, { firstPackets: 10 }))).toEqual([
      'silent-anchors',
      'few-packets',
    ]);
  });
});
