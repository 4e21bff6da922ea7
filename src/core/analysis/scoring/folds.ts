// Splits a survey's points into the folds of a cross-validation. In each fold, a method is fitted
// to the training points and locates the validation points.
import { boundingBox } from '../../maths/geometry/plane';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { type SurveyPoint, trainingPointsOf } from '../locating/survey';

export type ScoringScheme = 'test-points' | 'leave-one-out' | 'spatial-blocks' | 'in-sample';

export interface Fold {
  training: SurveyPoint[];
  validation: SurveyPoint[];
}

export interface Folds {
  scoring: ScoringScheme;
  /** Every point that a method may be fitted to. */
  trainingPoints: SurveyPoint[];
  folds: Fold[];
}

type PlacedPoint = SurveyPoint & { position: NonNullable<SurveyPoint['position']> };

function isPlaced(point: SurveyPoint): point is PlacedPoint {
  return point.position !== null;
}

/** Cuts points into compact blocks of equal size, by recursive bisection of the longer side. */
function spatialBlocks(points: PlacedPoint[], blockCount: number): PlacedPoint[][] {
  if (blockCount <= 1) return [points];
  const { low, high } = boundingBox(points.map(({ position }) => position));
  const axis = high.xM - low.xM >= high.yM - low.yM ? 'xM' : 'yM';
  const sorted = points.toSorted((a, b) => a.position[axis] - b.position[axis]);
  const lowerBlockCount = Math.floor(blockCount / 2);
  const cutIndex = Math.round((points.length * lowerBlockCount) / blockCount);
  return [
    ...spatialBlocks(sorted.slice(0, cutIndex), lowerBlockCount),
    ...spatialBlocks(sorted.slice(cutIndex), blockCount - lowerBlockCount),
  ];
}

function without(points: SurveyPoint[], excluded: SurveyPoint[]): SurveyPoint[] {
  const excludedSet = new Set(excluded);
  return points.filter((point) => !excludedSet.has(point));
}

function isTestPoint({ point }: SurveyPoint): boolean {
  return point.role === 'test';
}

/** Whether there are test points, but none with a true position to score against. */
export function lacksTestTruth(points: SurveyPoint[]): boolean {
  const otherPoints = without(points, trainingPointsOf(points));
  return otherPoints.some(isTestPoint) && !otherPoints.some(isPlaced);
}

/**
 * With no test points, or with `scoreTrainingPoints`, the training points are located too: all at
 * once if `inSample`, and otherwise held out.
 */
export function foldsOf(
  points: SurveyPoint[],
  inSample: boolean,
  scoreTrainingPoints = false,
): Folds {
  const trainingPoints = trainingPointsOf(points);
  const testFold = { training: trainingPoints, validation: without(points, trainingPoints) };
  if (!scoreTrainingPoints && points.some(isTestPoint)) {
    return { scoring: 'test-points', trainingPoints, folds: [testFold] };
  }
  if (inSample) {
    const inSampleFold = { training: trainingPoints, validation: points };
    return { scoring: 'in-sample', trainingPoints, folds: [inSampleFold] };
  }
  const isLeaveOneOut = trainingPoints.length <= MAX_LEAVE_ONE_OUT;
  const blocks = isLeaveOneOut
    ? trainingPoints.map((point) => [point])
    : spatialBlocks(trainingPoints.filter(isPlaced), BLOCK_COUNT);
  const blockFolds = blocks.map((block) => ({
    training: without(trainingPoints, block),
    validation: block,
  }));
  return {
    scoring: isLeaveOneOut ? 'leave-one-out' : 'spatial-blocks',
    trainingPoints,
    folds: [...blockFolds, testFold],
  };
}
