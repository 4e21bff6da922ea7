// Faults in how the levels follow distance, for campaigns of either kind.
import { sort } from 'd3-array';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatFixed, formatList, formatPercent, formatQuantity } from '../../common/text';
import { tCritical95 } from '../../maths/numerics/distributions';
import { type Observation, fitReferenceDbm } from '../ranging/least-squares';
import {
  type RegressionSums,
  poolSums,
  regressionSumsOf,
  residualSquaresDb2,
} from '../ranging/regression-sums';

/** A corridor guides waves, which lowers the exponent to about 1.2. Across floors it reaches 6. */
export const MIN_PLAUSIBLE_EXPONENT = 0.8;
export const MAX_PLAUSIBLE_EXPONENT = 6.5;
const MIN_TYPICAL_EXPONENT = 1.6;
export const TYPICAL_EXPONENT = 2.5;
/** A 20 dBm transmitter at 868 MHz gives about −11 dBm at 1 m. */
export const MAX_PLAUSIBLE_REFERENCE_DBM = -8;
/** Multipath alone takes a level up to about this far from what is expected. */
export const MIN_WILD_DB = 25;
const MIN_OBSERVATIONS = 6;
/** Distances that spread less than this give no slope to judge. */
const MIN_DISTANCE_SQUARES_DB2 = 1;
/** Distance must explain this share of the variance of the points' levels. */
const MIN_R_SQUARED = 0.1;
/** An outlying exponent is this many times less or more than the median of the others. */
const OUTLIER_FACTOR = 3;
/** It also differs from that median by this many times its 95 % margin of error. */
const OUTLIER_MARGINS = 2;
/** Shadowing that spans the site tilts a slope, and more points do not average that away. */
const MAX_EFFECTIVE_DEGREES_OF_FREEDOM = 8;
const MAX_OUTLIERS_NAMED_ALONE = 3;

/** One anchor's observations, or one group's. */
export interface ObservationSeries {
  name: string;
  observations: Observation[];
}

interface ExponentEstimate {
  exponent: number;
  standardError: number;
  degreesOfFreedom: number;
}

interface SharedExponent {
  exponent: number;
  /** Half the width of the exponent's 95 % confidence interval. */
  marginOfError: number;
  /** The share of the levels' variance that distance explains. */
  rSquared: number;
}

/** Each series that is pooled in the sums has its own intercept, which costs a degree of freedom. */
function estimateExponent(sums: RegressionSums, seriesCount: number): ExponentEstimate | null {
  const degreesOfFreedom = sums.count - seriesCount - 1;
  if (degreesOfFreedom < 1 || sums.distanceSquares < MIN_DISTANCE_SQUARES_DB2) return null;
  const exponent = sums.crossProducts / sums.distanceSquares;
  const residualVarianceDb2 = residualSquaresDb2(sums, exponent) / degreesOfFreedom;
  const standardError = Math.sqrt(residualVarianceDb2 / sums.distanceSquares);
  return { exponent, standardError, degreesOfFreedom };
}

/** One exponent for all the series. Null with too few observations or distances. */
function fitSharedExponent(series: ObservationSeries[]): SharedExponent | null {
  const sumsBySeries = series
    .filter(({ observations }) => observations.length > 0)
    .map(({ observations }) => regressionSumsOf(observations));
  const sums = poolSums(sumsBySeries);
  const estimate = estimateExponent(sums, sumsBySeries.length);
  if (!estimate || sums.count < MIN_OBSERVATIONS) return null;
  const { exponent, standardError, degreesOfFreedom } = estimate;
  return {
    exponent,
    marginOfError: tCritical95(degreesOfFreedom) * standardError,
    rSquared: (exponent * sums.crossProducts) / Math.max(sums.levelSquares, 1e-9),
  };
}

/** `inGroup` names the data, as in " in height 0 m", where a campaign has several groups. */
export function slopeFault(series: ObservationSeries[], inGroup = ''): Problem | null {
  const fit = fitSharedExponent(series);
  if (!fit) return null;
  const { exponent, marginOfError, rSquared } = fit;
  const lowerBound = exponent - marginOfError;
  const upperBound = exponent + marginOfError;

  // Distances that hardly differ explain little however good the levels are, so the confidence
  // interval must also rule out a typical exponent.
  const showsNoDecay = exponent <= 0 || rSquared < MIN_R_SQUARED;
  if (showsNoDecay && upperBound < MIN_TYPICAL_EXPONENT) {
    const risesWithDistance = exponent < 0 && rSquared >= MIN_R_SQUARED;
    const reason = risesWithDistance
      ? 'they rise with it'
      : `it explains ${formatPercent(Math.round(100 * rSquared) / 100)} of their spread`;
    const message = `The levels${inGroup} say next to nothing about distance: ${reason}. Check that each point’s place belongs to its readings, and that the transmit power is fixed.`;
    return { kind: 'uninformative-levels', message };
  }
  if (upperBound >= MIN_PLAUSIBLE_EXPONENT && lowerBound <= MAX_PLAUSIBLE_EXPONENT) return null;
  const message = `The fitted exponent${inGroup} is ${formatFixed(exponent, 2)}, where 1.6 to 6 is usual. Check that the levels are in dBm and not a quality index, and that the distances are right.`;
  return { kind: 'implausible-exponent', message };
}

