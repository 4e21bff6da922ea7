// Weighs three accounts of a point's levels by Bayes' rule: that all is well, that the point lay
// somewhere else, and that one of its levels is wild.
import { greatest, maxIndex } from 'd3-array';
import { compact } from '../../common/collections';
import { cellCentres, gridOver } from '../../maths/geometry/grid';
import {
  type BoundingBox,
  boundingBox,
  centroidOf,
  distanceFromBoxM,
  expandBox,
  longerSideM,
} from '../../maths/geometry/plane';
import { type Position, type Position3D, planDistanceM } from '../../maths/geometry/position';
import { softmax } from '../../maths/numerics/distributions';
import { extent, mean } from '../../maths/statistics';
import { levelOf } from '../locating/fingerprint';
import type { CalibrationPoint } from '../locating/site';
import { LevelField } from './level-field';
import { MIN_WILD_DB } from './path-loss-faults';
import { logLikelihoodOf, misfitZScoreOf } from './point-likelihood';

/** Before the levels are seen, the odds that a survey has a fault at any of its points. */
const PRIOR_ODDS = 1 / 3;
/** A wild level is equally likely anywhere in a range this wide. */
const WILD_RANGE_DB = 100;
/** A wild level that moves its anchor's fitted level by less is lost among the others. */
const MIN_PULL_DB = 0.1;
/**
 * Levels often fit best a little beside their point, which is no fault. "A little" is the lesser of
 * this many of the field's resolutions and this share of the area searched.
 */
const NEARBY = { resolutions: 2.5, share: 0.2 };
/** With fewer levels, some other place always fits. */
const MIN_LEVELS = 3;
/** Only the points that fit worst are sought elsewhere, which keeps the cost linear. */
const MAX_SUSPECTS = 6;
/** In standard deviations. A point that fits better than this has no need of another place. */
const MIN_Z_SCORE = 2;
const CELL_COUNT = 300;

interface Evidence {
  pointIndex: number;
  /** The log posterior odds against a sound point. Above zero, the fault is the likelier. */
  logOdds: number;
}

export type MisplacedPoint = Evidence & { kind: 'misplaced'; likelyPosition: Position };
export type WildLevel = Evidence & { kind: 'wild'; anchorIndex: number; expectedDbm: number };
export type PointFault = MisplacedPoint | WildLevel;

interface Suspect {
  field: LevelField;
  point: CalibrationPoint;
  pointIndex: number;
  pointCount: number;
}

function logMeanExp(logValues: number[]): number {
  const [, greatestLog] = extent(logValues);
  return greatestLog + Math.log(mean(logValues.map((value) => Math.exp(value - greatestLog)))!);
}

function asWildLevel({ field, point, pointIndex, pointCount }: Suspect): WildLevel | null {
  const residuals = field.residualsOf(pointIndex);
  const worstIndex = maxIndex(residuals, (each) => each.residualDb ** 2 / each.varianceDb2);
  const { anchorIndex, residualDb } = residuals[worstIndex]!;
  if (Math.abs(residualDb) < MIN_WILD_DB) return null;
  const ifWild = logLikelihoodOf(residuals.toSpliced(worstIndex, 1)) - Math.log(WILD_RANGE_DB);
  const priorOdds = PRIOR_ODDS / (pointCount * residuals.length);
  return {
    kind: 'wild',
    pointIndex,
    anchorIndex,
    expectedDbm: levelOf(point.fingerprint, anchorIndex)! - residualDb,
    logOdds: ifWild - logLikelihoodOf(residuals) + Math.log(priorOdds),
  };
}

