// One tick of following a tag: where in the building it is, then the filter's predict and update.
import { distanceFromBoxM } from '../../maths/geometry/plane';
import type { Position } from '../../maths/geometry/position';
import type { Fingerprint } from '../locating/fingerprint';
import type { Site } from '../locating/site';
import { type Whereabouts, atlasOf } from '../locating/zones/whereabouts';
import { type Cloud, cloudOf, ellipseOf } from './filter/ellipse';
import type { Evidence, MapTraits } from './filter/evidence';
import type { Movement, Velocity } from './filter/movement';
import { Noise } from './filter/noise';
import { firstParticles, nextParticles } from './filter/particle-filter';
import type { Particles } from './filter/particles';
import { recentVelocity, nextAverage } from './filter/recent-velocity';
import { fingerprintEvidence } from './fingerprint-evidence';
import type { Measurement } from './measurements';
import { type SteadyWhereabouts, steadied } from './steady-whereabouts';
import type { Gait } from './steps/gait';
import { zoneEvidence } from './zone-evidence';

/** All that the filter is calibrated with. */
export interface TrackingSite extends Site {
  /** Null where no walk has shown it, so that it is learned on the way. */
  gait: Gait | null;
  /** The median speed of the calibration walks. Null where there are none. */
  usualSpeedMPerS: number | null;
}

/** The filter at the end of a tick. It is never changed, so a tick can be tried and tried again. */
export interface FilterState {
  particles: Particles;
  /** Their positions and normalised weights. */
  cloud: Cloud;
  whereabouts: SteadyWhereabouts;
  /** The particles' mean, and a moving average of that. */
  estimate: Position;
  averageEstimate: Position;
  /** The levels of the last tick that had any. */
  fingerprint: Fingerprint;
  /** The map that those levels were compared with. */
  map: MapTraits;
  /** How many ticks came before it. That seeds its random numbers. */
  age: number;
}

export interface TickInput {
  measurement: Measurement | null;
  strides: Movement['strides'];
}

function whereaboutsOf(site: Site, { recent }: Measurement): Whereabouts | null {
  return atlasOf(site).find({ fingerprint: recent, zM: site.tagHeightM, nodeId: null });
}

function observe(
  site: Site,
  before: FilterState | null,
  measurement: Measurement,
): { whereabouts: SteadyWhereabouts; evidence: Evidence | null } | null {
  const found = whereaboutsOf(site, measurement);
  if (!found) return null;
  const whereabouts = steadied(before?.whereabouts ?? null, found, measurement.recentShare);
  const { zone, floorId } = whereabouts;
  const evidence = zone
    ? zoneEvidence(zone, measurement)
    : fingerprintEvidence(site, floorId, measurement, found.neighbours());
  return { whereabouts, evidence };
}

/**
 * Levels decorrelate with the distance moved, so those of a fast tag count for more. They count
 * double for a tag that moves by the map's usual error in this time.
 */
const DOUBLING_S = 1.4;

function atSpeed(evidence: Evidence, { x, y }: Velocity): Evidence {
  const gain = 1 + ((DOUBLING_S * Math.hypot(x, y)) / evidence.map.errorM) ** 2;
  return { ...evidence, share: Math.min(1, gain * evidence.share) };
}

/** Whether the tag has gone to another zone, whose map does not reach where the particles are. */
function hasLeftMap(
  before: FilterState,
  { zone }: SteadyWhereabouts,
  { likelyBox, map }: Evidence,
): boolean {
  return (
    zone !== before.whereabouts.zone && distanceFromBoxM(likelyBox, before.estimate) > map.errorM
  );
}

/** It is null until the tag has been heard by an anchor that says something of its place. */
export function afterTick(
  site: TrackingSite,
  last: FilterState | null,
  { measurement, strides }: TickInput,
): FilterState | null {
  const observed = measurement && observe(site, last, measurement);
  const evidence = observed?.evidence ?? null;
  const startsAfresh = last && evidence && hasLeftMap(last, observed!.whereabouts, evidence);
  const before = startsAfresh ? null : last;
  if (!before && !evidence) return null;
  const map = evidence?.map ?? before!.map;
  const velocity = before && recentVelocity(before.averageEstimate, before.estimate);
  const { gait, usualSpeedMPerS } = site;
  const movement = { strides, gait, usualSpeedMPerS, recentVelocity: velocity, map };
  const age = before ? before.age + 1 : 0;
  const noise = new Noise(age);
  const particles = before
    ? nextParticles(
        before.particles,
        before.cloud.weights,
        evidence && atSpeed(evidence, velocity!),
        movement,
        noise,
      )
    : firstParticles(evidence!, movement, noise);
  const cloud = cloudOf(particles);
  const estimate = ellipseOf(cloud).centre;
  return {
    particles,
    cloud,
    estimate,
    averageEstimate: nextAverage(before?.averageEstimate ?? estimate, estimate),
    whereabouts: observed?.whereabouts ?? before!.whereabouts,
    fingerprint: measurement?.recent ?? before!.fingerprint,
    map,
    age,
  };
}
