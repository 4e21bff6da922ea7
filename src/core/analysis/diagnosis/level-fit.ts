// How well a layout explains the levels: one exponent, and a gain for each anchor.
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { median, sum, sumOfSquares } from '../../maths/statistics';
import { softDistanceDb } from '../locating/radio-map/trend';
import type { CalibrationPoint } from '../locating/site';
import { PATH_LOSS_PRIOR } from '../ranging/priors';

const SOFTENING_M = 0.5;

/** One anchor's sums of squares and products about its means. Distance is in dB. */
export interface Sums {
  count: number;
  distances: number;
  levels: number;
  /** Positive where the level falls with distance. */
  products: number;
}

export interface AnchorSums extends Sums {
  meanDistanceDb: number;
  meanLevelDbm: number;
}

/** The sums of one anchor's levels, had it stood at some place. */
export function sumsOf(samples: CalibrationPoint[], anchor: number, place: Position3D): AnchorSums {
  let [count, u, v, uu, vv, uv] = [0, 0, 0, 0, 0, 0];
  for (const sample of samples) {
    const levelDbm = sample.levelsDbm[anchor] ?? null;
    if (levelDbm === null) continue;
    const distanceDb = softDistanceDb(slantDistanceM(place, sample.position), SOFTENING_M);
    count += 1;
    u += distanceDb;
    v += levelDbm;
    uu += distanceDb * distanceDb;
    vv += levelDbm * levelDbm;
    uv += distanceDb * levelDbm;
  }
  const [meanDistanceDb, meanLevelDbm] = [u / Math.max(1, count), v / Math.max(1, count)];
  return {
    count,
    meanDistanceDb,
    meanLevelDbm,
    distances: uu - u * meanDistanceDb,
    levels: vv - v * meanLevelDbm,
    products: u * meanLevelDbm - uv,
  };
}

export function pooled(all: Sums[]): Sums {
  const total = (key: keyof Sums): number => sum(all.map((sums) => sums[key]));
  return {
    count: total('count'),
    distances: total('distances'),
    levels: total('levels'),
    products: total('products'),
  };
}

/** The least-squares exponent; zero where it would be negative or there is one distance only. */
export function exponentOf({ distances, products }: Sums): number {
  return distances > 1e-6 ? Math.max(0, products / distances) : 0;
}

/** The sum of squared residuals. A floor of 0.5 dB keeps exact data from looking infinitely sure. */
export function missDb2(sums: Sums, exponent = exponentOf(sums)): number {
  return (
    sums.levels - 2 * exponent * sums.products + exponent ** 2 * sums.distances + 0.25 * sums.count
  );
}

/** Neighbouring points share their shadowing, so a dense survey proves no more than this many do. */
const MAX_WORTH = 18;

/** The log likelihood ratio of two fits to so many anchors' points, discounted for dense surveys. */
export function evidence(
  beforeDb2: number,
  afterDb2: number,
  count: number,
  anchors: number,
): number {
  return (
    ((Math.min(count, MAX_WORTH * anchors) - anchors - 1) / 2) * Math.log(beforeDb2 / afterDb2)
  );
}

/** How unlikely the anchors' gains are, in log units. An anchor put far too far away needs a huge one. */
export function gainSurprise(all: AnchorSums[], exponent: number): number {
  const referencesDbm = all
    .filter(({ count }) => count > 0)
    .map((sums) => sums.meanLevelDbm + exponent * sums.meanDistanceDb);
  const usualDbm = median(referencesDbm)!;
  return (
    sumOfSquares(referencesDbm.map((levelDbm) => (levelDbm - usualDbm) / PATH_LOSS_PRIOR.gainDb)) /
    2
  );
}
