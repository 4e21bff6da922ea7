// What the methods that fit a position to ranges have in common.
import { type Failure, fail } from '../../common/outcome';
import { centroidOf, commonLine, reflect } from '../../maths/geometry/plane';
import {
  type Position,
  heightDifferenceM,
  planDistanceM,
  slantDistanceM,
} from '../../maths/geometry/position';
import { sum } from '../../maths/statistics';
import { expectedLevelDbm } from '../ranging/propagation';
import { NEAR_FIELD_M } from './calibration';
import type { MethodFix } from './method';
import { type HeardAnchor, type Site, knownPositions } from './site';

/** It takes three ranges to fix a position on the plan. */
export const MIN_ANCHORS_FOR_FIX = 3;
/** A fit is poor where the range residuals sum to more than this share of the distances. */
const POOR_FIT_SHARE = 1 / 3;
const DISTANCE_TOLERANCE_M = 0.01;

export function tooFewAnchors(heard: HeardAnchor[]): Failure | null {
  if (heard.length >= MIN_ANCHORS_FOR_FIX) return null;
  return fail('too-few-heard', 'It needs three anchors, and fewer heard the point.');
}

/** The squared radius of an anchor's circle on the plan; negative for a range under the height difference. */
export function squaredPlanRangeM2(anchor: HeardAnchor, tagZM: number | null): number {
  return anchor.rangeM ** 2 - heightDifferenceM(anchor.zM, tagZM) ** 2;
}

/** The sum of the absolute differences between each range and the distance to its anchor. */
export function absoluteRangeResidualM(
  heard: HeardAnchor[],
  { xM, yM }: Position,
  zM: number | null,
): number {
  const position = { xM, yM, zM };
  let totalM = 0;
  for (const anchor of heard) totalM += Math.abs(slantDistanceM(anchor, position) - anchor.rangeM);
  return totalM;
}

/** The sum of the squared differences between each level and the one that its model predicts. */
export function squaredLevelResidualDb2(
  heard: HeardAnchor[],
  { xM, yM }: Position,
  zM: number | null,
): number {
  const position = { xM, yM, zM };
  let totalDb2 = 0;
  for (const anchor of heard) {
    const distanceM = Math.max(NEAR_FIELD_M, slantDistanceM(anchor, position));
    totalDb2 += (anchor.levelDbm - expectedLevelDbm(anchor.model, distanceM)) ** 2;
  }
  return totalDb2;
}

/** Prefers what is nearer to the site's known positions or, in a tie, has the greater x + y. */
function isPreferredToMirror(site: Site, position: Position, mirror: Position): boolean {
  const siteCentre = centroidOf(knownPositions(site));
  const nearerByM = planDistanceM(mirror, siteCentre) - planDistanceM(position, siteCentre);
  const isTie = Math.abs(nearerByM) < DISTANCE_TOLERANCE_M;
  return isTie ? position.xM + position.yM >= mirror.xM + mirror.yM : nearerByM > 0;
}

/** Makes a fix of a fitted position, noting a poor fit and the mirror image that collinear anchors give. */
export function assessFix(
  site: Site,
  heard: HeardAnchor[],
  position: Position,
  zM: number | null,
): MethodFix {
  const totalDistanceM = sum(heard.map((anchor) => slantDistanceM(anchor, { ...position, zM })));
  const poorFit = absoluteRangeResidualM(heard, position, zM) > POOR_FIT_SHARE * totalDistanceM;
  const line = commonLine(heard);
  const mirror = line && reflect(position, line);
  if (!mirror || planDistanceM(position, mirror) < DISTANCE_TOLERANCE_M) {
    return { position, poorFit };
  }
  if (isPreferredToMirror(site, position, mirror)) return { position, mirror, poorFit };
  return { position: mirror, mirror: position, poorFit };
}
