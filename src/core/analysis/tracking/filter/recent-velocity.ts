// How fast the estimate has been moving. Even while it lags the tag, it moves at the tag's speed.
import type { Position } from '../../../maths/geometry/position';
import { type Velocity, TICK_MS } from './movement';

const AVERAGING_TIME_MS = 3000;
const KEPT_SHARE = Math.exp(-TICK_MS / AVERAGING_TIME_MS);

/** An exponential moving average of the estimate. It trails by the velocity times its time constant. */
export function nextAverage(before: Position, estimate: Position): Position {
  return {
    xM: estimate.xM + KEPT_SHARE * (before.xM - estimate.xM),
    yM: estimate.yM + KEPT_SHARE * (before.yM - estimate.yM),
  };
}

export function recentVelocity(averageEstimate: Position, estimate: Position): Velocity {
  const averagingS = AVERAGING_TIME_MS / 1000;
  return {
    x: (estimate.xM - averageEstimate.xM) / averagingS,
    y: (estimate.yM - averageEstimate.yM) / averagingS,
  };
}
