// Follows a tag within one zone. Its position is the mean of the Bayes filter (tag-filter.ts) blended
// with a weighted centroid, and its region is the filter's alone.
import { type Outcome, fail, succeed } from '../../common/outcome';
import { type Fingerprint, heardCount } from '../locating/fingerprint';
import type { Fix } from '../locating/fix';
import { blendWithCentroid } from '../locating/methods/blend';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Zone } from '../locating/zones/zone';
import type { Follower } from './follower';
import { TagFilter } from './tag-filter';

const NO_PLACED_ANCHOR = fail('not-heard', 'No anchor with a position hears the tag.');

export class ZoneFollower implements Follower {
  readonly #zone: Zone;
  /** Null until an anchor of the zone hears the tag. */
  #filter: TagFilter | null = null;

  constructor(zone: Zone) {
    this.#zone = zone;
  }

  add(timeMs: number, anchorIndex: number, levelDbm: number): void {
    const zoneIndex = this.#zone.anchorIndexes.get(anchorIndex);
    if (zoneIndex === undefined) return;
    this.#filter ??= new TagFilter(radioMapOf(this.#zone.site), timeMs);
    this.#filter.add(timeMs, zoneIndex, levelDbm);
  }

  fixAt(nowMs: number, levels: Fingerprint): Outcome<Fix> {
    const { site, targetIn } = this.#zone;
    const { fingerprint } = targetIn({ fingerprint: levels, zM: null, nodeId: null });
    if (!this.#filter || heardCount(fingerprint) === 0) return NO_PLACED_ANCHOR;
    const { position, region } = this.#filter.fixAt(nowMs);
    return succeed({
      position: blendWithCentroid(site, fingerprint, position),
      floorId: site.floors[0]!.id,
      region,
    });
  }
}
