// How a particle starts, and how it moves in one tick. Each function changes the particle in place.
import type { Position } from '../../../maths/geometry/position';
import { clamp } from '../../../maths/statistics';
import type { Gait } from '../steps/gait';
import type { MapTraits } from './evidence';
import type { Noise } from './noise';
import type { Particle } from './particles';

export const TICK_MS = 250;
const TICK_S = TICK_MS / 1000;

/** In metres a second. */
export interface Velocity {
  x: number;
  y: number;
}

/** The sum of a tick's steps. */
export interface Strides {
  east: number;
  north: number;
  /** Whether no step has come for a while. */
  isStanding: boolean;
  /** Whether this is the first step after that. */
  setsOff: boolean;
}

/** What a tick depends on, apart from the levels. */
export interface Movement {
  /** Null while steps are not being counted. */
  strides: Strides | null;
  gait: Gait | null;
  usualSpeedMPerS: number | null;
  /** Null in the first tick. */
  recentVelocity: Velocity | null;
  map: MapTraits;
}

/**
 * Most particles start near the usual pace: that of the calibration walks, or else a stroll. The
 * rest have any pace from standing still to a vehicle's. Both are log-normal.
 */
const STROLLING_PACE_M_PER_S = 0.4;
const USUAL_PACE_LOG_SIGMA = 0.25;
const ANY_PACE_SHARE = 0.2;
const ANY_PACE_M_PER_S = 0.7;
const ANY_PACE_LOG_SIGMA = 1.2;
/** A velocity with this spread on each axis has a mean speed of 1. */
const PACE_PER_SPEED = 0.8;
/** A map cannot show a pace much below its error in this time, so a coarse map assumes a faster one. */
const RESOLVED_PACE_S = 5;
/** How far the pace's logarithm drifts in a second. */
const PACE_DRIFT = 0.03;
/** This share of new velocities lie about the estimate's recent one, which is how the pace is learned. */
const RECENT_VELOCITY_SHARE = 0.4;
const RECENT_SPREAD_PACES = 0.7;
const MAX_PACE_M_PER_S = 40;
const VELOCITY_LIFE_S = 12;
/** A random walk is added to the velocity. It goes this far in a second, within the limits below. */
const WANDER_M = 0.55;
const MIN_WANDER_PER_PACE_S = 0.5;
const MAX_WANDER_PER_PACE_S = 6;
const STEPPING_WANDER_M = 0.15;
/** How often a particle takes a new pace and velocity. Without that, all would soon share one. */
const PACE_CHANGES_PER_S = 0.15;

/** A gait varies by this share between walkers and places. A learned one returns to its mean. */
const GAIT_SPREAD_SHARE = 0.11;
const GAIT_LIFE_S = 40;
const GAIT_CHANGES_PER_S = 0.02;
const ROLLS_AWAY_PER_S = 0.02;
const USUAL_STRIDE_M = 0.65;
/** How far a gait that was not learned beforehand drifts in a second. */
const UNKNOWN_GAIT_DRIFT_M = 0.02;

/** The bias is renewed over this many of the map's usual errors. */
const BIAS_LENGTH_ERRORS = 20;
/** Doors and people change the levels, even where the tag stands still. */
const BIAS_LIFE_S = 8;

const VELOCITY_KEPT = Math.exp(-TICK_S / VELOCITY_LIFE_S);
const GAIT_KEPT = Math.exp(-TICK_S / GAIT_LIFE_S);

/** The noise that holds a value's spread at 1, when a share of the value is kept. */
function renewalFor(keptShare: number): number {
  return Math.sqrt(1 - keptShare * keptShare);
}

function drawGait(particle: Particle, gait: Gait | null, noise: Noise): void {
  const anyAngleRad = 2 * Math.PI * noise.uniform();
  const xM = gait?.xM ?? USUAL_STRIDE_M * Math.cos(anyAngleRad);
  const yM = gait?.yM ?? USUAL_STRIDE_M * Math.sin(anyAngleRad);
  const sigmaM = GAIT_SPREAD_SHARE * Math.hypot(xM, yM);
  particle.followsSteps = true;
  particle.gaitX = xM + sigmaM * noise.normal();
  particle.gaitY = yM + sigmaM * noise.normal();
}

function drawPace({ usualSpeedMPerS, map }: Movement, noise: Noise): number {
  const usualMPerS =
    usualSpeedMPerS === null ? STROLLING_PACE_M_PER_S : PACE_PER_SPEED * usualSpeedMPerS;
  const isAny = noise.uniform() < ANY_PACE_SHARE;
  const medianMPerS = Math.max(isAny ? ANY_PACE_M_PER_S : usualMPerS, map.errorM / RESOLVED_PACE_S);
  const logSigma = isAny ? ANY_PACE_LOG_SIGMA : USUAL_PACE_LOG_SIGMA;
  return Math.min(MAX_PACE_M_PER_S, medianMPerS * Math.exp(logSigma * noise.normal()));
}

function drawNear(particle: Particle, { x, y }: Velocity, noise: Noise): void {
  const paceMPerS =
    PACE_PER_SPEED * Math.sqrt(x ** 2 + y ** 2) * Math.exp(USUAL_PACE_LOG_SIGMA * noise.normal());
  particle.paceMPerS = Math.min(MAX_PACE_M_PER_S, paceMPerS);
  particle.velocityX = x + RECENT_SPREAD_PACES * particle.paceMPerS * noise.normal();
  particle.velocityY = y + RECENT_SPREAD_PACES * particle.paceMPerS * noise.normal();
}

