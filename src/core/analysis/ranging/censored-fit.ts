// One Slope where packets were lost below the receiver's floor (Gustafson et al., arXiv 1504.03977).
// It works in two stages so that points, not packets, stay the samples: first each point's level is
// corrected for its lost packets, and then a Tobit fit takes in the points that were not heard at all.
import { range } from 'd3-array';
import { compact } from '../../common/collections';
import { Cholesky } from '../../maths/numerics/cholesky';
import { normalCdf } from '../../maths/numerics/distributions';
import { nelderMead } from '../../maths/numerics/nelder-mead';
import { type Moments, mean, median, sum } from '../../maths/statistics';
import { type Observation, type PathLossFit, distanceDb, fitPathLoss } from './least-squares';

export interface LossyPoint {
  distanceM: number;
  /** The packets that arrived. */
  heard: Moments;
  /** Null where it is not known how many were sent. */
  lost: number | null;
}

/** A point that was not heard, and so lies below some level. */
export interface CensoredObservation {
  distanceM: number;
  belowDbm: number;
}

export interface LossCorrectedLevels {
  heard: Observation[];
  unheard: CensoredObservation[];
}

/** The spread of packets at one place, where no point is far enough above the floor to show it. */
const USUAL_SPREAD_DB = 2;
const LEAST_SPREAD_DB = 0.3;
/** A point this many spreads above the floor loses nothing to it. */
const CLEAR_SPREADS = 3;
/** A point is unheard from about this many spreads below the floor. */
const SILENT_SPREADS = 2.5;
/** The chance of silence at any level, so that one dead battery cannot bend the line. */
const MISHAP = 0.001;

/** The mean of all packets sent, given those that arrived and the share lost for other reasons. */
function uncensoredDbm(
  { heard, lost }: LossyPoint,
  floorDbm: number,
  spreadDb: number,
  otherLoss: number,
): number {
  const costOf = ([levelDbm]: number[]): number => {
    const below = normalCdf((floorDbm - levelDbm!) / spreadDb);
    return (
      (heard.count * ((heard.mean - levelDbm!) / spreadDb) ** 2) / 2 -
      lost! * Math.log(otherLoss + (1 - otherLoss) * below)
    );
  };
  return nelderMead(costOf, [heard.mean], spreadDb)[0]!;
}

/** The first stage. Null where the floor took nothing, as far as the readings show. */
export function correctForLoss(points: LossyPoint[], floorDbm: number): LossCorrectedLevels | null {
  const spreadOf = (some: LossyPoint[]): number | null =>
    median(
      some
        .filter(({ heard }) => heard.squares > 0)
        .map(({ heard }) => Math.sqrt(heard.squares / (heard.count - 1))),
    );
  const heard = points.filter((point) => point.heard.count > 0);
  const roughDb = spreadOf(heard) ?? USUAL_SPREAD_DB;
  const clear = heard.filter((point) => point.heard.mean > floorDbm + CLEAR_SPREADS * roughDb);
  const spreadDb = Math.max(LEAST_SPREAD_DB, spreadOf(clear) ?? roughDb);
  const losses = clear.map(({ lost, heard }) =>
    lost === null ? null : lost / (lost + heard.count),
  );
  const otherLoss = Math.max(MISHAP, mean(compact(losses)) ?? 0);
  // Some point is always the weakest, so only loss well above the usual shows a floor.
  const isStarved = ({ lost, heard: { count } }: LossyPoint): boolean => {
    const usual = otherLoss * (count + (lost ?? 0));
    return lost !== null && lost > usual + 3 * Math.sqrt(usual) + 1;
  };
  if (
    heard.length === points.length &&
    !heard.some((point) => !clear.includes(point) && isStarved(point))
  )
    return null;
  return {
    heard: heard.map((point) => ({
      distanceM: point.distanceM,
      levelDbm: point.lost ? uncensoredDbm(point, floorDbm, spreadDb, otherLoss) : point.heard.mean,
    })),
    unheard: points
      .filter((point) => point.heard.count === 0)
      .map(({ distanceM }) => ({ distanceM, belowDbm: floorDbm - SILENT_SPREADS * spreadDb })),
  };
}

function curvatureAt(costOf: (at: number[]) => number, at: number[], step: number): Float64Array {
  const moved = (a: number, byA: number, b: number, byB: number): number =>
    costOf(
      at.map((value, axis) => value + step * ((axis === a ? byA : 0) + (axis === b ? byB : 0))),
    );
  return Float64Array.from(range(at.length ** 2), (index) => {
    const [a, b] = [Math.floor(index / at.length), index % at.length];
    return (
      (moved(a, 1, b, 1) - moved(a, 1, b, -1) - moved(a, -1, b, 1) + moved(a, -1, b, -1)) /
      (4 * step ** 2)
    );
  });
}

/** The second stage. With every point heard, it is least squares on the corrected levels. */
export function fitCensored({ heard, unheard }: LossCorrectedLevels): PathLossFit | null {
  const start = fitPathLoss(heard);
  if (!start?.uncertainty || unheard.length === 0) return start;
  const { degreesOfFreedom: freedom, pivotDb: centreDb } = start.uncertainty;
  const costOf = ([centreDbm, exponent, logSigma]: number[]): number => {
    const gap = (levelDbm: number, point: Pick<Observation, 'distanceM'>): number =>
      (levelDbm - centreDbm! + exponent! * (distanceDb(point) - centreDb)) /
      Math.hypot(Math.exp(logSigma!), 0.01);
    return (
      sum(
        heard.map(
          (point) =>
            gap(point.levelDbm, point) ** 2 / 2 + Math.log(Math.hypot(Math.exp(logSigma!), 0.01)),
        ),
      ) - sum(unheard.map((point) => Math.log(MISHAP + normalCdf(gap(point.belowDbm, point)))))
    );
  };
  const from = [
    start.referenceDbm - start.exponent * centreDb,
    start.exponent,
    Math.log(start.uncertainty.sigmaDb + 0.1),
  ];
  const best = nelderMead(costOf, from, 0.3) as [number, number, number];
  const [centreDbm, exponent, logSigma] = best;
  const line = {
    exponent,
    referenceDbm: centreDbm + exponent * centreDb,
    points: heard.length + unheard.length,
  };

  const [ofLevel, ofExponent] = new Cholesky(curvatureAt(costOf, best, 1e-3), 3).inverse();
  const [levelVariance, covariance, exponentVariance] = [
    ofLevel![0]!,
    ofLevel![1]!,
    ofExponent![1]!,
  ];
  // Maximum likelihood divides by the count, where least squares divides by the degrees of freedom.
  const unbias = Math.sqrt(heard.length / freedom);
  const uncertainty = {
    degreesOfFreedom: freedom,
    sigmaDb: unbias * Math.exp(logSigma),
    pivotDb: centreDb + covariance / exponentVariance,
    pivotErrorDb: unbias * Math.sqrt(levelVariance - covariance ** 2 / exponentVariance),
    exponentError: unbias * Math.sqrt(exponentVariance),
  };
  return {
    ...line,
    uncertainty: Object.values(uncertainty).every(Number.isFinite) ? uncertainty : null,
  };
}
