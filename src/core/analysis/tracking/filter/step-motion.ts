// Moves a particle by the tag's steps, with a gait of its own.
import type { Gait } from '../steps/gait';
import { type Movement, type Strides, TICK_S, innovationSigma } from './movement';
import type { Noise } from './noise';
import type { Particle } from './particles';

const STEPPING_WANDER_M = 0.15;
/** A gait varies by this share between walkers and places. A learned one returns to its mean. */
const GAIT_SPREAD_SHARE = 0.11;
const GAIT_LIFE_S = 40;
const ROLLS_AWAY_PER_S = 0.02;
const USUAL_STRIDE_M = 0.65;
/** How far a gait that was not learned beforehand drifts in a second. */
const UNKNOWN_GAIT_DRIFT_M = 0.02;

const GAIT_KEPT = Math.exp(-TICK_S / GAIT_LIFE_S);

export function drawGait(particle: Particle, gait: Gait | null, noise: Noise): void {
  const anyAngleRad = 2 * Math.PI * noise.uniform();
  const xM = gait?.xM ?? USUAL_STRIDE_M * Math.cos(anyAngleRad);
  const yM = gait?.yM ?? USUAL_STRIDE_M * Math.sin(anyAngleRad);
  const sigmaM = GAIT_SPREAD_SHARE * Math.hypot(xM, yM);
  particle.followsSteps = true;
  particle.gaitX = xM + sigmaM * noise.normal();
  particle.gaitY = yM + sigmaM * noise.normal();
}

function driftGait(particle: Particle, gait: Gait | null, noise: Noise): void {
  const sigmaM = gait
    ? innovationSigma(GAIT_KEPT) * GAIT_SPREAD_SHARE * Math.sqrt(gait.xM ** 2 + gait.yM ** 2)
    : UNKNOWN_GAIT_DRIFT_M * Math.sqrt(TICK_S);
  particle.gaitX += sigmaM * noise.normal();
  particle.gaitY += sigmaM * noise.normal();
  if (!gait) return;
  particle.gaitX += (1 - GAIT_KEPT) * (gait.xM - particle.gaitX);
  particle.gaitY += (1 - GAIT_KEPT) * (gait.yM - particle.gaitY);
}

/** Returns the distance that it went. */
export function moveBySteps(
  particle: Particle,
  { strides, gait, map }: Movement,
  noise: Noise,
): number {
  const { east, north } = strides!;
  const wanderM = STEPPING_WANDER_M * Math.sqrt(TICK_S);
  driftGait(particle, gait, noise);
  const logPriorBefore = map.logPriorAt(particle);
  particle.xM += east * particle.gaitX - north * particle.gaitY + wanderM * noise.normal();
  particle.yM += east * particle.gaitY + north * particle.gaitX + wanderM * noise.normal();
  // A step cannot be refused, so one that leads to unlikely ground costs weight instead.
  particle.logWeight += map.logPriorAt(particle) - logPriorBefore;
  return USUAL_STRIDE_M * Math.sqrt(east ** 2 + north ** 2);
}

/** Steps are trusted afresh whenever they begin. With none, the tag may be on a trolley. */
export function followsSteps(particle: Particle, strides: Strides | null, noise: Noise): boolean {
  if (!strides || strides.setsOff) return true;
  const rollsAway = strides.isStanding && noise.uniform() < ROLLS_AWAY_PER_S * TICK_S;
  return particle.followsSteps && !rollsAway;
}
