// Decides which points a method may learn from before it locates which others.
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { extent } from '../../maths/statistics';
import { type SurveyPoint, trainingPointsOf } from '../locating/survey';

export type ScoringScheme = 'test-points' | 'leave-one-out' | 'spatial-blocks' | 'in-sample';

export interface Fold {
  training: SurveyPoint[];
  validation: SurveyPoint[];
}

export interface Folds {
  scoring: ScoringScheme;
  /** Every point that may be learned from. */
  trainingPoints: SurveyPoint[];
  folds: Fold[];
}

/** Cuts points into compact blocks of equal size, by halving the longer side again and again. */
function spatialBlocks(points: SurveyPoint[], count: number): SurveyPoint[][] {
  if (count <= 1) return [points];
  const width = (axis: 'xM' | 'yM'): number => {
    const [least, greatest] = extent(points.map(({ position: place }) => place![axis]));
    return greatest - least;
  };
  const axis = width('xM') >= width('yM') ? 'xM' : 'yM';
  const sorted = points.toSorted((a, b) => a.position![axis] - b.position![axis]);
  const half = Math.floor(count / 2);
  const cut = Math.round((points.length * half) / count);
  return [
    ...spatialBlocks(sorted.slice(0, cut), half),
    ...spatialBlocks(sorted.slice(cut), count - half),
  ];
}

function without(points: SurveyPoint[], removed: SurveyPoint[]): SurveyPoint[] {
  const gone = new Set(removed);
  return points.filter((point) => !gone.has(point));
}

/** Whether there are test points, but none with a true position to score against. */
export function lacksTestTruth(points: SurveyPoint[]): boolean {
  const others = without(points, trainingPointsOf(points));
  return (
    others.some(({ point }) => point.role === 'test') &&
    !others.some(({ position: place }) => place)
  );
}

/**
 * With no test points, or with `scoreLearners`, the points that are learned from are located too:
 * all at once if `inSample`, and otherwise held out.
 */
export function foldsOf(points: SurveyPoint[], inSample: boolean, scoreLearners = false): Folds {
  const learners = trainingPointsOf(points);
  const rest = { training: learners, validation: without(points, learners) };
  if (!scoreLearners && points.some(({ point }) => point.role === 'test')) {
    return { scoring: 'test-points', trainingPoints: learners, folds: [rest] };
  }
  if (inSample)
    return {
      scoring: 'in-sample',
      trainingPoints: learners,
      folds: [{ training: learners, validation: points }],
    };
  const few = learners.length <= MAX_LEAVE_ONE_OUT;
  const blocks = few ? learners.map((point) => [point]) : spatialBlocks(learners, BLOCK_COUNT);
  return {
    scoring: few ? 'leave-one-out' : 'spatial-blocks',
    trainingPoints: learners,
    folds: [
      ...blocks.map((block) => ({ training: without(learners, block), validation: block })),
      rest,
    ],
  };
}
