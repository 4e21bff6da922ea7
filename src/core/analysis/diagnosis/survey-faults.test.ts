import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { newAnchor } from '../../campaign/campaign';
import { patchById } from '../../common/collections';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { example, imported, unpinned, withCampaign } from '../../testing/campaigns';
import { ROOM, simulatedSurvey } from '../../testing/worlds';
import { fingerprintFrom } from '../locating/fingerprint';
import { surveyOf } from '../locating/survey';
import { applyCure } from './cures';
import { diagnoseSurvey } from './diagnose';
import { surveyFaults } from './survey-faults';

const ANCHORS = [...ROOM, [0, 3.5], [12, 3.5], [3, 7], [9, 0]];
const warningsOf = (data) => diagnoseSurvey(surveyOf(data));
const kindsOf = (data) => warningsOf(data).map(({ kind }) => kind);
const survey = (options = {}) => imported(simulatedSurvey({ anchors: ANCHORS, ...options }));
const cured = (data, cure) => withCampaign(data, applyCure(data.campaign, cure));
const fromTheLeft = ({ campaign }) => campaign.points.toSorted((a, b) => a.xM - b.xM);
const retyped = (data, { id }, place) =>
  withCampaign(data, { points: patchById(data.campaign.points, id, place) });

/** Exchanges two anchors' places without the code under test. */
function swapped(data, first, second) {
  const { anchors } = data.campaign;
  const at = (index, { xM, yM }) => ({ ...anchors[index], xM, yM });
  return withCampaign(data, {
    anchors: anchors
      .with(first, at(first, anchors[second]))
      .with(second, at(second, anchors[first])),
  });
}

describe.each([1, 2, 3])('in simulated survey %i', (seed) => {
  it('names a point that lost a digit, says where it was, and offers to switch it off', async () => {
    const sound = await survey({ seed });
    const point = fromTheLeft(sound).at(-1);
    const data = retyped(sound, point, { xM: point.xM - 10 });
    const [warning, ...others] = warningsOf(data);
    expect(others).toEqual([]);
    expect(warning).toMatchObject({ kind: 'misplaced-point', misplaced: { id: point.id } });
    const [, name, xM, yM] = /^(\w+)’s .* near \((.*), (.*)\)/.exec(
      warning.message.replaceAll('−', '-'),
    );
    expect(name).toBe(point.name);
    expect(Math.hypot(xM - point.xM, yM - point.yM)).toBeLessThan(2);
    expect(kindsOf(cured(data, warning.cures[0]))).toEqual([]);
  });

  it('finds two swaps and two mistyped points together, one of them far outside', async () => {
    const sound = await survey({ seed });
    const [left, right] = [0, -1].map((index) => fromTheLeft(sound).at(index));
    const mistyped = retyped(retyped(sound, left, { xM: left.xM + 10 }), right, {
      xM: 10 * right.xM,
    });
    const warnings = warningsOf(swapped(swapped(mistyped, 0, 2), 1, 3));
    expect(warnings.map(({ cures }) => cures[0].label).sort()).toEqual(
      [
        'Swap A0 and A2',
        'Swap A1 and A3',
        `Switch ${left.name} off`,
        `Switch ${right.name} off`,
      ].sort(),
    );
  });

  it('calls one wild level a reading, and not a misplaced point', async () => {
    let row = 0;
    const levelOf = (level) => (row++ === 4 * ANCHORS.length + 2 ? level - 40 : level);
    expect(warningsOf(await survey({ seed, levelOf }))).toMatchObject([
      { kind: 'outlying-reading', message: expect.stringMatching(/^A2’s level at P4 is /) },
    ]);
  });
});

it('still finds a fault in the levels beside a wrong layout', async () => {
  const levelOf = (level, anchor) => (anchor === 5 ? -40 + ((level + 40) * 0.7) / 3 : level);
  const data = await survey({ levelOf, world: { exponent: 3, shadowingDb: 1 } });
  expect(kindsOf(swapped(data, 0, 2))).toEqual(['swapped-anchors', 'exponent-differs']);
});

it('calls R1 and R4 swapped in the unpinned thesis data, and puts them back', async () => {
  const sound = unpinned(await example('thesis-indoor'));
  const data = swapped(sound, 0, 3);
  const warnings = warningsOf(data);
  expect(warnings).toMatchObject([
    { kind: 'swapped-anchors', cures: [{ label: 'Swap R1 and R4' }] },
  ]);
  expect(applyCure(data.campaign, warnings[0].cures[0])).toEqual(sound.campaign);
});

it.each([
  ['Exchange the anchors’ x and y', ([x, y]) => [y, x]],
  ['Change the anchors’ y to 7 − y', ([x, y]) => [x, 7 - y]],
  ['Change the anchors’ x to −x', ([x, y]) => [-x, y]],
])('restores the layout with “%s”', async (label, mistake) => {
  const data = await survey({ stated: (positions) => positions.map(mistake) });
  const [{ cures }] = warningsOf(data);
  expect(cures[0].label).toBe(label);
  const { anchors } = applyCure(data.campaign, cures[0]);
  expect(anchors.map(({ xM, yM }) => [xM, yM])).toEqual(ANCHORS);
});

it('can exchange x and y in the points instead', async () => {
  const sound = await survey();
  const points = sound.campaign.points.map((point) => ({ ...point, xM: point.yM, yM: point.xM }));
  const data = withCampaign(sound, { points });
  expect(applyCure(data.campaign, warningsOf(data)[0].cures[1])).toEqual(sound.campaign);
});

it('quotes every implausible pin, and removes only those', async () => {
  const sound = await example('thesis-indoor');
  const pins = [{ pinnedExponent: 0.3 }, { pinnedExponent: 9 }, { pinnedReferenceDbm: 25 }, {}];
  const anchors = sound.campaign.anchors.map((anchor, index) => ({ ...anchor, ...pins[index] }));
  const data = withCampaign(sound, { anchors });
  const [exponents, level] = warningsOf(data);
  expect(exponents.message).toContain('pinned to 0.3 for R1 and 9 for R2');
  expect(level).toMatchObject({
    kind: 'implausible-reference',
    message: expect.stringContaining('+25 dBm for R3'),
  });
  const unpinnedLevels = applyCure(data.campaign, level.cures[0]).anchors;
  expect(unpinnedLevels.map((anchor) => anchor.pinnedReferenceDbm)).toEqual([-43, -46, null, -42]);
});

it('blames nothing among 250 anchors that each heard a dozen points', () => {
  const random = seededRandom(1);
  const somewhere = () => ({ xM: 100 * random(), yM: 100 * random(), zM: null });
  const anchors = range(250).map((index) => newAnchor(`a${index}`, `A${index}`, somewhere()));
  const points = range(150).map(() => {
    const position = somewhere();
    const levelsDbm = anchors.map(({ xM, yM }) => {
      const distanceM = Math.hypot(xM - position.xM, yM - position.yM);
      return distanceM < 17 ? -40 - 25 * Math.log10(distanceM) + 4 * gaussian(random) : null;
    });
    return { position, groupId: 'g1', fingerprint: fingerprintFrom(levelsDbm.entries()) };
  });
  expect(surveyFaults(anchors, points)).toMatchObject({ layout: { faults: [] }, pointFaults: [] });
});
