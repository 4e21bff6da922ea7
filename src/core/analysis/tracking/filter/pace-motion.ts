// Moves a particle by a velocity of its own, where there are no steps to go by.
import { clamp } from '../../../maths/statistics';
import { type Movement, type Velocity, TICK_S, innovationSigma } from './movement';
import type { Noise } from './noise';
import type { Particle } from './particles';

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

const VELOCITY_KEPT = Math.exp(-TICK_S / VELOCITY_LIFE_S);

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

export function drawVelocity(particle: Particle, movement: Movement, noise: Noise): void {
  const { recentVelocity } = movement;
  if (recentVelocity && noise.uniform() < RECENT_VELOCITY_SHARE) {
    return drawNear(particle, recentVelocity, noise);
  }
  particle.paceMPerS = drawPace(movement, noise);
  particle.velocityX = particle.paceMPerS * noise.normal();
  particle.velocityY = particle.paceMPerS * noise.normal();
}

function wanderAtM(paceMPerS: number): number {
  return clamp(WANDER_M, MIN_WANDER_PER_PACE_S * paceMPerS, MAX_WANDER_PER_PACE_S * paceMPerS);
}

/** Returns the distance that it went. */
export function moveByPace(particle: Particle, { map }: Movement, noise: Noise): number {
  const drift = 1 + PACE_DRIFT * Math.sqrt(TICK_S) * noise.normal();
  const paceMPerS = Math.min(MAX_PACE_M_PER_S, particle.paceMPerS * drift);
  const renewalMPerS = innovationSigma(VELOCITY_KEPT) * paceMPerS;
  const wanderM = wanderAtM(paceMPerS) * Math.sqrt(TICK_S);
  particle.paceMPerS = paceMPerS;
  particle.velocityX = VELOCITY_KEPT * particle.velocityX + renewalMPerS * noise.normal();
  particle.velocityY = VELOCITY_KEPT * particle.velocityY + renewalMPerS * noise.normal();
  const xM = particle.xM + particle.velocityX * TICK_S + wanderM * noise.normal();
  const yM = particle.yM + particle.velocityY * TICK_S + wanderM * noise.normal();
  // Metropolis's rule: a move to less likely ground may be refused, so the tag keeps to the outline.
  const logRatio = map.logPriorAt({ xM, yM }) - map.logPriorAt(particle);
  if (logRatio >= 0 || noise.uniform() < Math.exp(logRatio)) {
    particle.xM = xM;
    particle.yM = yM;
  } else {
    particle.velocityX = 0;
    particle.velocityY = 0;
  }
  return Math.SQRT2 * paceMPerS * TICK_S;
}
