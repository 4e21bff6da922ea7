// The default: a weighted mean of estimates, with weights from held-out calibration points.
import { range } from 'd3-array';
import { memoizeWeak } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { centroidOf, commonLine } from '../../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { mean, sum } from '../../../maths/statistics';
import { fingerprintDatabaseOf } from '../fingerprints';
import type { Method } from '../method';
import { posteriorMean, posteriorMedian } from '../radio-map/posterior';
import { radioMapOf } from '../radio-map/radio-map';
import { type CalibrationPoint, type Fingerprint, type Site, heardAnchors } from '../site';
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
  /** How many calibration points were held out to choose it. */
  heldOutPoints: number;
}

/**
 * `handicap` is the evidence, in log units, that an ingredient needs to take the whole blend. `untried`
 * is its weight where there are too few points to hold any out, and the map is little more than a guess.
 */
const INGREDIENTS = [
  { id: 'map-mean', method: 'the radio map’s mean', handicap: 0, untried: 0.25 },
  { id: 'map-median', method: 'the radio map’s median', handicap: 0, untried: 0.25 },
  { id: 'wcl-squared', method: 'WCL 1/d²', handicap: 15, untried: 0.5 },
  { id: 'neighbours', method: 'nearest neighbours', handicap: 15, untried: 0 },
];
const TENTHS = 10;
const NEIGHBOURS = 4;

function estimatesOf(
  site: Site,
  levelsDbm: Fingerprint,
  posterior: Float64Array,
  skip?: Set<CalibrationPoint>,
): Position[] {
  const { grid } = radioMapOf(site);
  const fromMap = posteriorMean(grid, posterior);
  const alike = fingerprintDatabaseOf(site).locate(levelsDbm, NEIGHBOURS, 1, skip);
  return [
    fromMap,
    posteriorMedian(grid, posterior),
    weightedCentroid(heardAnchors(site, { levelsDbm }), 2),
    alike.ok ? alike.value.position : fromMap,
  ];
}

/** Every way to share some tenths among so many ingredients. */
function sharings(ingredients: number, tenths: number): number[][] {
  if (ingredients === 1) return [[tenths / TENTHS]];
  return range(tenths + 1).flatMap((first) =>
    sharings(ingredients - 1, tenths - first).map((rest) => [first / TENTHS, ...rest]),
  );
}

const SHARINGS = sharings(INGREDIENTS.length, TENTHS);

/** Averages all sharings by how probable each makes the held-out errors, instead of taking the best. */
export const ensembleOf = memoizeWeak((site: Site): Ensemble => {
  const { heldOutFixes: trials, effectiveSampleSize: worth } = radioMapOf(site);
  const located = trials.map(({ point: sample, bin, posterior }) => ({
    place: sample.position,
    estimates: estimatesOf(site, sample.levelsDbm, posterior, new Set(bin.points)),
  }));
  const errorWith = (weights: number[]): number | null =>
    mean(
      located.map(({ place, estimates }) => planDistanceM(place, centroidOf(estimates, weights))),
    );
  const credences = softmax(
    SHARINGS.map((weights) => {
      const handicap = sum(weights.map((weight, index) => weight * INGREDIENTS[index]!.handicap));
      // The likelihood of errors in the plane whose density falls exponentially with their length.
      return -2 * worth * Math.log(1e-9 + (errorWith(weights) ?? 1)) - handicap;
    }),
  );
  // A centroid of anchors in a line never leaves that line.
  const isGuess = trials.length === 0 && !commonLine(site.anchors);
  return {
    heldOutPoints: trials.length,
    members: INGREDIENTS.map(({ id, method, untried }, index) => ({
      id,
      method,
      weight: isGuess
        ? untried
        : sum(SHARINGS.map((weights, sharing) => weights[index]! * credences[sharing]!)),
      errorM: errorWith(INGREDIENTS.map((_, other) => (other === index ? 1 : 0))),
    })),
  };
});

/** Draws another estimate towards WCL 1/d², as far as the default is drawn. */
export function blendWithCentroid(
  site: Site,
  levelsDbm: Fingerprint,
  position: Position,
): Position {
  const { weight } = ensembleOf(site).members.find(({ id }) => id === 'wcl-squared')!;
  return centroidOf(
    [position, weightedCentroid(heardAnchors(site, { levelsDbm }), 2)],
    [1 - weight, weight],
  );
}

export const blend: Method = {
  id: 'blend',
  name: 'Default blend',
  explanation:
    'The radio map’s mean and median, with simpler methods mixed in as far as they prove to help.',
  source: 'Baliza',
  effort: 'map',
  fit(site) {
    const weights = ensembleOf(site).members.map(({ weight }) => weight);
    return (target) => {
      const { posterior, region } = radioMapOf(site).posteriorFor(target);
      return succeed({
        position: centroidOf(estimatesOf(site, target.levelsDbm, posterior), weights),
        region,
      });
    };
  },
};
