// Finds the points of a ranging campaign whose level does not fit their distance, after Rosner's
// generalised extreme Studentized deviate test. The worst points are set aside one by one before
// any is judged, so that two wrong points do not hide each other.
import { greatest } from 'd3-array';
import jStat from 'jstat';
import { extent, mean, sumOfSquares } from '../../maths/statistics';
import { shadowingVarianceDb2 } from '../locating/radio-map/trend';
import { type Observation, distanceDb, fitPathLoss } from '../ranging/least-squares';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { type OneSlope, expectedLevelDbm, rangeM } from '../ranging/propagation';
import { MIN_PLAUSIBLE_EXPONENT, MIN_WILD_DB } from './path-loss-faults';

/** The chance of a false alarm in a group, if its shadowing is normal. */
const SIGNIFICANCE = 0.01;
/** A point is judged against at least this many others. */
const MIN_OTHER_POINTS = 4;
const MAX_SUSPECTS = 10;
const MAX_SUSPECT_SHARE = 0.25;
/**
 * The level must put the point this many times nearer or further. Less is a bend in the curve or,
 * since reflections can cancel a signal but hardly add to it, a fade.
 */
const MIN_DISTANCE_RATIO = { nearer: 2, further: 5 };
/** A mistyped point was really among the others, or at most this many times nearer or further. */
const MAX_REACH_RATIO = 2.5;

export interface DistanceFault<T> {
  observation: T;
  /** What the other points give: the level at its distance, and the distance at its level. */
  expectedDbm: number;
  likelyDistanceM: number;
  /** False where no distance near the others gives its level, so that the level is what is wrong. */
  isMisplaced: boolean;
}

function residualDb(line: OneSlope, { levelDbm, distanceM }: Observation): number {
  return levelDbm - expectedLevelDbm(line, distanceM);
}

/** The variance of the line through some observations, as a share of the variance about it. */
function leverageAmong(observations: Observation[]): (at: Observation) => number {
  const pivotDb = mean(observations.map(distanceDb))!;
  const squaresDb2 = sumOfSquares(observations.map((each) => distanceDb(each) - pivotDb));
  return (at) => 1 / observations.length + (distanceDb(at) - pivotDb) ** 2 / squaresDb2;
}

/** The observation whose removal lowers the residual sum of squares most. */
function worstOf<T extends Observation>(observations: T[]): T | undefined {
  const line = fitPathLoss(observations);
  if (!line) return undefined;
  const leverageAt = leverageAmong(observations);
  return greatest(observations, (each) => residualDb(line, each) ** 2 / (1 - leverageAt(each)));
}

function isWithinReach(distanceM: number, others: Observation[]): boolean {
  const [nearestM, furthestM] = extent(others.map((other) => other.distanceM));
  return distanceM > nearestM / MAX_REACH_RATIO && distanceM < furthestM * MAX_REACH_RATIO;
}

/** A weak level that fits no distance within reach is taken for a fade, unless it is wild. */
function isFarOff(observation: Observation, line: OneSlope, others: Observation[]): boolean {
  const likelyM = rangeM(line, observation.levelDbm);
  if (likelyM < observation.distanceM / MIN_DISTANCE_RATIO.nearer) return true;
  if (likelyM < observation.distanceM * MIN_DISTANCE_RATIO.further) return false;
  return isWithinReach(likelyM, others) || residualDb(line, observation) < -MIN_WILD_DB;
}

/** Student's t test against the line through the others, with Bonferroni's correction. */
function isOutlier(observation: Observation, others: Observation[], testCount: number): boolean {
  const line = fitPathLoss(others);
  if (!line || line.exponent < MIN_PLAUSIBLE_EXPONENT) return false;
  if (!isFarOff(observation, line, others)) return false;

  // A few points can lie on a line by luck, so their variance is shrunk towards the prior.
  const squaresDb2 = sumOfSquares(others.map((other) => residualDb(line, other)));
  const varianceDb2 = shadowingVarianceDb2(squaresDb2, others.length - 2);
  const degreesOfFreedom = others.length - 2 + PATH_LOSS_PRIOR.shadowingPoints;
  const errorDb = Math.sqrt(varianceDb2 * (1 + leverageAmong(others)(observation)));
  const critical = jStat.studentt.inv(1 - SIGNIFICANCE / testCount / 2, degreesOfFreedom);
  return Math.abs(residualDb(line, observation)) > critical * errorDb;
}

export function distanceFaults<T extends Observation>(observations: T[]): DistanceFault<T>[] {
  const count = observations.length;
  const maxSuspects = Math.min(MAX_SUSPECTS, MAX_SUSPECT_SHARE * count, count - MIN_OTHER_POINTS);
  const without = (excluded: T[]): T[] => observations.filter((each) => !excluded.includes(each));
  const setAside: T[] = [];
  let suspects: T[] = [];
  while (setAside.length < maxSuspects) {
    const worst = worstOf(without(setAside));
    if (!worst) break;
    setAside.push(worst);
    if (isOutlier(worst, without(setAside), count)) suspects = [...setAside];
  }
  // A sound point may have been set aside on the way, while the line was still bent.
  const outliers = suspects.filter((suspect) => isOutlier(suspect, without(suspects), count));
  const sound = without(outliers);
  const line = fitPathLoss(sound)!;
  return outliers.map((observation) => ({
    observation,
    expectedDbm: expectedLevelDbm(line, observation.distanceM),
    likelyDistanceM: rangeM(line, observation.levelDbm),
    isMisplaced: isWithinReach(rangeM(line, observation.levelDbm), sound),
  }));
}
