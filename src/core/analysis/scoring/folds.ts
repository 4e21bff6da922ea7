// Splits a survey's points into the folds of a cross-validation. In each fold, a method is fitted
// to the training points and locates the validation points.
import { group as groupBy } from 'd3-array';
import { boundingBox } from '../../maths/geometry/plane';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { trainingPointsOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';

export type ScoringScheme =
  | 'test-points'
  | 'leave-one-out'
  | 'spatial-blocks'
  | 'whole-walks'
  | 'walk-stretches'
  | 'in-sample';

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

/**
 * Deals points out to blocks like cards. The points of one walk, or of one stretch of a floor's only
 * walk, stay together.
 */
export function dealtBlocks(points: SurveyPoint[], maxBlockCount: number): SurveyPoint[][] {
  const units = [...groupBy(points, (point) => point.walk?.foldKey ?? point).values()];
  const blocks = groupBy(units, (_, index) => index % maxBlockCount);
  return [...blocks.values()].map((block) => block.flat());
}

function blocksOf(points: SurveyPoint[]): { scoring: ScoringScheme; blocks: SurveyPoint[][] } {
  if (points.some(({ walk }) => walk)) {
    const isAnyCut = points.some(({ walk }) => walk && walk.foldKey !== walk.trackId);
    return {
      scoring: isAnyCut ? 'walk-stretches' : 'whole-walks',
      blocks: dealtBlocks(points, BLOCK_COUNT),
    };
  }
  if (points.length <= MAX_LEAVE_ONE_OUT) {
    return { scoring: 'leave-one-out', blocks: points.map((point) => [point]) };
  }
  return { scoring: 'spatial-blocks', blocks: spatialBlocks(points.filter(isPlaced), BLOCK_COUNT) };
}

export function without(points: SurveyPoint[], excluded: SurveyPoint[]): SurveyPoint[] {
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
  const { scoring, blocks } = blocksOf(trainingPoints);
  const blockFolds = blocks.map((block) => ({
    training: without(trainingPoints, block),
    validation: block,
  }));
  return {
    scoring,
    trainingPoints,
    folds: [...blockFolds, testFold],
  };
}
