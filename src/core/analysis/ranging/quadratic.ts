// Range as a second-degree polynomial of the level (Zhang et al., as the thesis reports it).
import { Cholesky } from '../../maths/numerics/cholesky';
import { dot, mean } from '../../maths/statistics';
import type { Observation } from './least-squares';

/** range = a + b·level + c·level², with the level in dBm. */
export type Quadratic = [a: number, b: number, c: number];

const POWERS = [0, 1, 2];

/** Fits by least squares. Null without three different levels. */
export function fitQuadratic(observations: Observation[]): Quadratic | null {
  const levelsDbm = observations.map(({ levelDbm }) => levelDbm);
  const distancesM = observations.map(({ distanceM }) => distanceM);
  const distinctLevels = new Set(levelsDbm.map((levelDbm) => levelDbm.toFixed(2)));
  if (distinctLevels.size < POWERS.length) return null;

  // Centring keeps the normal equations well conditioned.
  const centreDbm = mean(levelsDbm)!;
  const columns = POWERS.map((power) =>
    levelsDbm.map((levelDbm) => (levelDbm - centreDbm) ** power),
  );
  const normalMatrix = Float64Array.from(
    columns.flatMap((left) => columns.map((right) => dot(left, right))),
  );
  const rightHandSide = columns.map((column) => dot(column, distancesM));
  const centredCoefficients = new Cholesky(normalMatrix, POWERS.length).solve(rightHandSide);

  const [a, b, c] = Array.from(centredCoefficients) as Quadratic;
  const quadratic: Quadratic = [a - b * centreDbm + c * centreDbm ** 2, b - 2 * c * centreDbm, c];
  return quadratic.every(Number.isFinite) ? quadratic : null;
}

export function quadraticRangeM([a, b, c]: Quadratic, levelDbm: number): number {
  return Math.max(0, a + b * levelDbm + c * levelDbm ** 2);
}
