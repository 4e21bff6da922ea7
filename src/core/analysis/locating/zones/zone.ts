// A zone is a part of a site that one radio map covers: an area or, if that has many anchors, a
// tile of it. It is a small site of its own, on one floor, in which every anchor has a position.
import { rollup, sort } from 'd3-array';
import { NO_PINS } from '../../../campaign/campaign';
import { floorOf } from '../../../campaign/floors';
import { memoizeWeak } from '../../../common/collections';
import { siteOf } from '../calibrated-site';
import { heardCount, reindexed, weakestLevelDbm } from '../fingerprint';
import type { CalibrationPoint, PlacedAnchor, Site, Target } from '../site';
import { anchorPosterior } from './anchor-posterior';
import type { Area } from './areas';
import { areFingerprintsBetter, isSilenceCommon } from './map-or-fingerprints';
import type { Tile } from './tiles';

/** Each guest's position has to be searched for, so a zone takes no more than this. */
const MAX_GUEST_ANCHORS = 32;
/** An anchor that fewer points heard cannot be given a position, or a map. */
const MIN_POINTS_HEARD = 5;

export interface Zone {
  site: Site;
  /** The zone's index of each of its anchors, by their index in the whole site. */
  anchorIndexes: Map<number, number>;
  /** The target, with only the zone's anchors. */
  targetIn(target: Target): Target;
}

/** The anchors that are heard in an area, but are on another floor or have no position. */
function guestsOf(site: Site, { floor, points }: Area): number[] {
  const heardAnchors = points.flatMap(({ fingerprint }) => fingerprint.anchorIndexes);
  const pointCounts = rollup(
    heardAnchors,
    ({ length }) => length,
    (index) => index,
  );
  return sort(pointCounts.keys()).filter((index) => {
    const placed = site.placedAnchors[index];
    const isOnFloor = placed !== undefined && floorOf(site.floors, placed)?.id === floor.id;
    return !isOnFloor && pointCounts.get(index)! >= MIN_POINTS_HEARD;
  });
}

/** Where the levels at the points put an anchor. */
function placedByLevels(site: Site, index: number, points: CalibrationPoint[]): PlacedAnchor {
  const { position } = anchorPosterior(index, points, weakestLevelDbm(points));
  return { ...site.anchors[index]!, ...position, zM: null };
}

/** `members` are the indexes of the area's own anchors, and then of its guests. */
function zoneWith(site: Site, area: Area | Tile, members: number[]): Zone {
  const anchorIndexes = new Map(members.map((index, zoneIndex) => [index, zoneIndex]));
  const isWholeSite =
    site.floors.length === 1 &&
    members.length === site.placedAnchors.length &&
    area.anchorIndexes.length === members.length &&
    area.points.length === site.calibrationPoints.length;
  if (isWholeSite) return { site, anchorIndexes, targetIn: (target) => target };

  const own = new Set(area.anchorIndexes);
  const anchors = members.map((index) => {
    const anchor = site.placedAnchors[index] ?? placedByLevels(site, index, area.points);
    // A guest's pins know nothing of the slab that it is heard through.
    return own.has(index) ? anchor : { ...anchor, ...NO_PINS };
  });
  const calibrationPoints = area.points
    .map((point) => {
      const fingerprint = reindexed(point.fingerprint, anchorIndexes);
      return { ...point, fingerprint, scans: [fingerprint] };
    })
    .filter(({ fingerprint }) => heardCount(fingerprint) > 0);
  const { network, settings } = site;
  return {
    site: siteOf({
      anchors,
      placedAnchors: anchors,
      calibrationPoints,
      floors: [area.floor],
      network,
      settings,
      isTile: 'core' in area,
    }),
    anchorIndexes,
    targetIn: memoizeWeak((target: Target) => ({
      ...target,
      fingerprint: reindexed(target.fingerprint, anchorIndexes),
    })),
  };
}

/** Null where the area is better located by its fingerprints alone. */
export function zoneOf(site: Site, area: Area | Tile): Zone | null {
  const { points } = area;
  const guests = guestsOf(site, area);
  const unplaced = guests.filter((index) => index >= site.placedAnchors.length);
  const isMostlyUnplaced = unplaced.length > area.anchorIndexes.length;
  const areHardToPlace = unplaced.length > MAX_GUEST_ANCHORS || isSilenceCommon(unplaced, points);
  if (isMostlyUnplaced && areHardToPlace) return null;

  const members = [...area.anchorIndexes, ...(guests.length > MAX_GUEST_ANCHORS ? [] : guests)];
  if (members.length === 0) return null;
  const zone = zoneWith(site, area, members);
  const missesEvidence = unplaced.length > MAX_GUEST_ANCHORS || isSilenceCommon(members, points);
  return missesEvidence && areFingerprintsBetter(site, points, zone.site) ? null : zone;
}
