// The two-ray ground model, in the form that has one range for each level. Near the transmitter the
// reflection from the ground averages out, and the level falls as in free space. Beyond the
// crossover distance the reflection cancels the direct ray, and it falls twice as fast.
import { mean } from '../../maths/statistics';
import type { Observation } from './least-squares';

const SPEED_OF_LIGHT_M_PER_S = 299_792_458;
/** A radio on the ground has its crossover nearer than any point, where its value has no effect. */
const MIN_CROSSOVER_M = 0.001;

export interface TwoRay {
  crossoverM: number;
  crossoverDbm: number;
}

/** 4π·h₁·h₂ / λ. */
export function crossoverM([tagM, anchorM]: [number, number], frequencyHz: number): number {
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / frequencyHz;
  return Math.max(MIN_CROSSOVER_M, (4 * Math.PI * tagM * anchorM) / wavelengthM);
}

function lossFromCrossoverDb(distanceM: number, crossoverM: number): number {
  return (distanceM < crossoverM ? 20 : 40) * Math.log10(distanceM / crossoverM);
}

/** Least squares for the level, which takes in the power and the antennas' gains. It needs a point. */
export function fitTwoRay(observations: Observation[], crossoverM: number): TwoRay {
  const levelsDbm = observations.map(
    ({ distanceM, levelDbm }) => levelDbm + lossFromCrossoverDb(distanceM, crossoverM),
  );
  return { crossoverM, crossoverDbm: mean(levelsDbm)! };
}

export function twoRayRangeM({ crossoverM, crossoverDbm }: TwoRay, levelDbm: number): number {
  const lossDb = crossoverDbm - levelDbm;
  return crossoverM * 10 ** (lossDb / (lossDb < 0 ? 20 : 40));
}
