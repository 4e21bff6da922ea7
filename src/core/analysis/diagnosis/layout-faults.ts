// Finds mistakes in the anchors' coordinates. Each correction of layout-corrections.ts is scored by
// a penalised log-likelihood ratio, and the best is reported if it explains the levels far better.
import { greatest } from 'd3-array';
import type { Problem } from '../../common/outcome';
import { planDistanceM } from '../../maths/geometry/position';
import { median, sumOfSquares } from '../../maths/statistics';
import type { CalibrationPoint, PlacedAnchor } from '../locating/site';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import {
  type LayoutCorrection,
  type LayoutFit,
  MIN_INFORMATIVE_EXPONENT,
  MIN_POINTS_FOR_CORRECTION,
  applyCorrection,
  candidateCorrections,
} from './layout-corrections';
import {
  type AnchorRegressionSums,
  type RegressionSums,
  nonNegativeExponent,
  poolSums,
  regressionSumsAt,
  residualSquaresDb2,
} from './regression-sums';

/** A correction must leave at most this share of the squared residuals of the anchors it moves. */
const MAX_RESIDUAL_SHARE = 0.65;
/** A smaller improvement will do if the log prior of the anchors' gains rises by more than this. */
const MIN_GAIN_LOG_PRIOR_RATIO = 3;
/** Taken from every correction's score, in natural log units. */
const BASE_PENALTY = 6;
/** Taken from it again for each of its free parameters. */
const PENALTY_PER_PARAMETER = 2.5;
/** Neighbouring points share their shadowing, which caps an anchor's effective sample size. */
const MAX_EFFECTIVE_POINTS = 18;
const SAME_POSITION_M = 0.01;
const MAX_FAULTS = 3;

/** The log-likelihood ratio of two layouts, each with one exponent and a gain for each anchor. */
function logLikelihoodRatio(before: RegressionSums[], after: RegressionSums[]): number {
  const pooledBefore = poolSums(before);
  const pooledAfter = poolSums(after);
  const beforeDb2 = residualSquaresDb2(pooledBefore, nonNegativeExponent(pooledBefore));
  const afterDb2 = residualSquaresDb2(pooledAfter, nonNegativeExponent(pooledAfter));
  const anchorCount = before.filter(({ count }) => count > 0).length;
  const effectiveSampleSize = Math.min(pooledBefore.count, MAX_EFFECTIVE_POINTS * anchorCount);
  const degreesOfFreedom = effectiveSampleSize - anchorCount - 1;
  return (degreesOfFreedom / 2) * Math.log(beforeDb2 / afterDb2);
}

/**
 * The negative log prior of the anchors' gains, which are taken as normal about their median. An
 * anchor that is placed far too far away needs a huge gain to explain its levels.
 */
function gainNegativeLogPrior(sumsByAnchor: AnchorRegressionSums[], exponent: number): number {
  const referencesDbm = sumsByAnchor
    .filter(({ count }) => count > 0)
    .map(({ meanLevelDbm, meanDistanceDb }) => meanLevelDbm + exponent * meanDistanceDb);
  const medianDbm = median(referencesDbm) ?? 0;
  const zScores = referencesDbm.map(
    (levelDbm) => (levelDbm - medianDbm) / PATH_LOSS_PRIOR.gainDeviationDb,
  );
  return sumOfSquares(zScores) / 2;
}

/** The log posterior odds of a correction, less its penalties. Positive only if it is accepted. */
function scoreCorrection(correction: LayoutCorrection, fit: LayoutFit): number {
  const isMoved = (anchorIndex: number): boolean => correction.newPositions.has(anchorIndex);
  const before = fit.sumsByAnchor;
  const after = applyCorrection(fit.anchors, correction).map((anchor, index) =>
    isMoved(index) ? regressionSumsAt(fit.points, index, anchor) : before[index]!,
  );
  const exponentBefore = nonNegativeExponent(poolSums(before));
  const exponentAfter = nonNegativeExponent(poolSums(after));
  const movedBefore = poolSums(before.filter((_, index) => isMoved(index)));
  const movedAfter = poolSums(after.filter((_, index) => isMoved(index)));

  const residualShare =
    residualSquaresDb2(movedAfter, exponentAfter) / residualSquaresDb2(movedBefore, exponentBefore);
  const gainLogPriorRatio =
    gainNegativeLogPrior(before, exponentAfter) - gainNegativeLogPrior(after, exponentAfter);
  const isClearlyBetter =
    residualShare <= MAX_RESIDUAL_SHARE ||
    (residualShare < 1 && gainLogPriorRatio > MIN_GAIN_LOG_PRIOR_RATIO);
  // Levels that hardly vary fit any position that is far from all points, which proves nothing.
  const fallsWithDistance =
    nonNegativeExponent(movedAfter) >= Math.max(MIN_INFORMATIVE_EXPONENT, exponentAfter / 2);
  if (!isClearlyBetter || !fallsWithDistance) return -Infinity;

  const logOdds = logLikelihoodRatio(before, after) + gainLogPriorRatio;
  return logOdds - BASE_PENALTY - PENALTY_PER_PARAMETER * correction.freeParameters;
}

function isSameLayout(first: PlacedAnchor[], second: PlacedAnchor[]): boolean {
  return first.every((anchor, index) => planDistanceM(anchor, second[index]!) < SAME_POSITION_M);
}

/** A greedy search: it applies the best correction, and then looks for a further fault. */
export function layoutFaults(
  anchors: PlacedAnchor[],
  points: CalibrationPoint[],
  maxFaults = MAX_FAULTS,
): Problem[] {
  if (maxFaults === 0 || anchors.length < 2 || points.length < MIN_POINTS_FOR_CORRECTION) return [];
  const sumsByAnchor = anchors.map((anchor, index) => regressionSumsAt(points, index, anchor));
  const fit = { anchors, points, sumsByAnchor };
  const accepted = candidateCorrections(fit)
    .map((correction) => ({ ...correction, score: scoreCorrection(correction, fit) }))
    .filter(({ score }) => score > 0);
  const best = greatest(accepted, ({ score }) => score);
  if (!best) return [];

  // In a symmetric layout, different mistakes move the anchors alike. One of each kind is named.
  const corrected = applyCorrection(anchors, best);
  const equivalents = accepted.filter(
    (other) => other.kind !== best.kind && isSameLayout(applyCorrection(anchors, other), corrected),
  );
  const equivalentsByKind = new Map(equivalents.map((other) => [other.kind, other]));
  const alternatives = [...equivalentsByKind.values()].map(({ kind, message }) => ({
    kind,
    message: `Another reading of the same fault: ${message}`,
  }));
  return [
    { kind: best.kind, message: best.message },
    ...alternatives,
    ...layoutFaults(corrected, points, maxFaults - 1),
  ];
}
