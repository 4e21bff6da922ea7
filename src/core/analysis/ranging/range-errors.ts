// One model's ranges and errors over a group of points.
import { isSummarised, levelCounts, levelOf } from '../../campaign/levels';
import { known } from '../../common/collections';
import { type Outcome, succeed } from '../../common/outcome';
import { BLOCKS, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import { type Moments, deviation, mean, pool } from '../../maths/statistics';
import {
  type Lesson,
  type MeasuredPoint,
  type RangeModel,
  type Ranger,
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
function rangesOf({ parts }: MeasuredPoint, ranger: Ranger): Moments {
  return pool(
    parts.flatMap((part) => {
      const rangeAt = ranger(part);
      return [...levelCounts(part)].map(([levelDbm, count]) => ({
        count,
        mean: rangeAt(levelDbm),
        squares: 0,
      }));
    }),
  );
}

/** For each point, the model as learned without it; above 50 points, without its tenth of the distances. */
function heldOutRangers(model: RangeModel, lesson: Lesson): Outcome<Ranger>[] {
  const { length } = lesson.points;
  const blockOf = (index: number): number =>
    length > MAX_LEAVE_ONE_OUT ? Math.floor((index * BLOCKS) / length) : index;
  const learned: Outcome<Ranger>[] = [];
  const learnWithout = (block: number): Outcome<Ranger> => {
    const rest = {
      ...lesson,
      points: lesson.points.filter((_, index) => blockOf(index) !== block),
    };
    const ranger = model.learn(rest);
    // Without its one lossy point, a censored fit is least squares.
    return !ranger.ok && ranger.problem.kind === 'no-loss'
      ? RANGE_MODELS['least-squares'].learn(rest)
      : ranger;
  };
  return lesson.points.map(
    (_, index) => (learned[blockOf(index)] ??= learnWithout(blockOf(index))),
  );
}

export function rangeErrors(model: RangeModel, lesson: Lesson): Outcome<RangeErrors> {
  const ranger = model.learn(lesson);
  if (!ranger.ok) return ranger;
  const heldOut = heldOutRangers(model, lesson);
  const rows = lesson.points.flatMap((point, index): RangeRow[] => {
    const { pointId, distanceM, parts } = point;
    if (levelOf(parts, null).count === 0) return [];
    const [ranges, other] = [rangesOf(point, ranger.value), heldOut[index]!];
    const isReference = isNearOneMetre(distanceM);
    return [
      {
        pointId,
        distanceM,
        meanM: ranges.mean,
        spreadM: parts.some(isSummarised) ? null : deviation(ranges),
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
    heldOutErrorM: heldOutM.includes(null) ? null : meanSize(known(heldOutM)),
  });
}
