// Locates each fold's validation points with methods that were fitted to its training points.
// The methods run in stages, the quick ones first, so that their results can be shown early.
import type { ReportProgress } from '../../common/progress';
import { heardLevels, ofFirstAnchors } from '../locating/fingerprint';
import type { Method } from '../locating/method';
import { locatorOf } from '../locating/methods/method-table';
import type { AnchorModel, Place, Site, Target } from '../locating/site';
import { type Survey, targetOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';
import { rangeM } from '../ranging/propagation';
import { type ScoringScheme, foldsOf, lacksTestTruth } from './folds';
import type { Procedure } from './procedures';
import { type Estimate, type Truth, scoreFix, truthOf } from './score';

/** In the order that they run, each with its usual share of the running time. */
const STAGES: { effort: Method['effort']; timeShare: number }[] = [
  { effort: undefined, timeShare: 0.05 },
  { effort: 'search', timeShare: 0.25 },
  { effort: 'map', timeShare: 0.7 },
];

/** What one procedure's calibration gave, which all the methods share. */
export interface CalibrationRun {
  scoring: ScoringScheme;
  /** How many sets of points were held out in turn. */
  foldCount: number;
  trainingPointCount: number;
  /** The training points' positions. Empty where they are among the points located. */
  calibrationPositions: Place[];
  /** One for each placed anchor, fitted to all training points. A held-out estimate uses its own fold's models instead. */
  models: AnchorModel[];
  /** For each point located, its range from each placed anchor that heard it, by anchor index. */
  rangesM: Map<number, number>[];
}

export interface CrossValidation {
  run: CalibrationRun;
  /** Calibrated on all training points. */
  site: Site;
  /** The points that are located, in the survey's order. */
  points: SurveyPoint[];
  /** For each method that is finished, one estimate for each point. */
  estimates: Map<Method, Estimate[]>;
}

interface CrossValidationOptions {
  /** Where no test point has a true position, locates the training points too. */
  alwaysScore?: boolean;
  reportProgress?: ReportProgress;
  /** Called after each stage that leaves methods to do. */
  onStage?: (partial: CrossValidation) => void;
}

interface ValidationCase {
  /** The point's index among the points located. */
  pointIndex: number;
  target: Target;
  truth: Truth | null;
}

/** A fold's site, calibrated on its training points, and what is to be located on it. */
interface CalibratedFold {
  site: Site;
  cases: ValidationCase[];
}

function rangesByPoint(folds: CalibratedFold[], pointCount: number): CalibrationRun['rangesM'] {
  const rangesM = new Array<Map<number, number>>(pointCount);
  for (const { site, cases } of folds) {
    for (const { pointIndex, target } of cases) {
      const levels = heardLevels(ofFirstAnchors(target.fingerprint, site.placedAnchors.length));
      rangesM[pointIndex] = new Map(
        levels.map(([index, levelDbm]) => [index, rangeM(site.models[index]!, levelDbm)]),
      );
    }
  }
  return rangesM;
}

/** Runs one stage's methods on every fold, and adds their estimates to the result. */
function runStage(
  result: CrossValidation,
  methods: Method[],
  folds: CalibratedFold[],
  onPointLocated: () => void,
): void {
  const methodRuns = methods.map((method) => ({
    method,
    estimates: new Array<Estimate>(result.points.length),
  }));
  for (const fold of folds) {
    // Methods cache their work for as long as the site or the target lives. Giving them copies lets
    // each fold's radio map be garbage collected as soon as the fold is done.
    const site = fold.site === result.site ? fold.site : { ...fold.site };
    const locators = methodRuns.map(({ method, estimates }) => ({
      locate: locatorOf(method, site),
      estimates,
    }));
    for (const { pointIndex, target, truth } of fold.cases) {
      const targetCopy = { ...target };
      for (const { locate, estimates } of locators) {
        estimates[pointIndex] = scoreFix(locate(targetCopy), truth);
      }
      onPointLocated();
    }
  }
  for (const { method, estimates } of methodRuns) result.estimates.set(method, estimates);
}

export function crossValidate(
  survey: Survey,
  procedure: Procedure,
  methods: Method[],
  { alwaysScore, reportProgress, onStage }: CrossValidationOptions,
): CrossValidation {
  const scoreTrainingPoints = alwaysScore && lacksTestTruth(survey.points);
  const { scoring, trainingPoints, folds } = foldsOf(survey.points, procedure, scoreTrainingPoints);
  const fullSite = procedure.calibrate(trainingPoints);
  const validationPoints = new Set(folds.flatMap(({ validation }) => validation));
  const points = survey.points.filter((point) => validationPoints.has(point));
  const pointIndexes = new Map(points.map((point, index) => [point, index]));

  const calibratedFolds = folds
    .filter(({ validation }) => validation.length > 0)
    .map(({ training, validation }): CalibratedFold => {
      const site = training === trainingPoints ? fullSite : procedure.calibrate(training);
      const cases = validation.map((point) => ({
        pointIndex: pointIndexes.get(point)!,
        target: targetOf(site, point, site.settings.firstPackets),
        truth: truthOf(point, site.floors),
      }));
      return { site, cases };
    });
  const run: CalibrationRun = {
    scoring,
    foldCount: folds.filter(({ training }) => training !== trainingPoints).length,
    trainingPointCount: fullSite.calibrationPoints.length,
    calibrationPositions:
      scoring === 'test-points'
        ? fullSite.calibrationPoints.map(({ position: { xM, yM }, floorId }) => ({
            xM,
            yM,
            floorId,
          }))
        : [],
    models: fullSite.models,
    rangesM: rangesByPoint(calibratedFolds, points.length),
  };
  const result: CrossValidation = { run, site: fullSite, points, estimates: new Map() };

  let progress = 0;
  for (const { effort, timeShare } of STAGES) {
    const stageMethods = methods.filter((method) => method.effort === effort);
    if (stageMethods.length === 0) continue;
    runStage(result, stageMethods, calibratedFolds, () => {
      progress += timeShare / points.length;
      reportProgress?.(Math.min(1, progress));
    });
    if (result.estimates.size < methods.length) onStage?.(result);
  }
  reportProgress?.(1);
  return result;
}
