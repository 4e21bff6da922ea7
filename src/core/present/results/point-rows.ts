import type { PlacedAnchor } from '../../analysis/locating/site';
import type { LocatedPoint, PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { Estimate } from '../../analysis/scoring/score';

/** A point with one method's estimate of it. */
export interface PointRow extends LocatedPoint, Estimate {
  rangesM: (number | null)[];
}

export function pointRows(
  { points }: PositioningResult,
  run: CalibrationRun,
  { estimates }: MethodResult,
): PointRow[] {
  return points.map((point, index) => ({
    ...point,
    ...estimates[index]!,
    rangesM: run.rangesM[index]!,
  }));
}

export interface ShownRange {
  anchor: PlacedAnchor;
  rangeM: number;
}

/** More circles than this hide the plan. */
const MAX_RANGES = 6;

export function shortestRanges(anchors: PlacedAnchor[], { rangesM }: PointRow): ShownRange[] {
  return anchors
    .flatMap((anchor, index) =>
      rangesM[index] === null ? [] : [{ anchor, rangeM: rangesM[index]! }],
    )
    .sort((a, b) => a.rangeM - b.rangeM)
    .slice(0, MAX_RANGES);
}
