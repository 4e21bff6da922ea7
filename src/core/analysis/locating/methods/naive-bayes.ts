// A probabilistic fingerprint method, as in Horus. At each calibration point, each anchor's level is
// a Gaussian of its own, and the anchors are taken as independent. An anchor that was not heard
// counts as a level just below any that was.
import { range } from 'd3-array';
import { succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import { softmax } from '../../../maths/numerics/distributions';
import { type Fingerprint, heardLevels, weakestLevelDbm } from '../fingerprint';
import { NO_COMMON_ANCHOR } from '../fingerprinting/neighbours';
import type { Method } from '../method';
import { type Parameter, parameterOf } from '../parameters';
import type { CalibrationPoint } from '../site';
import { NEIGHBOUR_COUNT } from './nearest-neighbours';

const POINT_COUNT: Parameter = { ...NEIGHBOUR_COUNT, label: 'Likeliest points to average' };
/** A tag is never quite where the survey stood, so its levels differ by more than the packets did. */
const ADDED_SPREAD: Parameter = {
  id: 'sigma',
  label: 'Spread added to each level',
  unit: 'dB',
  usual: 4,
  min: 0.1,
  max: 30,
  sweep: [1, 2, 3, 4, 6, 8, 12],
};

/** One anchor's Gaussian at one calibration point. */
interface Posting {
  pointIndex: number;
  meanDbm: number;
  sigmaDb: number;
  /** What it adds to the point's score for a tag that does not hear the anchor. */
  silenceScore: number;
}

/** Without the constant, which is the same at every point. */
function logDensity(levelDbm: number, meanDbm: number, sigmaDb: number): number {
  return -0.5 * ((levelDbm - meanDbm) / sigmaDb) ** 2 - Math.log(sigmaDb);
}

/** A building has thousands of anchors, so only those that the tag heard are visited. */
class LevelDistributions {
  readonly #postingsByAnchor: Posting[][] = [];
  /** Each point's log-likelihood for a tag that hears nothing, less that of a point that heard nothing. */
  readonly #silenceScores: Float64Array;
  readonly #silenceDbm: number;
  readonly #addedSigmaDb: number;

  constructor(points: CalibrationPoint[], addedSigmaDb: number) {
    this.#addedSigmaDb = addedSigmaDb;
    this.#silenceDbm = weakestLevelDbm(points) - 1;
    this.#silenceScores = new Float64Array(points.length);
    points.forEach(({ fingerprint, spreadOf }, pointIndex) => {
      for (const [anchorIndex, meanDbm] of heardLevels(fingerprint)) {
        const sigmaDb = Math.hypot(addedSigmaDb, spreadOf?.(anchorIndex) ?? 0);
        const silenceScore = this.#logRatio(this.#silenceDbm, meanDbm, sigmaDb);
        this.#postingsByAnchor[anchorIndex] ??= [];
        this.#postingsByAnchor[anchorIndex].push({ pointIndex, meanDbm, sigmaDb, silenceScore });
        this.#silenceScores[pointIndex]! += silenceScore;
      }
    });
  }

  /** Each point's log-likelihood, up to a constant. Null if no point heard any of these anchors. */
  scoresOf(fingerprint: Fingerprint): Float64Array | null {
    const scores = this.#silenceScores.slice();
    const known = heardLevels(fingerprint).filter(([anchor]) => this.#postingsByAnchor[anchor]);
    for (const [anchorIndex, levelDbm] of known) {
      for (const { pointIndex, meanDbm, sigmaDb, silenceScore } of this.#postingsByAnchor[
        anchorIndex
      ]!) {
        scores[pointIndex]! += this.#logRatio(levelDbm, meanDbm, sigmaDb) - silenceScore;
      }
    }
    return known.length > 0 ? scores : null;
  }

  /** How much likelier a level is at a point that heard the anchor than at one that did not. */
  #logRatio(levelDbm: number, meanDbm: number, sigmaDb: number): number {
    return (
      logDensity(levelDbm, meanDbm, sigmaDb) -
      logDensity(levelDbm, this.#silenceDbm, this.#addedSigmaDb)
    );
  }
}

/** The highest first. */
function highestIndexes(scores: Float64Array, count: number): number[] {
  const threshold = scores.toSorted().at(-count) ?? -Infinity;
  const highest = range(scores.length).filter((index) => scores[index]! >= threshold);
  return highest.sort((a, b) => scores[b]! - scores[a]!).slice(0, count);
}

export const naiveBayes: Method = {
  id: 'naive-bayes',
  name: 'Naive Bayes',
  explanation:
    'Averages the calibration points at which the levels are likeliest, weighted by their probability.',
  source: 'Horus: Youssef and Agrawala 2005',
  needs: 'calibration',
  effort: 'search',
  parameters: [POINT_COUNT, ADDED_SPREAD],
  fit({ calibrationPoints, settings }) {
    const distributions = new LevelDistributions(
      calibrationPoints,
      parameterOf(settings, this.id, ADDED_SPREAD),
    );
    const count = parameterOf(settings, this.id, POINT_COUNT);
    return ({ fingerprint }) => {
      const scores = distributions.scoresOf(fingerprint);
      if (!scores) return NO_COMMON_ANCHOR;
      const indexes = highestIndexes(scores, count);
      const likeliest = indexes.map((index) => calibrationPoints[index]!);
      const probabilities = softmax(indexes.map((index) => scores[index]!));
      const position = centroidOf(
        likeliest.map(({ position }) => position),
        probabilities,
      );
      return succeed({ position, floorId: likeliest[0]!.floorId });
    };
  },
};
