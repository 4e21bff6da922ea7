import { expect, it } from 'vitest';
import { imported } from '../../testing/campaigns';
import { simulatedSurvey } from '../../testing/worlds';
import { analyse } from '../analyse';
import { METHODS, locatorOf } from '../locating/methods/method-table';
import { surveyOf, targetOf } from '../locating/survey';
import { crossValidate } from './cross-validate';
import { foldsOf } from './folds';
import { heldOutProcedure } from './procedures';

it('gives the same fixes in stages as each fold gives on its own', async () => {
  const data = await imported(simulatedSurvey({ calibration: 7, tests: 0 }));
  const survey = surveyOf(data);
  const procedure = heldOutProcedure(survey, data.campaign);
  const methods = METHODS.filter(({ forNetworks }) => !forNetworks);
  const { points, estimates } = crossValidate(survey, procedure, methods, {});
  expect(points).toHaveLength(7);
  for (const { training, validation } of foldsOf(survey.points, {
    ...data.campaign.analysis,
    inSample: false,
  }).folds) {
    const site = procedure.calibrate(training);
    for (const point of validation) {
      expect(methods.map((method) => estimates.get(method)[points.indexOf(point)].fix)).toEqual(
        methods.map((method) => locatorOf(method, site)(targetOf(site, point, null))),
      );
    }
  }
});

it('reports the quick methods first, with their final figures', async () => {
  const data = await imported(simulatedSurvey({ calibration: 20, tests: 10 }));
  const rankings = [];
  const shares = [];
  const { methods } = analyse(data, {
    reportPartialRanking: (ranking) => rankings.push(ranking),
    reportProgress: (share) => shares.push(share),
  }).positioning;
  expect(rankings.map(({ pendingMethods }) => pendingMethods.length)).toEqual([6, 2]);
  expect(rankings[1].pendingMethods).toContain('Radio map');
  const scores = (results) => results.map(({ id, score }) => [id, score]);
  for (const ranking of rankings) {
    const finished = methods.filter(({ name }) => !ranking.pendingMethods.includes(name));
    expect(scores(ranking.methods)).toEqual(scores(finished));
  }
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
