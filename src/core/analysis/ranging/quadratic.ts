// Range as a second-degree polynomial of the level (Zhang et al., as the thesis reports it).
import { Cholesky } from '../../maths/numerics/cholesky';
import { dot, mean } from '../../maths/statistics';
import type { Observation } from './least-squares';

/** range = a + b·level + c·level², with the level in dBm. */
export type Quadratic = [a: number, b: number, c: number];

/** Null without three different levels. */
export function fitQuadratic(observations: Observation[]): Quadratic | null {
  if (new Set(observations.map(({ levelDbm }) => levelDbm.toFixed(2))).size < 3) return null;
  // Centring keeps the normal equations well conditioned.
  const centre = mean(observations.map(({ levelDbm }) => levelDbm))!;
  const columns = [0, 1, 2].map((power) =>
    observations.map(({ levelDbm }) => (levelDbm - centre) ** power),
  );
  const normal = Float64Array.from(columns.flatMap((a) => columns.map((b) => dot(a, b))));
  const distancesM = observations.map(({ distanceM }) => distanceM);
  const [a, b, c] = [
    ...new Cholesky(normal, 3).solve(columns.map((column) => dot(column, distancesM))),
  ] as Quadratic;
  const quadratic: Quadratic = [a - b * centre + c * centre ** 2, b - 2 * c * centre, c];
  return quadratic.every(Number.isFinite) ? quadratic : null;
}

export function quadraticRangeM([a, b, c]: Quadratic, levelDbm: number): number {
  return Math.max(0, a + b * levelDbm + c * levelDbm ** 2);
}
