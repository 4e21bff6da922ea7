// A Kalman filter on a series of fixes, for a tag that takes a random walk. It serves where there is
// no radio map on a grid to filter on.
import { centroidOf } from '../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../maths/geometry/position';

/** How far a walker may have gone in a second, at 95 %. */
const PACE_M_PER_S = 5;
/** Successive fixes share much of their error, so the region shrinks to no less than this share. */
const MIN_RADIUS_SHARE = 0.8;

/** A position with the radius that holds the tag 95 % of the time. */
export interface TimedDisc {
  timeMs: number;
  position: Position;
  radiusM: number;
}

export function discAt(disc: TimedDisc, timeMs: number): TimedDisc {
  const elapsedS = Math.max(0, timeMs - disc.timeMs) / 1000;
  return { ...disc, timeMs, radiusM: Math.hypot(disc.radiusM, PACE_M_PER_S * elapsedS) };
}

export function smoothed(before: TimedDisc | null, fix: TimedDisc): TimedDisc {
  if (!before) return fix;
  const predicted = discAt(before, fix.timeMs);
  // A tag that has moved this far is faster than a walker, or the earlier fix was wrong.
  const jumpM = planDistanceM(predicted.position, fix.position);
  const priorRadiusM = Math.max(predicted.radiusM, 2 * jumpM);
  const gain = priorRadiusM ** 2 / (priorRadiusM ** 2 + fix.radiusM ** 2);
  return {
    timeMs: fix.timeMs,
    position: centroidOf([predicted.position, fix.position], [1 - gain, gain]),
    radiusM: fix.radiusM * Math.max(MIN_RADIUS_SHARE, Math.sqrt(gain)),
  };
}
