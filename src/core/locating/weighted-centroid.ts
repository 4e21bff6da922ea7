import type { Position } from '../campaign/geometry';
import { sum } from '../statistics';

export interface Ranged extends Position {
  rangeM: number;
}

/** The thesis's weighted centroid (WCL): each anchor heard pulls with the weight 1 / range. */
export function weightedCentroid(anchors: Ranged[]): Position | null {
  if (anchors.length === 0) return null;
  const weight = ({ rangeM }: Ranged): number => 1 / Math.min(Math.max(rangeM, 1e-100), 1e100);
  const total = sum(anchors.map(weight));
  return {
    xM: sum(anchors.map((anchor) => anchor.xM * (weight(anchor) / total))),
    yM: sum(anchors.map((anchor) => anchor.yM * (weight(anchor) / total))),
  };
}
