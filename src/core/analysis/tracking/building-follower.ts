// Follows a tag through floors and zones. Once a second it asks where the latest levels are from, and
// it moves to another floor or zone only when successive answers agree. In a zone the tag is followed
// by that zone's filter. Elsewhere its fingerprint fixes are smoothed.
//
// All of that is decided as packets arrive, so no fix depends on how often one is asked for.
import { type Outcome, succeed } from '../../common/outcome';
import { type Fingerprint, meanFingerprint } from '../locating/fingerprint';
import { SMOOTHED_MAP_SHARE, buildingEstimate } from '../locating/fingerprinting/building-fix';
import { NO_COMMON_ANCHOR } from '../locating/fingerprinting/neighbours';
import { discRegion } from '../locating/fingerprinting/spread-region';
import type { Fix } from '../locating/fix';
import { blend } from '../locating/methods/blend';
import { locatorOf } from '../locating/methods/method-table';
import type { Site, Target } from '../locating/site';
import { type Whereabouts, atlasOf } from '../locating/zones/whereabouts';
import { type TimedDisc, discAt, smoothed } from './fix-smoother';
import type { Follower } from './follower';
import { ZoneFollower } from './zone-follower';

const STEP_MS = 1000;
/** It holds one Wi-Fi scan, or a packet from most beacons that send once a second. */
const WINDOW_MS = 1500;
const STEPS_TO_MOVE = 2;
/** The weight of each step in the moving average of the floor's probability. */
const FLOOR_SMOOTHING = 0.5;

interface Packet {
  timeMs: number;
  anchorIndex: number;
  levelDbm: number;
}

function areSame(a: Whereabouts | null, b: Whereabouts): boolean {
  return a?.floorId === b.floorId && a.zone === b.zone;
}

export class BuildingFollower implements Follower {
  readonly #site: Site;
  /** Those of the window that ends with the latest. */
  readonly #packets: Packet[] = [];
  #whereabouts: Whereabouts | null = null;
  /** Where the last few steps have put the tag instead. */
  #rival: { whereabouts: Whereabouts; stepCount: number } | null = null;
  #floorProbability: number | undefined;
  #zoneFollower: ZoneFollower | null = null;
  #disc: TimedDisc | null = null;

  constructor(site: Site) {
    this.#site = site;
  }

  add(timeMs: number, anchorIndex: number, levelDbm: number): void {
    const packets = this.#packets;
    const lastMs = packets.at(-1)?.timeMs ?? timeMs;
    if (Math.ceil(timeMs / STEP_MS) > Math.ceil(lastMs / STEP_MS)) this.#finishStep();
    packets.push({ timeMs, anchorIndex, levelDbm });
    while (packets[0]!.timeMs <= timeMs - WINDOW_MS) packets.shift();
    this.#zoneFollower?.add(timeMs, anchorIndex, levelDbm);
  }

  fixAt(nowMs: number, fingerprint: Fingerprint): Outcome<Fix> {
    if (!this.#whereabouts) return locatorOf(blend, this.#site)(this.#target());
    const floor = { floorId: this.#whereabouts.floorId, floorProbability: this.#floorProbability };
    if (this.#zoneFollower) {
      const fix = this.#zoneFollower.fixAt(nowMs, fingerprint);
      return fix.ok ? succeed({ ...fix.value, ...floor }) : fix;
    }
    const disc = this.#discWith(atlasOf(this.#site).find(this.#target()));
    if (!disc) return NO_COMMON_ANCHOR;
    const { position, radiusM } = discAt(disc, nowMs);
    return succeed({ ...floor, position, region: discRegion(position, radiusM) });
  }

  #target(): Target {
    const fingerprint = meanFingerprint(
      this.#packets.map(({ anchorIndex, levelDbm }) => [anchorIndex, levelDbm]),
    );
    return { fingerprint, zM: this.#site.tagHeightM, nodeId: null };
  }

  /** The smoothed fix, with the latest levels taken in. Null if calibration heard none of them. */
  #discWith(found: Whereabouts | null): TimedDisc | null {
    const neighbours = found?.neighbours() ?? [];
    if (neighbours.length === 0) return null;
    const { fingerprint } = this.#target();
    const estimate = buildingEstimate(this.#site, fingerprint, neighbours, SMOOTHED_MAP_SHARE);
    return smoothed(this.#disc, { ...estimate, timeMs: this.#packets.at(-1)!.timeMs });
  }

  #finishStep(): void {
    const found = atlasOf(this.#site).find(this.#target());
    if (!found) return;
    if (this.#isConvincedBy(found)) this.#moveTo(found);
    this.#updateFloorProbability(found);
    if (!this.#zoneFollower) this.#disc = this.#discWith(found) ?? this.#disc;
  }

  #isConvincedBy(found: Whereabouts): boolean {
    if (areSame(this.#whereabouts, found)) {
      this.#rival = null;
      return false;
    }
    const earlierCount = areSame(this.#rival?.whereabouts ?? null, found)
      ? this.#rival!.stepCount
      : 0;
    this.#rival = { whereabouts: found, stepCount: earlierCount + 1 };
    return this.#whereabouts === null || this.#rival.stepCount >= STEPS_TO_MOVE;
  }

  #moveTo(found: Whereabouts): void {
    this.#whereabouts = found;
    this.#rival = null;
    this.#disc = null;
    this.#floorProbability = found.floorProbability;
    this.#zoneFollower = found.zone && new ZoneFollower(found.zone);
    for (const { timeMs, anchorIndex, levelDbm } of this.#packets) {
      this.#zoneFollower?.add(timeMs, anchorIndex, levelDbm);
    }
  }

  #updateFloorProbability({ floorId, floorProbability }: Whereabouts): void {
    if (floorProbability === undefined) return;
    const share = floorId === this.#whereabouts!.floorId ? floorProbability : 1 - floorProbability;
    const before = this.#floorProbability ?? share;
    this.#floorProbability = before + FLOOR_SMOOTHING * (share - before);
  }
}
