// Finds mistakes in the anchors' coordinates. Each correction of layout-corrections.ts is scored by
// a penalised log-likelihood ratio, and the best is reported if it explains the levels far better.
// Scoring one costs in proportion to the levels of the anchors that it moves.
import { greatest } from 'd3-array';
import { boundingBox } from '../../maths/geometry/plane';
import { planDistanceM } from '../../maths/geometry/position';
import { median, sum, sumOfSquares } from '../../maths/statistics';
import type { CalibrationPoint, PlacedAnchor } from '../locating/site';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { coveragesOf, nearbyAnchors } from './anchor-coverage';
import {
  type LayoutCorrection,
  type LayoutFit,
  type LayoutMistake,
  MIN_INFORMATIVE_EXPONENT,
  MIN_POINTS_FOR_CORRECTION,
  applyCorrection,
  candidateCorrections,
} from './layout-corrections';
import {
  type AnchorRegressionSums,
  nonNegativeExponent,
  poolSums,
  regressionSumsAt,
  residualSquaresDb2,
  withoutSums,
} from '../ranging/regression-sums';

/** A correction must leave at most this share of the squared residuals of the anchors it moves. */
const MAX_RESIDUAL_SHARE = 0.75;
/** A smaller improvement will do if the log prior of the anchors' gains rises by more than this. */
const MIN_GAIN_LOG_PRIOR_RATIO = 3;
/** Neighbouring points share their shadowing, which caps an anchor's effective sample size. */
const MAX_EFFECTIVE_POINTS = 18;
const SAME_POSITION_M = 0.01;
const MAX_FAULTS = 5;

export interface LayoutFault {
  mistake: LayoutMistake;
  /** In a symmetric layout, different mistakes move the anchors alike. One of each other kind. */
  equivalents: LayoutMistake[];
}

export interface LayoutFindings {
  faults: LayoutFault[];
  /** With every fault corrected. */
  anchors: PlacedAnchor[];
}

/**
 * The negative log prior of some anchors' gains, which are taken as normal about a typical level at
 * 1 m: by default, their median. An anchor placed far too far away needs a huge gain.
 */
function gainNegativeLogPrior(
  sumsByAnchor: AnchorRegressionSums[],
  exponent: number,
  typicalDbm?: number,
): number {
  const referencesDbm = referencesDbmOf(sumsByAnchor, exponent);
  const centreDbm = typicalDbm ?? median(referencesDbm) ?? 0;
  const gainsDb = referencesDbm.map((referenceDbm) => referenceDbm - centreDbm);
  return sumOfSquares(gainsDb) / PATH_LOSS_PRIOR.gainDeviationDb ** 2 / 2;
}

function referencesDbmOf(sumsByAnchor: AnchorRegressionSums[], exponent: number): number[] {
  return sumsByAnchor
    .filter(({ count }) => count > 0)
    .map(({ meanLevelDbm, meanDistanceDb }) => meanLevelDbm + exponent * meanDistanceDb);
}

