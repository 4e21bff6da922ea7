import { type Outcome, succeed } from '../../../common/outcome';
import { buildingEstimate } from '../fingerprinting/building-fix';
import { NO_COMMON_ANCHOR } from '../fingerprinting/neighbours';
import { discRegion } from '../fingerprinting/spread-region';
import type { Locate, MethodFix } from '../method';
import type { Site, Target } from '../site';
import { atlasOf } from './whereabouts';

/**
 * Finds the floor and the zone, and locates with `fixInZone` on that zone's own site. Where there is
 * no zone it locates by fingerprints, of which the smoothed map has the weight `mapShare`.
 */
export function locateByZone(
  site: Site,
  fixInZone: (zoneSite: Site, target: Target) => MethodFix,
  mapShare: number,
): Locate {
  return (target): Outcome<MethodFix> => {
    const whereabouts = atlasOf(site).find(target);
    if (!whereabouts) return NO_COMMON_ANCHOR;
    const { zone, neighbours, ...floor } = whereabouts;
    if (zone) return succeed({ ...fixInZone(zone.site, zone.targetIn(target)), ...floor });
    if (neighbours().length === 0) return NO_COMMON_ANCHOR;
    const { position, radiusM } = buildingEstimate(
      site,
      target.fingerprint,
      neighbours(),
      mapShare,
    );
    return succeed({ position, region: discRegion(position, radiusM), ...floor });
  };
}
