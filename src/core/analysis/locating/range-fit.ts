// What the methods that fit a position to ranges have in common.
import { type Failure, fail } from '../../common/outcome';
import { centroidOf, commonLine, reflect } from '../../maths/geometry/plane';
import { type Position, planDistanceM, slantDistanceM } from '../../maths/geometry/position';
import { sum } from '../../maths/statistics';
import { expectedLevelDbm } from '../ranging/propagation';
import { NEAR_FIELD_M } from './calibration';
import type { Fix } from './method';
import type { HeardAnchor, Site } from './site';

/** A fit is poor where the ranges miss it by more than this share of its distances. */
const POOR_SHARE = 1 / 3;
const SAME_PLACE_M = 0.01;

export function tooFewAnchors(heard: HeardAnchor[]): Failure | null {
  if (heard.length >= 3) return null;
  return fail('too-few-heard', 'It needs three anchors, and fewer heard the point.');
}

/** The sum of the gaps between each range and the distance to its anchor. */
export function absoluteRangeResidualM(
  heard: HeardAnchor[],
  { xM, yM }: Position,
  zM: number | null,
): number {
  const place = { xM, yM, zM };
  let missM = 0;
  for (const anchor of heard) missM += Math.abs(slantDistanceM(anchor, place) - anchor.rangeM);
  return missM;
}

/** The sum of the squared gaps between each level and the one that its model expects. */
export function squaredLevelResidualDb2(
  heard: HeardAnchor[],
  { xM, yM }: Position,
  zM: number | null,
): number {
  const place = { xM, yM, zM };
  let missDb2 = 0;
  for (const anchor of heard) {
    const distanceM = Math.max(NEAR_FIELD_M, slantDistanceM(anchor, place));
    missDb2 += (anchor.levelDbm - expectedLevelDbm(anchor.model, distanceM)) ** 2;
  }
  return missDb2;
}

/**
 * Marks a fitted position that is poor, or that has a mirror image. Of two images, the one nearer
 * to the site's other known places comes first, and otherwise the one with the greater x + y.
 */
export function assessFix(
  site: Site,
  heard: HeardAnchor[],
  found: Position,
  zM: number | null,
): Fix {
  const reachM = sum(heard.map((anchor) => slantDistanceM(anchor, { ...found, zM })));
  const poorFit = absoluteRangeResidualM(heard, found, zM) > POOR_SHARE * reachM;
  const line = commonLine(heard);
  const image = line && reflect(found, line);
  if (!image || planDistanceM(found, image) < SAME_PLACE_M) return { position: found, poorFit };

  const usual = centroidOf([
    ...site.anchors,
    ...site.calibrationPoints.map(({ position: place }) => place),
  ]);
  const leadM = planDistanceM(image, usual) - planDistanceM(found, usual);
  const keep =
    Math.abs(leadM) < SAME_PLACE_M ? found.xM + found.yM >= image.xM + image.yM : leadM > 0;
  return { position: keep ? found : image, mirror: keep ? image : found, poorFit };
}
