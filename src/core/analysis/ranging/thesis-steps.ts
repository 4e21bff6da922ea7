// How the thesis calibrates One Slope: the reference is the level measured at 1 m, and the exponent
// is the mean of the exponents that the other points give one by one.
import { compact } from '../../common/collections';
import { extent, mean } from '../../maths/statistics';
import type { Observation } from './least-squares';
import { exponentAt } from './propagation';

/** The thesis's nearest point to one receiver lay 1.071 m away, and it was used uncorrected. */
const REFERENCE_TOLERANCE_M = 0.1;
const ROUNDING_ERROR_M = 1e-9;
/** Points whose distances from 1 m differ by no more than this are equally near to it. */
const TIE_TOLERANCE_M = 0.001;

function offsetFromOneMetreM(distanceM: number): number {
  return Math.abs(distanceM - 1);
}

export function isNearOneMetre(distanceM: number): boolean {
  return offsetFromOneMetreM(distanceM) <= REFERENCE_TOLERANCE_M + ROUNDING_ERROR_M;
}

/** The level of the point nearest to 1 m, ties averaged. Null where none is within 10 %. */
export function measuredReferenceDbm(observations: Observation[]): number | null {
  const candidates = observations.filter(({ distanceM }) => isNearOneMetre(distanceM));
  const [leastOffsetM] = extent(candidates.map(({ distanceM }) => offsetFromOneMetreM(distanceM)));
  const nearest = candidates.filter(
    ({ distanceM }) => offsetFromOneMetreM(distanceM) <= leastOffsetM + TIE_TOLERANCE_M,
  );
  return mean(nearest.map(({ levelDbm }) => levelDbm));
}

/** Null near 1 m, where the formula divides by a logarithm that is close to zero. */
export function pointExponent(
  referenceDbm: number,
  { distanceM, levelDbm }: Observation,
): number | null {
  if (isNearOneMetre(distanceM)) return null;
  return exponentAt(referenceDbm, levelDbm, distanceM);
}

export function meanExponent(referenceDbm: number, observations: Observation[]): number | null {
  return mean(compact(observations.map((observation) => pointExponent(referenceDbm, observation))));
}
