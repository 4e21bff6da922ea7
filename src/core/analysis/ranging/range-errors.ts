// One model's ranges and errors over a group of points.
import { isSummarised, levelHistogram, pooledLevel } from '../../campaign/levels';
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
  meanM: number;
  /** Null where only a mean level is known. */
  spreadM: number | null;
  /** Mean range less true distance. */
  errorM: number;
  /** False for the point that One Slope takes its reference from, which is right by definition. */
  scored: boolean;
  /** The same from a fit without this point. Null near 1 m, so that all models score the same points. */
  heldOutErrorM: number | null;
}

export interface RangeErrors {
  rows: RangeRow[];
  /** The means of the absolute errors. */
  errorM: number | null;
  heldOutErrorM: number | null;
}

/** As in the thesis, each packet becomes a range first, and the ranges are then averaged. */
function rangesOf({ parts }: MeasuredPoint, ranger: RangeEstimator): Moments {
  return poolMoments(
    parts.flatMap((part) => {
      const rangeAt = ranger(part);
      return [...levelHistogram(part)].map(([levelDbm, count]) => ({
        count,
        mean: rangeAt(levelDbm),
        squares: 0,
      }));
    }),
  );
}

/** For each point, the model as learned without it; above 50 points, without its tenth of the distances. */
function heldOutRangers(model: RangeModel, lesson: TrainingData): Outcome<RangeEstimator>[] {
  const { length } = lesson.points;
  const blockOf = (index: number): number =>
    length > MAX_LEAVE_ONE_OUT ? Math.floor((index * BLOCK_COUNT) / length) : index;
  const learned: Outcome<RangeEstimator>[] = [];
  const learnWithout = (block: number): Outcome<RangeEstimator> => {
    const rest = {
      ...lesson,
      points: lesson.points.filter((_, index) => blockOf(index) !== block),
    };
    const ranger = model.fit(rest);
    // Without its one lossy point, a censored fit is least squares.
    return !ranger.ok && ranger.problem.kind === 'no-loss'
      ? RANGE_MODELS['least-squares'].fit(rest)
      : ranger;
  };
  return lesson.points.map(
    (_, index) => (learned[blockOf(index)] ??= learnWithout(blockOf(index))),
  );
}

export function rangeErrors(model: RangeModel, lesson: TrainingData): Outcome<RangeErrors> {
  const ranger = model.fit(lesson);
  if (!ranger.ok) return ranger;
  const heldOut = heldOutRangers(model, lesson);
  const rows = lesson.points.flatMap((point, index): RangeRow[] => {
    const { pointId, distanceM, parts } = point;
    if (pooledLevel(parts, null).count === 0) return [];
    const [ranges, other] = [rangesOf(point, ranger.value), heldOut[index]!];
    const isReference = isNearOneMetre(distanceM);
    return [
      {
        pointId,
        distanceM,
        meanM: ranges.mean,
        spreadM: parts.some(isSummarised) ? null : standardDeviation(ranges),
        errorM: ranges.mean - distanceM,
        scored: !(isReference && model.measuresReference),
        heldOutErrorM:
          other.ok && !isReference ? rangesOf(point, other.value).mean - distanceM : null,
      },
    ];
  });
  const meanSize = (errorsM: number[]): number | null => mean(errorsM.map(Math.abs));
  const heldOutM = rows
    .filter(({ distanceM }) => !isNearOneMetre(distanceM))
    .map((row) => row.heldOutErrorM);
  return succeed({
    rows,
    errorM: meanSize(rows.filter(({ scored }) => scored).map(({ errorM }) => errorM)),
    heldOutErrorM: heldOutM.includes(null) ? null : meanSize(compact(heldOutM)),
  });
}
