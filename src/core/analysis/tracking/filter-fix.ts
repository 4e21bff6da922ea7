// Turns what the filter or the smoother believes into a fix.
import { floorOf } from '../../campaign/floors';
import { nearestWithin } from '../../maths/geometry/polygon';
import { heardCount } from '../locating/fingerprint';
import { type Fix, completeFix } from '../locating/fix';
import { blendWithCentroid } from '../locating/methods/blend';
import type { Site } from '../locating/site';
import type { FilterState } from './filter-tick';
import { type Ellipse, ellipseOf, regionOf } from './filter/ellipse';

/** A fix without its region's cells, which is small enough to keep for every tick. */
export interface CompactFix extends Pick<Fix, 'position' | 'floorId' | 'floorProbability'> {
  ellipse: Ellipse;
}

/** In a zone the mean is drawn towards a weighted centroid, as far as the default method does so. */
export function compactFix({
  cloud,
  whereabouts,
  fingerprint,
  map,
}: Omit<FilterState, 'particles'>): CompactFix {
  const { zone, floorId, floorProbability } = whereabouts;
  const ellipse = ellipseOf(cloud, map.marginM);
  const inZone = zone?.targetIn({ fingerprint, zM: null, nodeId: null }).fingerprint;
  const position =
    inZone && heardCount(inZone) > 0
      ? blendWithCentroid(zone!.site, inZone, ellipse.centre)
      : ellipse.centre;
  return { position, ellipse, floorId, floorProbability };
}

/** It keeps to the floor's outline. */
export function fullFix({ floors }: Site, { ellipse, position, ...floor }: CompactFix): Fix {
  const { outline } = floorOf(floors, floor)!;
  return completeFix(floors, {
    ...floor,
    position: outline ? nearestWithin(outline, position) : position,
    region: regionOf(ellipse),
  });
}
