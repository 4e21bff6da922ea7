// A grid-based Bayes filter (histogram filter) on the cells of a radio map. Its state is the tag's
// cell and its motion mode, slow or fast, so the levels decide how quickly the tag is moving.
//
// `predict` applies the motion model for a time t:
//   1. With probability 1 − exp(−rate × t), the mode is drawn afresh from the modes' shares.
//   2. The tag takes a random walk, with σ = the mode's diffusion × √t on each axis. Steps are biased
//      towards the cells that the position prior favours.
//   3. With a small probability the tag is anywhere, by the prior, so a wrong belief cannot last.
//
// `update` applies a measurement by Bayes' rule, with the radio map's likelihood L:
//   belief ∝ belief × L^(independent share × min(1, β)),   where β is the map's tempering exponent.
//
// tag-filter.ts turns packets into measurements and calls the two in turn.
import { getOrAdd, memoizeWeak } from '../../common/collections';
import { blur } from '../../maths/geometry/blur';
import { maxCellValue } from '../../maths/geometry/grid';
import { dot, sum } from '../../maths/statistics';
import { logLikelihood } from '../locating/radio-map/likelihood';
import type { RadioMap } from '../locating/radio-map/radio-map';
import type { Fingerprint } from '../locating/fingerprint';

interface MotionMode {
  /** The standard deviation of the random walk after one second, on each axis. */
  diffusionM: number;
  /** The prior probability of the mode. */
  share: number;
}

/** Chosen by trial on public tracks of slow tags; see docs/accuracy.md. */
const MOTION_MODES: MotionMode[] = [
  { diffusionM: 0.8, share: 0.9 },
  { diffusionM: 2.4, share: 0.1 },
];
const MODE_REDRAWS_PER_S = 0.2;
const JUMPS_PER_S = 0.01;
const MAX_CACHED_NORMALISERS = 40;

/** For each motion mode, its joint probability with each cell. All of them together sum to 1. */
export type Belief = { mode: MotionMode; probabilities: Float64Array }[];

export interface Measurement {
  fingerprint: Fingerprint;
  /** For each anchor, the variance that packet noise leaves in its level. */
  noiseVariancesDb2: number[];
  /** How much of an independent measurement this is, up to 1. Levels close in time are correlated. */
  independentShare: number;
}

/**
 * A step of the random walk from cell i to cell j has the probability G(i, j) × w(j) / Z(i), where G
 * is the blur's kernel and w = √prior. Z is w blurred, which makes the steps from i sum to 1. In the
 * long run such a walk spreads as w × Z, which is close to the prior.
 */
interface WalkBias {
  destinationWeights: Float64Array;
  normalisersFor(sigmaM: number): Float64Array;
}

const walkBiasOf = memoizeWeak(({ grid, prior }: RadioMap): WalkBias => {
  const destinationWeights = prior.map(Math.sqrt);
  const normalisersBySigma = new Map<number, Float64Array>();
  return {
    destinationWeights,
    normalisersFor(sigmaM) {
      if (normalisersBySigma.size > MAX_CACHED_NORMALISERS) normalisersBySigma.clear();
      return getOrAdd(normalisersBySigma, sigmaM, () => blur(grid, destinationWeights, sigmaM));
    },
  };
});

/** The probability that a Poisson process has at least one event in a time. */
function eventProbability(ratePerS: number, elapsedS: number): number {
  return 1 - Math.exp(-ratePerS * elapsedS);
}

export function initialBelief({ prior }: RadioMap): Belief {
  return MOTION_MODES.map((mode) => ({
    mode,
    probabilities: prior.map((probability) => probability * mode.share),
  }));
}

/** Each cell's probability, summed over the motion modes. */
export function positionMarginal(belief: Belief): Float64Array {
  const marginal = new Float64Array(belief[0]!.probabilities.length);
  for (const { probabilities } of belief) {
    for (let cell = 0; cell < marginal.length; cell++) marginal[cell]! += probabilities[cell]!;
  }
  return marginal;
}

export function predict(map: RadioMap, belief: Belief, elapsedS: number): Belief {
  if (elapsedS <= 0) return belief;
  const { grid, prior } = map;
  const { destinationWeights, normalisersFor } = walkBiasOf(map);
  const redrawProbability = eventProbability(MODE_REDRAWS_PER_S, elapsedS);
  const jumpProbability = eventProbability(JUMPS_PER_S, elapsedS);
  const marginal = positionMarginal(belief);

  return belief.map(({ mode, probabilities }) => {
    const { diffusionM, share } = mode;
    const sigmaM = diffusionM * Math.sqrt(elapsedS);
    const normalisers = normalisersFor(sigmaM);
    const departures = new Float64Array(marginal.length);
    for (let cell = 0; cell < marginal.length; cell++) {
      const keptMode = (1 - redrawProbability) * probabilities[cell]!;
      const redrawnMode = redrawProbability * share * marginal[cell]!;
      departures[cell] = (keptMode + redrawnMode) / normalisers[cell]!;
    }
    const arrivals = blur(grid, departures, sigmaM);
    for (let cell = 0; cell < marginal.length; cell++) {
      const walked = (1 - jumpProbability) * arrivals[cell]! * destinationWeights[cell]!;
      const jumped = jumpProbability * share * prior[cell]!;
      arrivals[cell] = walked + jumped;
    }
    return { mode, probabilities: arrivals };
  });
}

/** Each cell's tempered likelihood, scaled so that the greatest is 1. */
function temperedLikelihood(
  { anchorMaps, commonOffset, temperingExponent }: RadioMap,
  { fingerprint, noiseVariancesDb2, independentShare }: Measurement,
): Float64Array {
  const values = logLikelihood(anchorMaps, commonOffset, fingerprint, noiseVariancesDb2);
  // An exponent above 1 would sharpen the likelihood, and a filter compounds that at every step.
  const exponent = independentShare * Math.min(1, temperingExponent);
  const maxLogLikelihood = maxCellValue(values);
  for (let cell = 0; cell < values.length; cell++) {
    values[cell] = Math.exp(exponent * (values[cell]! - maxLogLikelihood));
  }
  return values;
}

export function update(map: RadioMap, belief: Belief, measurement: Measurement): Belief {
  const likelihood = temperedLikelihood(map, measurement);
  const evidence = sum(belief.map(({ probabilities }) => dot(probabilities, likelihood)));
  return belief.map(({ mode, probabilities }) => {
    const updated = new Float64Array(probabilities.length);
    for (let cell = 0; cell < updated.length; cell++) {
      updated[cell] = (probabilities[cell]! * likelihood[cell]!) / evidence;
    }
    return { mode, probabilities: updated };
  });
}
