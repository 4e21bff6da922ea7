// Splits a survey's points into the folds of a cross-validation. In each fold, a method is fitted
// to the training points and locates the validation points.
import { group as groupBy, shuffler } from 'd3-array';
import type { AnalysisSettings } from '../../campaign/campaign';
import { boundingBox } from '../../maths/geometry/plane';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { seededRandom } from '../../maths/numerics/random';
import { trainingPointsOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';

export type ScoringScheme =
  | 'test-points'
  | 'leave-one-out'
  | 'spatial-blocks'
  | 'k-folds'
  | 'whole-walks'
  | 'walk-stretches'
  | 'in-sample';

export type Protocol = Pick<AnalysisSettings, 'protocol' | 'folds'>;

/** The folds are the same each time, so that a result can be reproduced. */
const SHUFFLE_SEED = 1;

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

interface Blocks {
  scoring: ScoringScheme;
  blocks: SurveyPoint[][];
}

function walkBlocks(points: SurveyPoint[], maxBlockCount: number): Blocks {
  const isAnyCut = points.some(({ walk }) => walk && walk.foldKey !== walk.trackId);
  return {
    scoring: isAnyCut ? 'walk-stretches' : 'whole-walks',
    blocks: dealtBlocks(points, maxBlockCount),
  };
}

/** Whatever the protocol, the seconds of a walk are not dealt out, since each is much like the next. */
function blocksOf(points: SurveyPoint[], { protocol, folds }: Protocol): Blocks {
  const hasWalks = points.some(({ walk }) => walk);
  const count = protocol === 'default' ? BLOCK_COUNT : folds;
  if (hasWalks && protocol !== 'spatial-blocks') {
    return walkBlocks(points, protocol === 'leave-one-out' ? Infinity : count);
  }
  if (protocol === 'k-folds') {
    const shuffled = shuffler(seededRandom(SHUFFLE_SEED))([...points]);
    return { scoring: 'k-folds', blocks: dealtBlocks(shuffled, count) };
  }
  if (
    protocol === 'leave-one-out' ||
    (protocol === 'default' && points.length <= MAX_LEAVE_ONE_OUT)
  ) {
    return { scoring: 'leave-one-out', blocks: points.map((point) => [point]) };
  }
  const blocks = spatialBlocks(points.filter(isPlaced), Math.min(count, points.length));
  return { scoring: 'spatial-blocks', blocks };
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
 * once if `inSample`, and otherwise held out. Any protocol but the default ignores the points' roles.
 */
export function foldsOf(
  points: SurveyPoint[],
  { inSample, ...protocol }: Protocol & { inSample: boolean },
  scoreTrainingPoints = false,
): Folds {
  const heedsRoles = protocol.protocol === 'default';
  const trainingPoints = heedsRoles ? trainingPointsOf(points) : points.filter(isPlaced);
  const testFold = { training: trainingPoints, validation: without(points, trainingPoints) };
  if (heedsRoles && !scoreTrainingPoints && points.some(isTestPoint)) {
    return { scoring: 'test-points', trainingPoints, folds: [testFold] };
  }
  if (inSample) {
    const inSampleFold = { training: trainingPoints, validation: points };
    return { scoring: 'in-sample', trainingPoints, folds: [inSampleFold] };
  }
  const { scoring, blocks } = blocksOf(trainingPoints, protocol);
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
