// Locates every point with some methods, the quick ones first.
import type { Position } from '../../maths/geometry/position';
import type { Method } from '../locating/method';
import { locatorOf } from '../locating/methods/method-table';
import type { AnchorModel, Site } from '../locating/site';
import { type Survey, type SurveyPoint, targetOf } from '../locating/survey';
import { rangeM } from '../ranging/propagation';
import { type ScoringScheme, foldsOf, lacksTestTruth } from './folds';
import type { Procedure } from './procedures';
import { type Estimate, scoreFix } from './score';

/** In order, each with its usual share of the time. */
const STAGES: { effort: Method['effort']; share: number }[] = [
  { effort: undefined, share: 0.05 },
  { effort: 'search', share: 0.25 },
  { effort: 'map', share: 0.7 },
];

/** One way of calibrating, and of choosing the points to learn from. */
export interface CalibrationRun {
  scoring: ScoringScheme;
  /** How many points may be learned from. */
  trainingPointCount: number;
  /** Where they are, if they are not among the points located. */
  calibrationPositions: Position[];
  /** From all of those. A held-out estimate uses its own fold's. */
  models: AnchorModel[];
  /** For each point and anchor. */
  rangesM: (number | null)[][];
}

export interface CrossValidation {
  run: CalibrationRun;
  site: Site;
  points: SurveyPoint[];
  /** For each method that is finished, one for each point. */
  estimates: Map<Method, Estimate[]>;
}

interface PassOptions {
  alwaysScore?: boolean;
  report?: (share: number) => void;
  /** Called after each stage that leaves methods to do. */
  onStage?: (soFar: CrossValidation) => void;
}

export function crossValidate(
  survey: Survey,
  { inSample, siteFrom }: Procedure,
  methods: Method[],
  { alwaysScore, report, onStage }: PassOptions,
): CrossValidation {
  const {
    scoring,
    trainingPoints: learners,
    folds,
  } = foldsOf(survey.points, inSample, alwaysScore && lacksTestTruth(survey.points));
  const overall = siteFrom(learners);
  const located = new Set(folds.flatMap(({ validation: locate }) => locate));
  const points = survey.points.filter((point) => located.has(point));
  const rows = new Map(points.map((point, row) => [point, row]));
  const rangesM: CalibrationRun['rangesM'] = points.map(() => []);
  const tasks = folds
    .filter(({ validation: locate }) => locate.length > 0)
    .map(({ training: learn, validation: locate }) => {
      const site = learn === learners ? overall : siteFrom(learn);
      const targets = locate.map((point) => {
        const [row, target] = [rows.get(point)!, targetOf(site, point, site.settings.firstPackets)];
        rangesM[row] = target.levelsDbm.map((level, index) =>
          level === null ? null : rangeM(site.models[index]!, level),
        );
        return { row, target };
      });
      return { site, targets };
    });
  const run = {
    scoring,
    trainingPointCount: overall.calibrationPoints.length,
    calibrationPositions:
      scoring === 'test-points'
        ? overall.calibrationPoints.map(({ position: place }) => place)
        : [],
    models: overall.models,
    rangesM,
  };
  const result: CrossValidation = { run, site: overall, points, estimates: new Map() };

  let progress = 0;
  for (const { effort, share } of STAGES) {
    const due = methods.filter((method) => method.effort === effort);
    if (due.length === 0) continue;
    const estimates = due.map(() => new Array<Estimate>(points.length));
    for (const { site, targets } of tasks) {
      // What is learned lives as long as its site or target, so copies let each fold's map go.
      const own = site === overall ? site : { ...site };
      const locators = due.map((method) => locatorOf(method, own));
      for (const { row, target } of targets) {
        const fresh = { ...target };
        locators.forEach((locate, index) => {
          estimates[index]![row] = scoreFix(locate(fresh), points[row]!.position);
        });
        report?.(Math.min(1, (progress += share / points.length)));
      }
    }
    due.forEach((method, index) => result.estimates.set(method, estimates[index]!));
    if (result.estimates.size < methods.length) onStage?.(result);
  }
  report?.(1);
  return result;
}
