import { expect, it } from 'vitest';
import { imported } from '../../testing/campaigns';
import { simulatedSurvey } from '../../testing/worlds';
import { analyse } from '../analyse';
import { METHODS, locatorOf } from '../locating/methods/method-table';
import { surveyOf, targetOf } from '../locating/survey';
import { crossValidate } from './cross-validate';
import { foldsOf } from './folds';
import { heldOutProcedure } from './procedures';

it('locates in stages what each fold would give on its own', async () => {
  const data = await imported(simulatedSurvey({ calibration: 7, tests: 0 }));
  const survey = surveyOf(data);
  const procedure = heldOutProcedure(survey, data.campaign);
  const methods = METHODS.filter(({ forNetworks }) => !forNetworks);
  const { points, estimates } = crossValidate(survey, procedure, methods, {});
  expect(points).toHaveLength(7);
  for (const { training: learn, validation: locate } of foldsOf(survey.points, false).folds) {
    const site = procedure.siteFrom(learn);
    for (const point of locate) {
      expect(methods.map((method) => estimates.get(method)[points.indexOf(point)].fix)).toEqual(
        methods.map((method) => locatorOf(method, site)(targetOf(site, point, null))),
      );
    }
  }
});

it('reports the quick methods first, with their final figures', async () => {
  const data = await imported(simulatedSurvey({ calibration: 20, tests: 10 }));
  const [parts, shares] = [[], []];
  const { methods } = analyse(data, {
    reportSoFar: (part) => parts.push(part),
    report: (share) => shares.push(share),
  }).positioning;
  expect(parts.map(({ waiting }) => waiting.length)).toEqual([5, 2]);
  expect(parts[1].waiting).toContain('Radio map');
  const scores = (results) => results.map(({ id, score }) => [id, score]);
  for (const part of parts) {
    const finished = methods.filter(({ name }) => !part.waiting.includes(name));
    expect(scores(part.methods)).toEqual(scores(finished));
  }
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
