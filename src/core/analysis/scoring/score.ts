// Summary statistics of a method's errors, and a test of whether two methods' errors differ.
import type { Floor } from '../../campaign/floors';
import { compact, getOrAdd } from '../../common/collections';
import type { Outcome } from '../../common/outcome';
import { planDistanceM } from '../../maths/geometry/position';
import {
  type Interval,
  clusteredMeanInterval95,
  meanInterval95,
} from '../../maths/numerics/distributions';
import { pairedP } from '../../maths/numerics/rank-tests';
import { mean, quantile, sumOfSquares } from '../../maths/statistics';
import { type Fix, roomIdAt } from '../locating/fix';
import { regionContains } from '../locating/region';
import type { Place } from '../locating/site';
import type { SurveyPoint } from '../locating/survey-point';

export const SIGNIFICANCE = 0.05;

/** With fewer walks than this to take as samples, each stretch of this length is one. */
const MIN_WHOLE_WALKS = 10;
const SAMPLE_STRETCH_MS = 15_000;

/** Where a tag really was. */
export interface Truth extends Place {
  /** Only where the campaign has rooms and the floor is known. Null outside every room. */
  roomId?: string | null;
}

export interface Estimate {
  fix: Outcome<Fix>;
  /** On the plan, whichever floor was chosen. Null without a fix or a true position. */
  errorM: number | null;
  /** Whether the fix's 95 % credible region holds the true position. Null without either. */
  inRegion: boolean | null;
  /** Null where the true floor is not known. A point that was not located is a miss. */
  floorHit: boolean | null;
  /** The same for the room, which is right only on the right floor. */
  roomHit: boolean | null;
}

export interface ErrorSummary {
  /** The error at each point that is scored, in the same order for every method. */
  errorsM: number[];
  /** The same, but with one mean error for each walk or stretch of a walk. */
  sampleErrorsM: number[];
  meanM: number;
  /** The 95 % confidence interval of the mean. */
  meanIntervalM: Interval | null;
  medianM: number;
  percentile90M: number;
  rootMeanSquareM: number;
}

export interface Score extends ErrorSummary {
  /** The share of 95 % regions that hold the true position. */
  coverage: number | null;
  /** The share of points that were put on the right floor. */
  floorHitRate: number | null;
  /** The share that were put in the right room, or rightly in none. Null without rooms. */
  roomHitRate: number | null;
}

export function truthOf(
  { position, floorId }: Pick<SurveyPoint, 'position' | 'floorId'>,
  floors: Floor[],
): Truth | null {
  if (!position) return null;
  const { xM, yM } = position;
  return { xM, yM, floorId, roomId: roomIdAt(floors, floorId, position) };
}

export function scoreFix(fix: Outcome<Fix>, truth: Truth | null): Estimate {
  if (!truth) return { fix, errorM: null, inRegion: null, floorHit: null, roomHit: null };
  const estimate = fix.ok ? fix.value : null;
  const isRightFloor = estimate?.floorId === truth.floorId;
  return {
    fix,
    errorM: estimate && planDistanceM(truth, estimate.position),
    inRegion: estimate?.region ? regionContains(estimate.region, truth) : null,
    floorHit: truth.floorId === null ? null : isRightFloor,
    roomHit: truth.roomId === undefined ? null : isRightFloor && estimate.roomId === truth.roomId,
  };
}

function shareTrue(values: (boolean | null)[]): number | null {
  return mean(compact(values).map(Number));
}

/** For each point, the sample that it is part of. The seconds of a walk are not independent. */
function sampleKeysOf(points: Pick<SurveyPoint, 'walk'>[]): (string | undefined)[] {
  const walkCount = new Set(compact(points.map(({ walk }) => walk?.trackId))).size;
  const stretchMs = walkCount < MIN_WHOLE_WALKS ? SAMPLE_STRETCH_MS : Infinity;
  return points.map(({ walk }) => walk && `${walk.trackId} ${Math.floor(walk.timeMs / stretchMs)}`);
}

/** Each sample is one point's error, or the errors along one walk. */
export function summaryOf(samples: number[][], errorsM = samples.flat()): ErrorSummary {
  const hasWalks = samples.length < errorsM.length;
  const interval = hasWalks ? clusteredMeanInterval95(samples) : meanInterval95(errorsM);
  return {
    errorsM,
    sampleErrorsM: samples.map((sample) => mean(sample)!),
    meanM: mean(errorsM)!,
    meanIntervalM: interval && [Math.max(0, interval[0]), interval[1]],
    medianM: quantile(errorsM, 0.5)!,
    percentile90M: quantile(errorsM, 0.9)!,
    rootMeanSquareM: Math.sqrt(sumOfSquares(errorsM) / errorsM.length),
  };
}

/**
 * Every method is scored on the same points: those at which the baseline, a guess at the centre of
 * the site, has an error. A method is charged that error for a point that it did not locate, so it
 * gains nothing by failing on hard points.
 */
export function scoreOf(
  estimates: Estimate[],
  baselineErrorsM: (number | null)[],
  points: Pick<SurveyPoint, 'walk'>[] = [],
): Score | null {
  const errorsM: number[] = [];
  const sampleKeys = sampleKeysOf(points);
  const errorsBySample = new Map<string | number, number[]>();
  for (const [index, { errorM }] of estimates.entries()) {
    const baselineErrorM = baselineErrorsM[index] ?? null;
    if (baselineErrorM === null) continue;
    errorsM.push(errorM ?? baselineErrorM);
    getOrAdd(errorsBySample, sampleKeys[index] ?? index, () => []).push(errorM ?? baselineErrorM);
  }
  if (errorsM.length === 0 || estimates.every(({ errorM }) => errorM === null)) return null;
  const samples = [...errorsBySample.values()];
  const scored = estimates.filter((_, index) => (baselineErrorsM[index] ?? null) !== null);
  return {
    ...summaryOf(samples, errorsM),
    coverage: shareTrue(scored.map(({ inRegion }) => inRegion)),
    floorHitRate: shareTrue(scored.map(({ floorHit }) => floorHit)),
    roomHitRate: shareTrue(scored.map(({ roomHit }) => roomHit)),
  };
}

export function differSignificantly(a: ErrorSummary, b: ErrorSummary): boolean {
  return (pairedP(a.sampleErrorsM, b.sampleErrorsM) ?? 1) < SIGNIFICANCE;
}
