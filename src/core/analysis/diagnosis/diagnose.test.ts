import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../maths/numerics/random';
import {
  csv,
  example,
  imported,
  importedAsIs,
  warningsOf,
  withCampaign,
} from '../../testing/campaigns';
import { ROOM, simulatedSurvey } from '../../testing/worlds';
import { surveyOf } from '../locating/survey';
import { diagnoseSurvey } from './diagnose';

const faultsOf = async (options) =>
  diagnoseSurvey(surveyOf(await imported(simulatedSurvey(options))));
const kindsOf = async (options) => (await faultsOf(options)).map(({ kind }) => kind);
const noise = seededRandom(1);

describe.each([1, 2, 3])('in simulated survey %i', (seed) => {
  it('finds nothing while it is sound', async () => expect(await kindsOf({ seed })).toEqual([]));

  it.each([
    ['misplaced-anchor', { stated: (positions) => positions.with(1, [4, 5]) }],
    ['misplaced-anchor', { stated: (positions) => positions.with(1, [120, 0]) }],
    [
      'swapped-anchors',
      { stated: (positions) => positions.with(0, positions[2]).with(2, positions[0]) },
    ],
    ['transposed-coordinates', { stated: (positions) => positions.map(([x, y]) => [y, x]) }],
    ['mirrored-coordinates', { stated: (positions) => positions.map(([x, y]) => [x, 7 - y]) }],
    ['mirrored-coordinates', { stated: (positions) => positions.map(([x, y]) => [-x, y]) }],
    ['uninformative-levels', { levelOf: () => -70 + 10 * noise() }],
    ['uninformative-levels', { levelOf: () => -70 }],
    ['implausible-exponent', { world: { exponent: 8 } }],
    ['implausible-exponent', { world: { exponent: 0.4, shadowingDb: 0.5 } }],
    ['floor-levels', { levelOf: (level) => Math.max(level, -62) }],
    ['ceiling-levels', { levelOf: (level) => Math.min(level, -50) }],
    ['outside-hull', { anchors: ROOM.map(([x, y]) => [x / 2, y]) }],
  ])('finds %s once it is planted, and nothing else', async (kind, fault) => {
    expect(await kindsOf({ seed, ...fault })).toEqual([kind]);
  });
});

it('says where a misplaced anchor seems to be, and finds two faults at once', async () => {
  const stated = (positions) =>
    positions.with(1, [3, 6]).with(0, positions[2]).with(2, positions[0]);
  const [swap, move] = await faultsOf({ stated, world: { shadowingDb: 0 } });
  expect(swap.message).toMatch(/^A0 and A2 /);
  expect(move.message).toMatch(/^A1.* near \((11\.\d|12\.\d), −?0\.\d\)/);
});

it('says that a gain cannot explain an exponent of 0.7 beside 3.0', async () => {
  const levelOf = (level, anchor) => (anchor === 1 ? -40 + ((level + 40) * 0.7) / 3 : level);
  for (const anchors of [ROOM.slice(0, 2), ROOM]) {
    const faults = await faultsOf({ anchors, levelOf, world: { exponent: 3, shadowingDb: 1 } });
    expect(faults.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^A1.* 0\.7 .*a gain cannot explain/),
    ]);
  }
});

it('warns of coordinates in centimetres, and of a pinned exponent that the points refute', async () => {
  const data = await imported(simulatedSurvey());
  const kindsWith = (change) =>
    diagnoseSurvey(surveyOf(withCampaign(data, change))).map(({ kind }) => kind);
  const { anchors, points } = data.campaign;
  const inCm = (items) => items.map((item) => ({ ...item, xM: 100 * item.xM, yM: 100 * item.yM }));
  const pinned = (pinnedExponent) => ({
    anchors: anchors.map((anchor) => ({ ...anchor, pinnedExponent })),
  });
  expect(kindsWith({ anchors: inCm(anchors), points: inCm(points) })).toEqual([
    'implausible-reference',
  ]);
  expect([kindsWith(pinned(3.7)), kindsWith(pinned(2.4))]).toEqual([['pin-misfit'], []]);
});

it('raises a false alarm in at most one of twenty sound surveys', async () => {
  const kinds = await Promise.all(range(60).map((seed) => kindsOf({ seed: 100 + seed })));
  expect(kinds.filter((found) => found.length > 0).length).toBeLessThanOrEqual(3);
});

it('names both mistakes where the thesis’s square layout makes them equivalent', async () => {
  const data = await example('thesis-indoor');
  const anchors = data.campaign.anchors.map((anchor) => ({
    ...anchor,
    xM: anchor.yM,
    yM: anchor.xM,
  }));
  expect(warningsOf(withCampaign(data, { anchors }))).toEqual([
    'transposed-coordinates',
    'swapped-anchors',
  ]);
});

it.each([
  ['uninformative-levels', (metres) => -60 + 3 * Math.sin(5 * metres)],
  ['implausible-exponent', (metres) => -20 - 90 * Math.log10(metres)],
  ['floor-levels', (metres) => Math.max(-62, -40 - 25 * Math.log10(metres))],
  ['ceiling-levels', (metres) => Math.min(-22, -5 - 30 * Math.log10(metres))],
])('finds %s in a ranging campaign', async (kind, levelAt) => {
  const rows = range(12).map((step) => [step + 1, levelAt(step + 1)]);
  expect(warningsOf(await importedAsIs({ 'r.csv': csv('distance,rssi', rows) }))).toEqual([kind]);
});
