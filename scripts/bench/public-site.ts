import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Site, Target } from '../../src/core/analysis/locating/site';
import { surveyOf, targetOf } from '../../src/core/analysis/locating/survey';
import { foldsOf } from '../../src/core/analysis/scoring/folds';
import { heldOutProcedure } from '../../src/core/analysis/scoring/procedures';
import type { Position } from '../../src/core/maths/geometry/position';
import { importPaths } from '../input-files';

/** A dataset's folder. Where there is none, it says that the benchmark is skipped. */
export function datasetFolder(datasets: string | undefined, name: string): string | null {
  if (datasets && existsSync(join(datasets, name))) return join(datasets, name);
  const advice = datasets
    ? `${datasets} has no folder of that name.`
    : 'Give the folder that holds it as --datasets.';
  console.error(`Not measured: a benchmark needs the dataset ${name}. ${advice}`);
  return null;
}

/** A dataset's calibration and its test points, as Analyse hands them to a method. */
export async function siteIn(
  folder: string,
): Promise<{ site: Site; targets: Target[]; truths: (Position | null)[] }> {
  const data = (await importPaths([folder])).campaigns[0]!;
  const survey = surveyOf(data);
  const { trainingPoints, folds } = foldsOf(survey.points, {
    ...data.campaign.analysis,
    inSample: false,
  });
  const site = heldOutProcedure(survey, data.campaign).calibrate(trainingPoints);
  const { validation } = folds[0]!;
  return {
    site,
    targets: validation.map((point) => targetOf(site, point, null)),
    truths: validation.map(({ position }) => position),
  };
}