function asMisplaced(suspect: Suspect, box: BoundingBox): MisplacedPoint {
  const { field, pointIndex, pointCount } = suspect;
  const stated = suspect.point.position;
  const nearbyM = Math.min(NEARBY.resolutions * field.resolutionM, NEARBY.share * longerSideM(box));
  const cells = cellCentres(gridOver(box, CELL_COUNT));
  const logLikelihoods = cells.map((cell) =>
    logLikelihoodOf(field.residualsOf(pointIndex, { xM: cell.xM, yM: cell.yM, zM: stated.zM })),
  );
  const nearby = logLikelihoods.filter((_, cell) => planDistanceM(cells[cell]!, stated) < nearbyM);
  const atStated = logLikelihoodOf(field.residualsOf(pointIndex));
  const ifSound = nearby.length > 0 ? Math.max(atStated, logMeanExp(nearby)) : atStated;
  // A point that lies alone, outside the rest of the site, is not one suspect among many.
  const isAlone = distanceFromBoxM(box, stated) > nearbyM;
  const priorOdds = isAlone ? PRIOR_ODDS : PRIOR_ODDS / pointCount;

  // The mean of the highest peak only, since the mean of two peaks may lie where nothing fits.
  const peak = cells[maxIndex(logLikelihoods)]!;
  const peakWeights = softmax(logLikelihoods).map((weight, cell) =>
    planDistanceM(cells[cell]!, peak) < nearbyM ? weight : 0,
  );
  return {
    kind: 'misplaced',
    pointIndex,
    likelyPosition: centroidOf(cells, peakWeights),
    logOdds: logMeanExp(logLikelihoods) - ifSound + Math.log(priorOdds),
  };
}

/** Where a point can have lain: among the anchors that heard it, and the points that are like it. */
function searchBox(
  { field, point: { fingerprint } }: Suspect,
  anchors: Position3D[],
  trusted: CalibrationPoint[],
): BoundingBox {
  const strongestIndex = fingerprint.anchorIndexes[maxIndex(fingerprint.levelsDbm)]!;
  const heardAlike = trusted.filter((other) => levelOf(other.fingerprint, strongestIndex) !== null);
  const box = boundingBox([
    ...fingerprint.anchorIndexes.map((anchorIndex) => anchors[anchorIndex]!),
    ...heardAlike.map(({ position }) => position),
  ]);
  return expandBox(box, field.resolutionM / 2);
}

function isHarmless({ field, point }: Suspect, fault: PointFault): boolean {
  if (fault.kind !== 'wild') return false;
  const residualDb = levelOf(point.fingerprint, fault.anchorIndex)! - fault.expectedDbm;
  return Math.abs(residualDb) / field.pointsHeardBy(fault.anchorIndex) < MIN_PULL_DB;
}

/** The fault with the best odds among all the points, however poor those are. */
export function likeliestPointFault(
  anchors: Position3D[],
  points: CalibrationPoint[],
): PointFault | undefined {
  const field = new LevelField(anchors, points);
  const ranked = points
    .map((point, pointIndex) => ({ point, pointIndex, residuals: field.residualsOf(pointIndex) }))
    .filter(({ residuals }) => residuals.length >= MIN_LEVELS)
    .map(({ residuals, ...rest }) => ({ ...rest, zScore: misfitZScoreOf(residuals) }))
    .sort((a, b) => b.zScore - a.zScore);
  if (ranked.length === 0) return undefined;
  const worst = ranked.slice(0, MAX_SUSPECTS).filter(({ zScore }) => zScore > MIN_Z_SCORE);
  // Little is expected of a place far from all the others, so a point there may not fit worst.
  const centre = centroidOf(points.map(({ position }) => position));
  const furthest = greatest(ranked, ({ point }) => planDistanceM(point.position, centre))!;
  const suspects = [...new Set([...worst, furthest])].map(({ point, pointIndex }) => ({
    field,
    point,
    pointIndex,
    pointCount: ranked.length,
  }));
  const trusted = points.filter((point) => suspects.every((suspect) => suspect.point !== point));

  const faults = suspects.map((suspect) => {
    const misplaced = asMisplaced(suspect, searchBox(suspect, anchors, trusted));
    const wild = asWildLevel(suspect);
    const fault = wild && wild.logOdds > misplaced.logOdds ? wild : misplaced;
    return isHarmless(suspect, fault) ? null : fault;
  });
  return greatest(compact(faults), ({ logOdds }) => logOdds);
}
