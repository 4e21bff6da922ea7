import { mean, sum } from '../statistics';

/** One point's mean level at one anchor. Points are the samples, however many packets each has. */
export interface Observation {
  distanceM: number;
  levelDbm: number;
}

export interface Series {
  observations: Observation[];
  /** Set where the level at 1 m is known, and is not to be fitted. */
  referenceDbm: number | null;
}

/** Distances that differ by less than about 5 % give no slope worth the name. */
const MIN_SPREAD_DB2 = 0.02;

function distanceDb({ distanceM }: Observation): number {
  return 10 * Math.log10(distanceM);
}

/**
 * The least-squares exponent shared by some anchors, each with its own reference level.
 * Null where no anchor was measured at two distances.
 */
export function fitExponent(anchors: Series[]): number | null {
  let [products, squares] = [0, 0];
  for (const { observations, referenceDbm } of anchors) {
    const pivotDb = referenceDbm === null ? (mean(observations.map(distanceDb)) ?? 0) : 0;
    const pivotDbm = referenceDbm ?? mean(observations.map(({ levelDbm }) => levelDbm)) ?? 0;
    for (const observation of observations) {
      const fromPivotDb = distanceDb(observation) - pivotDb;
      products += fromPivotDb * (pivotDbm - observation.levelDbm);
      squares += fromPivotDb ** 2;
    }
  }
  return squares > MIN_SPREAD_DB2 ? products / squares : null;
}

export function fitReferenceDbm(observations: Observation[], exponent: number): number | null {
  return mean(observations.map((seen) => seen.levelDbm + exponent * distanceDb(seen)));
}

export interface LineFit {
  exponent: number;
  referenceDbm: number;
  /** The spread of the points about the line. Two points leave none to measure. */
  sigmaDb: number | null;
}

export function fitLine(observations: Observation[]): LineFit | null {
  const exponent = fitExponent([{ observations, referenceDbm: null }]);
  if (exponent === null) return null;
  const referenceDbm = fitReferenceDbm(observations, exponent)!;
  const residuals = observations.map((o) => o.levelDbm - referenceDbm + exponent * distanceDb(o));
  const freedom = observations.length - 2;
  const sigmaDb = freedom > 0 ? Math.sqrt(sum(residuals.map((r) => r ** 2)) / freedom) : null;
  return { exponent, referenceDbm, sigmaDb };
}
