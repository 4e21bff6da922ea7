// Joins each point of a positioning result to its ranges and one method's estimate.
import type { PlacedAnchor } from '../../analysis/locating/site';
import type { LocatedPoint, PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { Estimate } from '../../analysis/scoring/score';

/** A point with one method's estimate of it. */
export interface PointRow extends LocatedPoint, Estimate {
  /** To each placed anchor that heard it, by anchor index. */
  rangesM: Map<number, number>;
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
const MAX_SHOWN_RANGES = 6;

export function shortestRanges(anchors: PlacedAnchor[], { rangesM }: PointRow): ShownRange[] {
  const ranges: ShownRange[] = [];
  for (const [index, anchor] of anchors.entries()) {
    const rangeM = rangesM.get(index) ?? null;
    if (rangeM !== null) ranges.push({ anchor, rangeM });
  }
  return ranges.sort((a, b) => a.rangeM - b.rangeM).slice(0, MAX_SHOWN_RANGES);
}
