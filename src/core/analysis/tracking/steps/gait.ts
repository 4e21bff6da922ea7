// Learns how steps move a tag on the plan: the length of a stride, and which way north lies.
import { pairs } from 'd3-array';
import { MAX_SAMPLE_GAP_MS, motionGaps, samplesOf } from '../../../campaign/motion';
import type { Recording } from '../../../campaign/recording';
import { compact, memoizeWeak } from '../../../common/collections';
import type { Position } from '../../../maths/geometry/position';
import { sum } from '../../../maths/statistics';
import { type Step, StepDetector } from './step-detector';

export const MIN_LEGS = 3;
/** The steps must explain this share of the legs' squared lengths, or they are no guide. */
const MIN_EXPLAINED_SHARE = 0.6;

/** Where one stride to the east leads on the plan. One to the north is a quarter turn to its left. */
export type Gait = Position;

/** From one waypoint to the next, by the steps and on the plan. */
export type Leg = Position & Omit<Step, 'timeMs'>;

/** Those that lie on one floor, and have motion samples throughout. */
export const legsOf = memoizeWeak(({ waypoints = [], motion }: Recording): Leg[] => {
  const samples = samplesOf(motion);
  const detector = new StepDetector();
  const steps = compact(samples.map((sample) => detector.add(sample)));
  if (steps.length === 0) return [];
  const gaps = motionGaps([{ timeMs: -Infinity }, ...samples, { timeMs: Infinity }]);
  return pairs(waypoints).flatMap(([from, to]) => {
    const overlapsGap = gaps.some(
      ([startMs, endMs]) =>
        Math.min(endMs, to.timeMs) - Math.max(startMs, from.timeMs) > MAX_SAMPLE_GAP_MS,
    );
    if (overlapsGap || from.floorId !== to.floorId) return [];
    const taken = steps.filter(({ timeMs }) => timeMs > from.timeMs && timeMs <= to.timeMs);
    return {
      xM: to.xM - from.xM,
      yM: to.yM - from.yM,
      east: sum(taken.map(({ east }) => east)),
      north: sum(taken.map(({ north }) => north)),
    };
  });
});

/** By least squares. It is null with too few legs, or where the steps do not match them. */
export function fitGait(legs: Leg[]): Gait | null {
  const total = (valueOf: (leg: Leg) => number): number => sum(legs.map(valueOf));
  const squaredStrides = total(({ east, north }) => east ** 2 + north ** 2);
  if (legs.length < MIN_LEGS || squaredStrides === 0) return null;
  const xM = total((leg) => leg.east * leg.xM + leg.north * leg.yM) / squaredStrides;
  const yM = total((leg) => leg.east * leg.yM - leg.north * leg.xM) / squaredStrides;
  const explainedM2 = (xM ** 2 + yM ** 2) * squaredStrides;
  const isMatch = explainedM2 > MIN_EXPLAINED_SHARE * total((leg) => leg.xM ** 2 + leg.yM ** 2);
  return isMatch ? { xM, yM } : null;
}