/** Checks the level at 1 m that the points imply, and any exponent that is pinned for all anchors. */
export function modelFault(
  series: ObservationSeries[],
  pinnedExponent: number | null,
): Problem | null {
  const fit = fitSharedExponent(series);
  if (!fit) return null;
  const { exponent, marginOfError } = fit;
  const observations = series.flatMap(({ observations }) => observations);
  const referenceDbm = fitReferenceDbm(observations, exponent - marginOfError)!;
  if (referenceDbm > MAX_PLAUSIBLE_REFERENCE_DBM) {
    const message = `The points imply over ${formatQuantity(referenceDbm, 0, 'dBm')} at 1 m, where −60 to −30 is usual. Check that the coordinates are in metres, and not in centimetres or pixels.`;
    return { kind: 'implausible-reference', message };
  }
  if (pinnedExponent === null) return null;
  const tolerance = Math.max(2 * marginOfError, exponent / 3);
  if (Math.abs(pinnedExponent - exponent) < tolerance) return null;
  const message = `The exponent is pinned to ${pinnedExponent}, but these points fit ${formatFixed(exponent, 2)}. Remove the pins under Calibration, unless you know better.`;
  return { kind: 'pin-misfit', message };
}

/** How far an exponent lies from the typical one, as the size of their log ratio. */
function departureFromTypical(exponent: number): number {
  return Math.abs(Math.log(Math.max(exponent, 0.01) / TYPICAL_EXPONENT));
}

function isOutlier(
  { exponent, standardError, degreesOfFreedom }: ExponentEstimate,
  medianOfOthers: number,
): boolean {
  // Of two exponents that disagree, only the less typical is blamed.
  if (departureFromTypical(exponent) <= departureFromTypical(medianOfOthers)) return false;
  const isFarOff =
    exponent < medianOfOthers / OUTLIER_FACTOR || exponent > medianOfOthers * OUTLIER_FACTOR;
  const varianceInflation = Math.max(1, degreesOfFreedom / MAX_EFFECTIVE_DEGREES_OF_FREEDOM);
  const minDifference =
    OUTLIER_MARGINS * tCritical95(degreesOfFreedom) * standardError * Math.sqrt(varianceInflation);
  return isFarOff && Math.abs(exponent - medianOfOthers) >= minDifference;
}

/** The median of a sorted list without one of its values, which needs no second sort. */
function medianWithout(sorted: number[], leftOutRank: number): number {
  const valueAt = (rank: number): number => sorted[rank < leftOutRank ? rank : rank + 1]!;
  const middle = (sorted.length - 2) / 2;
  return (valueAt(Math.floor(middle)) + valueAt(Math.ceil(middle))) / 2;
}

/** The anchors whose own exponent is far from those of the others. */
export function outlyingExponentFaults(series: ObservationSeries[]): Problem[] {
  const fitted = series.map(({ name, observations }) => {
    const estimate = estimateExponent(regressionSumsOf(observations), 1);
    return estimate && { ...estimate, name };
  });
  const estimates = sort(compact(fitted), ({ exponent }) => exponent);
  if (estimates.length < 2) return [];
  const exponents = estimates.map(({ exponent }) => exponent);
  const outliers = estimates
    .map((estimate, rank) => ({ ...estimate, medianOfOthers: medianWithout(exponents, rank) }))
    .filter((estimate) => isOutlier(estimate, estimate.medianOfOthers));
  if (outliers.length > MAX_OUTLIERS_NAMED_ALONE) {
    const message = `The exponents of ${formatList(outliers.map(({ name }) => name))} are far from those of the rest. Check their places and antennas, or fit an exponent per anchor.`;
    return [{ kind: 'exponent-differs', message }];
  }
  return outliers.map(({ name, exponent, medianOfOthers }) => ({
    kind: 'exponent-differs',
    message: `${name}’s exponent is ${formatFixed(exponent, 1)} against ${formatFixed(medianOfOthers, 1)} for the rest, which a gain cannot explain. Check its antenna and what stands near it, fit an exponent per anchor, or switch it off.`,
  }));
}