function drawVelocity(particle: Particle, movement: Movement, noise: Noise): void {
  const { recentVelocity } = movement;
  if (recentVelocity && noise.uniform() < RECENT_VELOCITY_SHARE) {
    return drawNear(particle, recentVelocity, noise);
  }
  particle.paceMPerS = drawPace(movement, noise);
  particle.velocityX = particle.paceMPerS * noise.normal();
  particle.velocityY = particle.paceMPerS * noise.normal();
}

/** Starts a particle afresh, such that the levels make it seem to be at a position. */
export function start(
  particle: Particle,
  { xM, yM }: Position,
  movement: Movement,
  noise: Noise,
): void {
  particle.biasXM = movement.map.biasM * noise.normal();
  particle.biasYM = movement.map.biasM * noise.normal();
  particle.xM = xM - particle.biasXM;
  particle.yM = yM - particle.biasYM;
  particle.parent = -1;
  drawVelocity(particle, movement, noise);
  drawGait(particle, movement.gait, noise);
}

function wanderAtM(paceMPerS: number): number {
  return clamp(WANDER_M, MIN_WANDER_PER_PACE_S * paceMPerS, MAX_WANDER_PER_PACE_S * paceMPerS);
}

/** Returns the distance that it went. */
function moveByPace(particle: Particle, { map }: Movement, noise: Noise): number {
  const drift = 1 + PACE_DRIFT * Math.sqrt(TICK_S) * noise.normal();
  const paceMPerS = Math.min(MAX_PACE_M_PER_S, particle.paceMPerS * drift);
  const renewalMPerS = renewalFor(VELOCITY_KEPT) * paceMPerS;
  const wanderM = wanderAtM(paceMPerS) * Math.sqrt(TICK_S);
  particle.paceMPerS = paceMPerS;
  particle.velocityX = VELOCITY_KEPT * particle.velocityX + renewalMPerS * noise.normal();
  particle.velocityY = VELOCITY_KEPT * particle.velocityY + renewalMPerS * noise.normal();
  const xM = particle.xM + particle.velocityX * TICK_S + wanderM * noise.normal();
  const yM = particle.yM + particle.velocityY * TICK_S + wanderM * noise.normal();
  // Metropolis's rule: a move to less likely ground may be refused, so the tag keeps to the outline.
  const logRatio = map.logGroundAt({ xM, yM }) - map.logGroundAt(particle);
  if (logRatio >= 0 || noise.uniform() < Math.exp(logRatio)) {
    particle.xM = xM;
    particle.yM = yM;
  } else {
    particle.velocityX = 0;
    particle.velocityY = 0;
  }
  return Math.SQRT2 * paceMPerS * TICK_S;
}

function driftGait(particle: Particle, gait: Gait | null, noise: Noise): void {
  const sigmaM = gait
    ? renewalFor(GAIT_KEPT) * GAIT_SPREAD_SHARE * Math.sqrt(gait.xM ** 2 + gait.yM ** 2)
    : UNKNOWN_GAIT_DRIFT_M * Math.sqrt(TICK_S);
  particle.gaitX += sigmaM * noise.normal();
  particle.gaitY += sigmaM * noise.normal();
  if (!gait) return;
  particle.gaitX += (1 - GAIT_KEPT) * (gait.xM - particle.gaitX);
  particle.gaitY += (1 - GAIT_KEPT) * (gait.yM - particle.gaitY);
}

/** Returns the distance that it went. */
function moveBySteps(particle: Particle, { strides, gait, map }: Movement, noise: Noise): number {
  const { east, north } = strides!;
  const wanderM = STEPPING_WANDER_M * Math.sqrt(TICK_S);
  driftGait(particle, gait, noise);
  const logGroundBefore = map.logGroundAt(particle);
  particle.xM += east * particle.gaitX - north * particle.gaitY + wanderM * noise.normal();
  particle.yM += east * particle.gaitY + north * particle.gaitX + wanderM * noise.normal();
  // A step cannot be refused, so one that leads to unlikely ground costs weight instead.
  particle.logWeight += map.logGroundAt(particle) - logGroundBefore;
  return USUAL_STRIDE_M * Math.sqrt(east ** 2 + north ** 2);
}

/** Steps are trusted afresh whenever they begin. With none, the tag may be on a trolley. */
function followsSteps(particle: Particle, strides: Strides | null, noise: Noise): boolean {
  if (!strides || strides.setsOff) return true;
  const rollsAway = strides.isStanding && noise.uniform() < ROLLS_AWAY_PER_S * TICK_S;
  return particle.followsSteps && !rollsAway;
}

export function move(particle: Particle, movement: Movement, noise: Noise): void {
  if (noise.uniform() < PACE_CHANGES_PER_S * TICK_S) drawVelocity(particle, movement, noise);
  if (noise.uniform() < GAIT_CHANGES_PER_S * TICK_S) drawGait(particle, movement.gait, noise);
  particle.followsSteps = followsSteps(particle, movement.strides, noise);
  const distanceM =
    movement.strides && particle.followsSteps
      ? moveBySteps(particle, movement, noise)
      : moveByPace(particle, movement, noise);
  const { errorM, biasM } = movement.map;
  const biasKept = Math.exp(-TICK_S / BIAS_LIFE_S - distanceM / (BIAS_LENGTH_ERRORS * errorM));
  const renewalM = renewalFor(biasKept) * biasM;
  particle.biasXM = biasKept * particle.biasXM + renewalM * noise.normal();
  particle.biasYM = biasKept * particle.biasYM + renewalM * noise.normal();
}
