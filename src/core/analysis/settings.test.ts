import { cross, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { csv, imported, importedAsIs, scoreOf, surveyTables } from '../testing/campaigns';
import { analyse } from './analyse';
import { nearestNeighbours } from './locating/methods/nearest-neighbours';
import { sweep } from './scoring/sweep';
import { changedSettings, withNamedSettings } from './settings';

const set = (data, texts) => ({ ...data, campaign: withNamedSettings(data.campaign, texts).value });
const survey = await imported(
  surveyTables({
    places: cross(range(1, 10, 2), range(1, 9, 2)),
    roleOf: (index) => (index % 4 === 1 ? 'test' : 'calibration'),
    extraDb: (anchor, index) => ((index * 7 + anchor.charCodeAt(0) * 3) % 5) - 2,
  }),
);

it('gives back the settings that were changed, by the names that set them', () => {
  const texts = { protocol: 'k-folds', folds: '4', 'wcl-power.g': 'fitted', 'landmarc.k': '2' };
  expect(changedSettings(set(survey, texts).campaign)).toEqual(texts);
});

it.each([
  [{ k: '3' }, /no setting “k”.*landmarc\.k/],
  [{ 'landmarc.k': '2.5' }, /a whole number from 1/],
  [{ statistic: 'mode' }, /mean, mean-power, median, strongest/],
])('refuses %o', (texts, message) => {
  expect(withNamedSettings(survey.campaign, texts).problem.message).toMatch(message);
});

describe('a link’s level, against NumPy', async () => {
  const rows = [-60, -62, -62, -70, -55, -81].map((level) => ['P', 1, 1, 'A', level]);
  const data = await importedAsIs({
    'samples.csv': csv('point,x,y,anchor,rssi', [...rows, ['Q', 2, 2, 'A', -70]]),
  });

  it.each([
    ['mean', -65],
    ['mean-power', -60.352584],
    ['median', -62],
    ['strongest', -55],
  ])('is the %s', (statistic, levelDbm) => {
    expect(scoreOf(set(data, { statistic }), 'centre').estimates[0].levelsDbm[0]).toBeCloseTo(
      levelDbm,
      5,
    );
  });
});

it.each([
  ['default', 'test-points', 5],
  ['leave-one-out', 'leave-one-out', 20],
  ['k-folds', 'k-folds', 20],
  ['spatial-blocks', 'spatial-blocks', 20],
])('holds points out by the protocol %s', (protocol, scoring, count) => {
  const { heldOut, methods } = analyse(
    set(survey, { protocol, folds: '4', 'landmarc.k': '1' }),
  ).positioning;
  const { errorsM } = methods.find(({ id }) => id === 'landmarc').score;
  expect([heldOut.scoring, errorsM.length]).toEqual([scoring, count]);
  // The points are 2 m apart, so a smaller error would mean that one had been learned.
  expect(Math.min(...errorsM)).toBeGreaterThanOrEqual(2);
});

describe('a sweep', () => {
  it('gives at each value the error that the setting gives', () => {
    for (const { value, meanM } of sweep(survey, nearestNeighbours, 'k').steps.slice(0, 3)) {
      const varied = set(survey, { 'nearest-neighbours.k': String(value) });
      expect(meanM).toBeCloseTo(scoreOf(varied, 'nearest-neighbours').meanErrorM, 9);
    }
  });

  it('ends at the error with all the anchors', () => {
    const { steps } = sweep(survey, nearestNeighbours, 'anchors');
    expect(steps.map(({ value }) => value)).toEqual([1, 2, 3, 4]);
    expect(steps[3].meanM).toBeCloseTo(scoreOf(survey, 'nearest-neighbours').meanErrorM, 9);
    expect(steps[0].meanM).toBeGreaterThan(steps[3].meanM);
  });

  it('ends there too among more anchors than it has steps', async () => {
    const anchors = Object.fromEntries(
      Array.from({ length: 20 }, (_, index) => [`A${index}`, [index, -1]]),
    );
    const { steps } = sweep(
      await imported(surveyTables({ anchors })),
      nearestNeighbours,
      'anchors',
    );
    expect([steps.length, steps.at(-1).value]).toEqual([8, 20]);
  });
});
