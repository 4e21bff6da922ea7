// Locates among many anchors of unknown place, as in a building whose Wi-Fi is already there.
import { centroidOf } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import type { Fingerprint } from '../fingerprint';
import type { Site } from '../site';
import { type Neighbour, meanPosition } from './neighbours';
import { MAP_WEIGHT_POWER, smoothedMapOf } from './smoothed-map';
import { regionRadiusOf } from './spread-region';

/** The smoothed map's weight in the default method. It was chosen by trial on public sites. */
export const SMOOTHED_MAP_SHARE = 1 / 3;

/**
 * A weighted mean of the Sørensen neighbours' estimate and the smoothed map's, with the radius of its
 * 95 % region. There must be at least one neighbour.
 */
export function buildingEstimate(
  site: Site,
  fingerprint: Fingerprint,
  neighbours: Neighbour[],
  mapShare: number,
): { position: Position; radiusM: number } {
  const estimates = [
    meanPosition(neighbours, 1),
    meanPosition(smoothedMapOf(site).nearest(fingerprint), MAP_WEIGHT_POWER),
  ];
  const position = centroidOf(estimates, [1 - mapShare, mapShare]);
  return { position, radiusM: regionRadiusOf(site)(neighbours, position) };
}
