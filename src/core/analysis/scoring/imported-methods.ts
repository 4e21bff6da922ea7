// Scores the positions that a method from outside Baliza gave, as if that method had been run.
import type { Campaign, ImportedMethod } from '../../campaign/campaign';
import { type Floor, floorOf } from '../../campaign/floors';
import { fail, succeed } from '../../common/outcome';
import { completeFix } from '../locating/fix';
import type { Method } from '../locating/method';
import type { SurveyPoint } from '../locating/survey-point';
import { type Estimate, scoreFix, truthOf } from './score';

const ID_PREFIX = 'imported:';
const NO_ESTIMATE = fail('not-located', 'Its file has no estimate for this point.');

/** `condition` is null for a campaign with only one. */
export function importedMethodsOf(
  { importedMethods = [] }: Campaign,
  condition: string | null,
): ImportedMethod[] {
  return importedMethods.filter((method) => condition === null || method.condition === condition);
}

export function isImportedId(methodId: string): boolean {
  return methodId.startsWith(ID_PREFIX);
}

export function describeImported({ name }: ImportedMethod): Omit<Method, 'fit'> {
  return {
    id: ID_PREFIX + name,
    name: `${name} (imported)`,
    explanation:
      'Estimates from a file. Baliza cannot tell whether the method learned from these points.',
    source: 'Your file',
  };
}

export function importedEstimates(
  method: ImportedMethod,
  points: SurveyPoint[],
  floors: Floor[],
): Estimate[] {
  const estimatesByPoint = new Map(
    method.estimates.map((estimate) => [estimate.pointId, estimate]),
  );
  return points.map((surveyPoint) => {
    const truth = truthOf(surveyPoint, floors);
    const estimate = estimatesByPoint.get(surveyPoint.point.id);
    if (!estimate) return scoreFix(NO_ESTIMATE, truth);
    const floor = floorOf(floors, estimate);
    const position = { xM: estimate.xM, yM: estimate.yM };
    const fix = completeFix(floors, {
      position,
      floorId: floor?.id ?? truth?.floorId ?? floors[0]!.id,
    });
    const scored = scoreFix(succeed(fix), truth);
    // A method that names no floor is drawn on the true one, and gets no credit for that.
    return floor ? scored : { ...scored, floorHit: null, roomHit: null };
  });
}
