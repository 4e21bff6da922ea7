// How a particle starts, and how it moves in one tick. Each function changes the particle in place.
import type { Position } from '../../../maths/geometry/position';
import { type Movement, TICK_S, innovationSigma } from './movement';
import type { Noise } from './noise';
import { drawVelocity, moveByPace } from './pace-motion';
import type { Particle } from './particles';
import { drawGait, followsSteps, moveBySteps } from './step-motion';

/** How often a particle takes a new pace and velocity. Without that, all would soon share one. */
const PACE_CHANGES_PER_S = 0.15;
const GAIT_CHANGES_PER_S = 0.02;
/** The bias is renewed over this many of the map's usual errors. */
const BIAS_LENGTH_ERRORS = 20;
/** Doors and people change the levels, even where the tag stands still. */
const BIAS_LIFE_S = 8;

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
  const renewalM = innovationSigma(biasKept) * biasM;
  particle.biasXM = biasKept * particle.biasXM + renewalM * noise.normal();
  particle.biasYM = biasKept * particle.biasYM + renewalM * noise.normal();
}
