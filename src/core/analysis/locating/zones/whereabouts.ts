// The first step of the default and the radio map: which floor and zone a fingerprint is from.
import { greatest, least, sort } from 'd3-array';
import { memoizeWeak } from '../../../common/collections';
import { centroidOf, distanceFromBoxM } from '../../../maths/geometry/plane';
import { type Fingerprint, heardCount, heardLevels } from '../fingerprint';
import { type Neighbour, vote } from '../fingerprinting/neighbours';
import { sorensenSearchOf } from '../fingerprinting/sorensen-search';
import type { Site, Target } from '../site';
import { type Area, areasOf } from './areas';
import { tilesOf } from './tiles';
import { type Zone, zoneOf } from './zone';

/** In the vote on the floor, a neighbour that is a tenth further away has half the weight. */
const VOTE_POWER = 8;
/** The centre of the strongest few anchors says which tile a tag is in. */
const STRONGEST_COUNT = 3;

/** An area with no calibration is never chosen over one that has some, unless it has so many. */
export const MIN_UNSURVEYED_ANCHORS = 2;

export interface Whereabouts {
  floorId: string;
  /** The floor's share of the neighbours' vote. Undefined where nothing was voted on. */
  floorProbability?: number;
  /** Null where the tag is to be located by its neighbours alone. */
  zone: Zone | null;
  /** The calibration scans that are most alike. They are searched for only when asked. */
  neighbours(): Neighbour[];
}

class Atlas {
  readonly #site: Site;
  readonly #areas: Area[];
  readonly #areaOf = new Map<unknown, Area>();
  readonly #zoneOf = memoizeWeak((area: Area) => zoneOf(this.#site, area));
  readonly #tilesOf = memoizeWeak((area: Area) => tilesOf(area, this.#site.placedAnchors));
  /** Null where nothing that was heard has a known place, or was heard in calibration. */
  readonly find = memoizeWeak((target: Target) => this.#search(target));

  constructor(site: Site) {
    const areas = areasOf(site);
    this.#site = site;
    // An outline is of the whole floor, so it is no guide to one of several areas there.
    this.#areas = areas.map((area) => {
      const isAlone = areas.every((other) => other === area || other.floor !== area.floor);
      return isAlone ? area : { ...area, floor: { ...area.floor, outline: null } };
    });
    for (const area of this.#areas) {
      for (const member of [...area.anchorIndexes, ...area.points]) this.#areaOf.set(member, area);
    }
  }

  /** Null unless one radio map covers the site. */
  get onlyZone(): Zone | null {
    return this.#onlyZoneAmong(this.#areas);
  }

  /** Null unless one radio map covers the floor. */
  onlyZoneOn(floorId: string): Zone | null {
    return this.#onlyZoneAmong(this.#areas.filter(({ floor }) => floor.id === floorId));
  }

  #search(target: Target): Whereabouts | null {
    const { fingerprint } = target;
    let found: Neighbour[] | undefined;
    const neighbours = (): Neighbour[] => {
      found ??= sorensenSearchOf(this.#site).nearestForAnyDevice(fingerprint);
      return found;
    };
    const { area, floorProbability } = this.#chooseArea(fingerprint, neighbours);
    if (!area) return null;
    const zone = this.#zoneOf(this.#tileFor(area, fingerprint));
    const isHeardInZone = zone !== null && heardCount(zone.targetIn(target).fingerprint) > 0;
    return {
      floorId: area.floor.id,
      floorProbability,
      zone: isHeardInZone ? zone : null,
      neighbours,
    };
  }

  #onlyZoneAmong([area, ...others]: Area[]): Zone | null {
    return area && others.length === 0 && !this.#tilesOf(area) ? this.#zoneOf(area) : null;
  }

  /** Neighbours cannot vote for an area with no calibration, so there the strongest anchor decides. */
  #chooseArea(
    fingerprint: Fingerprint,
    neighbours: () => Neighbour[],
  ): { area: Area | undefined; floorProbability?: number } {
    if (this.#areas.length === 1) return { area: this.#areas[0] };
    const placed = heardLevels(fingerprint).filter(([anchor]) => this.#areaOf.has(anchor));
    const loudestArea = this.#areaOf.get(greatest(placed, ([, levelDbm]) => levelDbm)?.[0]);
    const isUnsurveyed =
      loudestArea?.points.length === 0 &&
      loudestArea.anchorIndexes.length >= MIN_UNSURVEYED_ANCHORS;
    if (isUnsurveyed || neighbours().length === 0) return { area: loudestArea };
    const floor = vote(neighbours(), VOTE_POWER, ({ floorId }) => floorId);
    const onFloor = neighbours().filter(({ point }) => point.floorId === floor.choice);
    return {
      area: vote(onFloor, VOTE_POWER, (point) => this.#areaOf.get(point)).choice,
      floorProbability: this.#site.floors.length > 1 ? floor.share : undefined,
    };
  }

  #tileFor(area: Area, fingerprint: Fingerprint): Area {
    const tiles = this.#tilesOf(area);
    if (!tiles) return area;
    const heard = heardLevels(fingerprint).filter(([anchor]) => this.#areaOf.get(anchor) === area);
    const strongest = sort(heard, ([, levelDbm]) => -levelDbm).slice(0, STRONGEST_COUNT);
    if (strongest.length === 0) return tiles[0]!;
    const centre = centroidOf(strongest.map(([anchor]) => this.#site.placedAnchors[anchor]!));
    return least(tiles, ({ core }) => distanceFromBoxM(core, centre))!;
  }
}

export const atlasOf = memoizeWeak((site: Site) => new Atlas(site));
