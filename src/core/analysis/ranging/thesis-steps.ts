// How the thesis reads a reference level and an exponent off its points.
import { compact } from '../../common/collections';
import { extent, mean } from '../../maths/statistics';
import type { Observation } from './least-squares';
import { exponentAt } from './propagation';

/** The thesis's nearest point to one receiver lay 1.071 m away, and it was used uncorrected. */
const NEAR_M = 0.1;
const TIE_M = 0.001;

export function isNearOneMetre(distanceM: number): boolean {
  return Math.abs(distanceM - 1) <= NEAR_M + 1e-9;
}

/** The level of the point nearest to 1 m, ties averaged. Null where none is within 10 %. */
export function measuredReferenceDbm(observations: Observation[]): number | null {
  const near = observations.filter(({ distanceM }) => isNearOneMetre(distanceM));
  const offM = ({ distanceM }: Observation): number => Math.abs(distanceM - 1);
  const [nearestM] = extent(near.map(offM));
  return mean(near.filter((seen) => offM(seen) <= nearestM + TIE_M).map((seen) => seen.levelDbm));
}

/** Null near 1 m, where the formula divides by next to nothing. */
export function pointExponent(referenceDbm: number, seen: Observation): number | null {
  if (isNearOneMetre(seen.distanceM)) return null;
  return exponentAt(referenceDbm, seen.levelDbm, seen.distanceM);
}

export function meanExponent(referenceDbm: number, observations: Observation[]): number | null {
  return mean(compact(observations.map((seen) => pointExponent(referenceDbm, seen))));
}
