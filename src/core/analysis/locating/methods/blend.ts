// The default method: an ensemble whose estimate is a weighted mean of its members' estimates. The
// weights come from Bayesian model averaging over a grid of candidate weightings, each judged by its
// error on the calibration points that the radio map held out.
import { range } from 'd3-array';
import { memoizeWeak } from '../../../common/collections';
import { centroidOf, commonLine } from '../../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { mean, sum } from '../../../maths/statistics';
import { SMOOTHED_MAP_SHARE } from '../fingerprinting/building-fix';
import { fingerprintDatabaseOf } from '../fingerprinting/euclidean-neighbours';
import type { Fingerprint } from '../fingerprint';
import type { Method, MethodFix } from '../method';
import { posteriorMean, posteriorMedian } from '../radio-map/posterior';
import { radioMapOf } from '../radio-map/radio-map';
import { type CalibrationPoint, type Site, type Target, heardAnchors } from '../site';
import { locateByZone } from '../zones/locate-by-zone';
import { weightedCentroid } from './weighted-centroid';

export interface Member {
  id: string;
  /** The method that it comes from, in words. */
  method: string;
  weight: number;
  /** The mean error over held-out calibration points; null with too few of them. */
  errorM: number | null;
}

export interface Ensemble {
  members: Member[];
  /** How many calibration points were held out to choose the weights. */
  heldOutPoints: number;
}

interface MemberDefinition extends Pick<Member, 'id' | 'method'> {
  /** How much log likelihood the member must gain to be worth all of the weight. */
  logPriorPenalty: number;
  /** Its weight where there are too few points to hold any out, and the map is mostly its prior. */
  fallbackWeight: number;
}

const CENTROID_MEMBER_ID = 'wcl-squared';
const MEMBERS: MemberDefinition[] = [
  { id: 'map-mean', method: 'the radio map’s mean', logPriorPenalty: 0, fallbackWeight: 0.25 },
  { id: 'map-median', method: 'the radio map’s median', logPriorPenalty: 0, fallbackWeight: 0.25 },
  { id: CENTROID_MEMBER_ID, method: 'WCL 1/d²', logPriorPenalty: 15, fallbackWeight: 0.5 },
  { id: 'neighbours', method: 'nearest neighbours', logPriorPenalty: 15, fallbackWeight: 0 },
];
const NEIGHBOUR_COUNT = 4;
/** Candidate weights are multiples of 1 / this. */
const WEIGHT_STEPS = 10;
/** Keeps the logarithm of a mean error finite. */
const ERROR_FLOOR_M = 1e-9;

/** A weight for each member, in the order of `MEMBERS`. They sum to 1. */
type Weighting = number[];

/** Every way to divide some steps of weight among some members: a grid on the simplex. */
function simplexGrid(memberCount: number, steps: number): Weighting[] {
  if (memberCount === 1) return [[steps / WEIGHT_STEPS]];
  return range(steps + 1).flatMap((firstSteps) =>
    simplexGrid(memberCount - 1, steps - firstSteps).map((rest) => [
      firstSteps / WEIGHT_STEPS,
      ...rest,
    ]),
  );
}

const CANDIDATE_WEIGHTINGS = simplexGrid(MEMBERS.length, WEIGHT_STEPS);

function inverseSquareCentroid(site: Site, fingerprint: Fingerprint): Position {
  return weightedCentroid(heardAnchors(site, { fingerprint }), 2);
}

/** Each member's estimate, in the order of `MEMBERS`. */
function memberEstimates(
  site: Site,
  fingerprint: Fingerprint,
  posterior: Float64Array,
  heldOut?: Set<CalibrationPoint>,
): Position[] {
  const { grid } = radioMapOf(site);
  const mapMean = posteriorMean(grid, posterior);
  const neighboursFix = fingerprintDatabaseOf(site).locate(
    fingerprint,
    NEIGHBOUR_COUNT,
    1,
    heldOut,
  );
  return [
    mapMean,
    posteriorMedian(grid, posterior),
    inverseSquareCentroid(site, fingerprint),
    neighboursFix.ok ? neighboursFix.value.position : mapMean,
  ];
}

/**
 * A weighting's log posterior, up to a constant. Errors in the plane are taken to have a density that
 * falls exponentially with their length. At its best scale, n of them have the log likelihood
 * −2 n ln(mean error).
 */
function logPosteriorOf(
  weighting: Weighting,
  meanErrorM: number,
  effectiveSampleSize: number,
): number {
  const logPriorPenalty = sum(
    MEMBERS.map((member, index) => weighting[index]! * member.logPriorPenalty),
  );
  return -2 * effectiveSampleSize * Math.log(ERROR_FLOOR_M + meanErrorM) - logPriorPenalty;
}

/** The weights are the posterior mean of the candidate weightings, not the best of them. */
export const ensembleOf = memoizeWeak((site: Site): Ensemble => {
  const { heldOutFixes, effectiveSampleSize } = radioMapOf(site);
  const heldOutEstimates = heldOutFixes.map(({ point, bin, posterior }) => ({
    truePosition: point.position,
    estimates: memberEstimates(site, point.fingerprint, posterior, new Set(bin.points)),
  }));
  const meanErrorWith = (weighting: Weighting): number | null =>
    mean(
      heldOutEstimates.map(({ truePosition, estimates }) =>
        planDistanceM(truePosition, centroidOf(estimates, weighting)),
      ),
    );
  // With no held-out points any constant error will do, and leaves the prior alone to decide.
  const probabilities = softmax(
    CANDIDATE_WEIGHTINGS.map((weighting) =>
      logPosteriorOf(weighting, meanErrorWith(weighting) ?? 1, effectiveSampleSize),
    ),
  );
  const posteriorMeanWeight = (memberIndex: number): number =>
    sum(
      CANDIDATE_WEIGHTINGS.map(
        (weighting, index) => weighting[memberIndex]! * probabilities[index]!,
      ),
    );

  // The fallback leans on the centroid, which for anchors in a line never leaves that line.
  const usesFallback = heldOutFixes.length === 0 && !commonLine(site.placedAnchors);
  return {
    heldOutPoints: heldOutFixes.length,
    members: MEMBERS.map(({ id, method, fallbackWeight }, memberIndex) => {
      const memberAlone = MEMBERS.map((_, index) => (index === memberIndex ? 1 : 0));
      const weight = usesFallback ? fallbackWeight : posteriorMeanWeight(memberIndex);
      return { id, method, weight, errorM: meanErrorWith(memberAlone) };
    }),
  };
});

/** Mixes another estimate with WCL 1/d², which is given the weight that it has in the ensemble. */
export function blendWithCentroid(
  site: Site,
  fingerprint: Fingerprint,
  position: Position,
): Position {
  const { weight } = ensembleOf(site).members.find(({ id }) => id === CENTROID_MEMBER_ID)!;
  return centroidOf([position, inverseSquareCentroid(site, fingerprint)], [1 - weight, weight]);
}

function fixInZone(site: Site, target: Target): MethodFix {
  const weights = ensembleOf(site).members.map(({ weight }) => weight);
  const { posterior, region } = radioMapOf(site).posteriorFor(target);
  const estimates = memberEstimates(site, target.fingerprint, posterior);
  return { position: centroidOf(estimates, weights), region };
}

export const blend: Method = {
  id: 'blend',
  name: 'Default blend',
  explanation: 'The radio map, blended with simpler methods such as the nearest fingerprints.',
  source: 'Baliza',
  needs: 'either',
  effort: 'map',
  fit: (site) => locateByZone(site, fixInZone, SMOOTHED_MAP_SHARE),
};