/** Gives the log posterior odds of a correction, which are positive only if it is accepted. */
function scorerOf(fit: LayoutFit): (correction: LayoutCorrection) => number {
  const { coverages, sumsByAnchor, pooledSums } = fit;
  const heard = sumsByAnchor.filter(({ count }) => count > 0);
  const effectiveSampleSize = sum(heard.map(({ count }) => Math.min(count, MAX_EFFECTIVE_POINTS)));
  const degreesOfFreedom = effectiveSampleSize - heard.length - 1;
  const exponentBefore = nonNegativeExponent(pooledSums);
  const residualsBeforeDb2 = residualSquaresDb2(pooledSums, exponentBefore);
  const typicalLevelDbm = median(referencesDbmOf(heard, exponentBefore)) ?? 0;
  const typicalDistanceDb = median(heard.map(({ meanDistanceDb }) => meanDistanceDb)) ?? 0;

  return ({ newPositions, priorOdds }) => {
    const moves = [...newPositions];
    const before = moves.map(([index]) => sumsByAnchor[index]!);
    const after = moves.map(([index, to]) => regressionSumsAt(coverages[index]!.samples, to));
    const movedBefore = poolSums(before);
    const movedAfter = poolSums(after);
    const pooledAfter = poolSums([withoutSums(pooledSums, movedBefore), movedAfter]);
    const exponent = nonNegativeExponent(pooledAfter);
    const residualShare =
      residualSquaresDb2(movedAfter, exponent) / residualSquaresDb2(movedBefore, exponentBefore);
    // Levels that hardly vary fit any position that is far from all points, which proves nothing.
    const fallsWithDistance =
      nonNegativeExponent(movedAfter) >= Math.max(MIN_INFORMATIVE_EXPONENT, exponent / 2);
    if (!(residualShare < 1) || !fallsWithDistance) return -Infinity;

    // The median of all the anchors is carried to the new exponent, and not found again each time.
    const typicalDbm =
      moves.length === sumsByAnchor.length
        ? undefined
        : typicalLevelDbm + (exponent - exponentBefore) * typicalDistanceDb;
    const gainLogPriorRatio =
      gainNegativeLogPrior(before, exponent, typicalDbm) -
      gainNegativeLogPrior(after, exponent, typicalDbm);
    const isClearlyBetter =
      residualShare <= MAX_RESIDUAL_SHARE || gainLogPriorRatio > MIN_GAIN_LOG_PRIOR_RATIO;
    const logLikelihoodRatio =
      (degreesOfFreedom / 2) *
      Math.log(residualsBeforeDb2 / residualSquaresDb2(pooledAfter, exponent));
    if (!isClearlyBetter) return -Infinity;
    return logLikelihoodRatio + gainLogPriorRatio + Math.log(priorOdds);
  };
}

function isSameLayout(first: PlacedAnchor[], second: PlacedAnchor[]): boolean {
  return first.every((anchor, index) => planDistanceM(anchor, second[index]!) < SAME_POSITION_M);
}

function likeliestFault(fit: LayoutFit): { fault: LayoutFault; anchors: PlacedAnchor[] } | null {
  const scoreOf = scorerOf(fit);
  const accepted: (LayoutCorrection & { score: number })[] = [];
  for (const correction of candidateCorrections(fit)) {
    const score = scoreOf(correction);
    if (score > 0) accepted.push({ ...correction, score });
  }
  const best = greatest(accepted, ({ score }) => score);
  if (!best) return null;
  const anchors = applyCorrection(fit.anchors, best);
  const equivalents = accepted
    .filter(({ mistake }) => mistake.kind !== best.mistake.kind)
    .filter((other) => isSameLayout(applyCorrection(fit.anchors, other), anchors));
  const byKind = new Map(equivalents.map(({ mistake }) => [mistake.kind, mistake]));
  return { fault: { mistake: best.mistake, equivalents: [...byKind.values()] }, anchors };
}

/** A greedy search: it applies the best correction, and then looks for a further fault. */
export function layoutFaults(stated: PlacedAnchor[], surveyed: CalibrationPoint[]): LayoutFindings {
  const coverages = coveragesOf(stated.length, surveyed);
  const findings: LayoutFindings = { faults: [], anchors: stated };
  const hasEnoughPoints = coverages.some(
    ({ samples }) => samples.length >= MIN_POINTS_FOR_CORRECTION,
  );
  if (stated.length < 2 || !hasEnoughPoints) return findings;
  const pointBox = boundingBox(surveyed.map(({ position }) => position));

  while (findings.faults.length < MAX_FAULTS) {
    const { anchors } = findings;
    const sumsByAnchor = anchors.map((anchor, index) =>
      regressionSumsAt(coverages[index]!.samples, anchor),
    );
    const found = likeliestFault({
      anchors,
      pointBox,
      coverages,
      nearbyByAnchor: nearbyAnchors(anchors, coverages),
      sumsByAnchor,
      pooledSums: poolSums(sumsByAnchor),
    });
    if (!found) break;
    findings.faults.push(found.fault);
    findings.anchors = found.anchors;
  }
  return findings;
}
