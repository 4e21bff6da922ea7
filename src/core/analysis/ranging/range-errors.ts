// One model's ranges and errors over a group of points, both in-sample and cross-validated.
import { group as groupBy } from 'd3-array';
import { isSummarised, levelHistogram } from '../../campaign/levels';
import { compact } from '../../common/collections';
import { type Outcome, succeed } from '../../common/outcome';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { type Moments, mean, poolMoments, standardDeviation } from '../../maths/statistics';
import {
  type MeasuredPoint,
  type RangeEstimator,
  type RangeModel,
  type TrainingData,
  RANGE_MODELS,
} from './range-models';
import { isNearOneMetre } from './thesis-steps';

export interface RangeRow {
  pointId: string;
  distanceM: number;
  /** The mean of the packets' ranges. */
  meanRangeM: number;
  /** Their standard deviation. Null where only a mean level is known. */
  spreadM: number | null;
  /** Mean range less true distance. */
  errorM: number;
  /** False near 1 m, where some models take their reference level and so are right by definition. */
  scored: boolean;
  /** From a fit without this point. Null for a point that is not scored. */
  heldOutErrorM: number | null;
}

export interface RangeErrors {
  rows: RangeRow[];
  /** The mean absolute errors over the points that are scored, which are the same for every model. */
  inSampleErrorM: number | null;
  heldOutErrorM: number | null;
  /**
   * The in-sample error as the thesis gives it, or null for a model that it does not have. It counts
   * the point at 1 m unless that is the model's reference, so it cannot be compared across models.
   */
  errorM: number | null;
}

/** As in the thesis, each packet becomes a range first, and the ranges are then averaged. */
function rangeMoments({ takeLinks }: MeasuredPoint, estimator: RangeEstimator): Moments {
  return poolMoments(
    takeLinks.flatMap((takeLink) => {
      const rangeAt = estimator(takeLink);
      return [...levelHistogram(takeLink)].map(([levelDbm, count]) => ({
        count,
        mean: rangeAt(levelDbm),
        squares: 0,
      }));
    }),
  );
}

/** The points to hold out together: single points, or if many, blocks of adjacent distances. */
function validationBlocks(points: MeasuredPoint[]): MeasuredPoint[][] {
  if (points.length <= MAX_LEAVE_ONE_OUT) return points.map((point) => [point]);
  const blocks = groupBy(points, (_, index) => Math.floor((index * BLOCK_COUNT) / points.length));
  return [...blocks.values()];
}

function fitWithout(
  model: RangeModel,
  training: TrainingData,
  block: MeasuredPoint[],
): Outcome<RangeEstimator> {
  const heldOut = new Set(block);
  const remaining = { ...training, points: training.points.filter((point) => !heldOut.has(point)) };
  const estimator = model.fit(remaining);
  // A censored fit is least squares once its only point with loss is held out.
  const lacksLoss = !estimator.ok && estimator.problem.kind === 'no-loss';
  return lacksLoss ? RANGE_MODELS['least-squares'].fit(remaining) : estimator;
}

/** With any statistic but the mean, the point's one level becomes its range. */
function rangeOf(
  point: MeasuredPoint,
  estimator: RangeEstimator,
  { statistic }: TrainingData,
): number {
  if (statistic === 'mean') return rangeMoments(point, estimator).mean;
  return estimator(point.takeLinks[0]!)(point.levelDbm!);
}

function rangeRow(
  point: MeasuredPoint,
  training: TrainingData,
  inSample: RangeEstimator,
  heldOut: Outcome<RangeEstimator>,
): RangeRow {
  const { pointId, distanceM, takeLinks } = point;
  const ranges = rangeMoments(point, inSample);
  const meanRangeM = rangeOf(point, inSample, training);
  const scored = !isNearOneMetre(distanceM);
  return {
    pointId,
    distanceM,
    meanRangeM,
    spreadM: takeLinks.some(isSummarised) ? null : standardDeviation(ranges),
    errorM: meanRangeM - distanceM,
    scored,
    heldOutErrorM:
      heldOut.ok && scored ? rangeOf(point, heldOut.value, training) - distanceM : null,
  };
}

function meanAbsolute(errorsM: number[]): number | null {
  return mean(errorsM.map(Math.abs));
}

/** The points must be in order of distance. One that was not heard has no row. */
export function rangeErrors(model: RangeModel, training: TrainingData): Outcome<RangeErrors> {
  const inSample = model.fit(training);
  if (!inSample.ok) return inSample;
  const rows = validationBlocks(training.points).flatMap((block) => {
    const heldOut = fitWithout(model, training, block);
    return block
      .filter(({ levelDbm }) => levelDbm !== null)
      .map((point) => rangeRow(point, training, inSample.value, heldOut));
  });
  const scoredRows = rows.filter(({ scored }) => scored);
  const heldOutErrorsM = scoredRows.map(({ heldOutErrorM }) => heldOutErrorM);
  const thesisRows = model.measuresReference ? scoredRows : rows;
  return succeed({
    rows,
    inSampleErrorM: meanAbsolute(scoredRows.map(({ errorM }) => errorM)),
    heldOutErrorM: heldOutErrorsM.includes(null) ? null : meanAbsolute(compact(heldOutErrorsM)),
    errorM: model.isInThesis ? meanAbsolute(thesisRows.map(({ errorM }) => errorM)) : null,
  });
}
