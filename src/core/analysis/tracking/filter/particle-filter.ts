// A bootstrap particle filter: move each particle, weigh it by the levels, and resample.
import { maxCellValue } from '../../../maths/geometry/grid';
import { dot } from '../../../maths/statistics';
import type { Evidence } from './evidence';
import { move, start } from './motion-model';
import type { Movement } from './movement';
import type { Noise } from './noise';
import { type Particle, Particles, blankParticle } from './particles';

const PARTICLE_COUNT = 3000;
/** At the start the tag may be anywhere, so many more are tried. */
const FIRST_PARTICLE_COUNT = 8 * PARTICLE_COUNT;
/** Each update also tries this many anywhere, so that a wrong belief cannot last. */
const JUMPER_COUNT = 200;
/** The prior probability of such a jump, in one independent measurement. */
const JUMP_PROBABILITY = 0.005;
/** While steps are being counted, a level that does not fit is more likely the map's fault. */
const STEPPING_JUMP_PROBABILITY = 1e-5;

/** The particles are resampled once their effective sample size is under this share of them. */
const MIN_EFFECTIVE_SHARE = 0.5;
/** Or once those that jumped hold this share of the weight. */
const MIN_JUMPED_SHARE = 0.02;

/** They sum to 1 over all the sets together. */
function weightsOfAll(sets: Particles[]): Float64Array[] {
  const weightsBySet = sets.map((particles) => particles.column('logWeight'));
  const maxLogWeight = Math.max(...weightsBySet.map(maxCellValue));
  let total = 0;
  for (const weights of weightsBySet) {
    for (let index = 0; index < weights.length; index++) {
      weights[index] = Math.exp(weights[index]! - maxLogWeight);
      total += weights[index]!;
    }
  }
  for (const weights of weightsBySet) {
    for (let index = 0; index < weights.length; index++) weights[index]! /= total;
  }
  return weightsBySet;
}

export function weightsOf(particles: Particles): Float64Array {
  return weightsOfAll([particles])[0]!;
}

/** Particles anywhere that the levels could be from, which share a prior probability. */
function scattered(
  count: number,
  probability: number,
  evidence: Evidence,
  movement: Movement,
  noise: Noise,
): Particles {
  const { low, high } = evidence.likelyBox;
  const logPrior = Math.log(probability / count);
  return new Particles(count).change((particle) => {
    const xM = low.xM + (high.xM - low.xM) * noise.uniform();
    const yM = low.yM + (high.yM - low.yM) * noise.uniform();
    start(particle, { xM, yM }, movement, noise);
    particle.logWeight =
      logPrior + evidence.map.logPriorAt(particle) + logLikelihoodOf(particle, evidence);
  });
}

function logLikelihoodOf({ xM, yM, biasXM, biasYM }: Particle, evidence: Evidence): number {
  const logLikelihood = evidence.logLikelihoodAt({ xM: xM + biasXM, yM: yM + biasYM });
  const logPrior = evidence.map.weighsByPrior ? evidence.map.logPriorAt({ xM, yM }) : 0;
  return evidence.share * (logLikelihood + logPrior);
}

/** Systematic resampling: one draw, and then even steps along the cumulative weights. */
function resampled(sets: Particles[], noise: Noise): Particles {
  const survivors = new Particles(PARTICLE_COUNT);
  const particle = blankParticle();
  let survivorCount = 0;
  let untilNext = noise.uniform();
  weightsOfAll(sets).forEach((weights, setIndex) => {
    weights.forEach((weight, index) => {
      for (untilNext -= weight * PARTICLE_COUNT; untilNext < 0; untilNext += 1) {
        sets[setIndex]!.read(index, particle).logWeight = 0;
        survivors.write(survivorCount, particle);
        survivorCount += 1;
      }
    });
  });
  return survivors;
}

export function firstParticles(evidence: Evidence, movement: Movement, noise: Noise): Particles {
  return resampled([scattered(FIRST_PARTICLE_COUNT, 1, evidence, movement, noise)], noise);
}

/** Predicts a tick, and updates with its evidence if it has any. `before` is left as it is. */
export function nextParticles(
  before: Particles,
  priorWeights: Float64Array,
  evidence: Evidence | null,
  movement: Movement,
  noise: Noise,
): Particles {
  const particles = before.change((particle, index) => {
    particle.parent = index;
    particle.logWeight = Math.log(priorWeights[index]!);
    move(particle, movement, noise);
    if (evidence) particle.logWeight += logLikelihoodOf(particle, evidence);
  }, new Particles(before.count));
  if (!evidence) return particles;

  const jumpProbability =
    (movement.strides ? STEPPING_JUMP_PROBABILITY : JUMP_PROBABILITY) *
    evidence.share *
    evidence.likelyShare;
  const jumpers = scattered(JUMPER_COUNT, jumpProbability, evidence, movement, noise);
  // Wrong steps would explain a jump too, so half of the jumpers do without them.
  jumpers.change((particle, index) => (particle.followsSteps = index % 2 === 0));
  const [weights, jumperWeights] = weightsOfAll([particles, jumpers]);
  const isDegenerate = 1 / dot(weights!, weights!) < MIN_EFFECTIVE_SHARE * PARTICLE_COUNT;
  const mayHaveJumped = jumperWeights!.reduce((a, b) => a + b) > MIN_JUMPED_SHARE;
  return isDegenerate || mayHaveJumped ? resampled([particles, jumpers], noise) : particles;
}
