// Where an anchor stands, judged from the levels at known places. It is a posterior over a grid,
// under One Slope with the anchor's own exponent and level at 1 m.
import { groups, min, sort } from 'd3-array';
import { cellCentres, gridOver } from '../../../maths/geometry/grid';
import {
  type BoundingBox,
  boundingBox,
  centroidOf,
  distanceFromBoxM,
  expandBox,
  longerSideM,
} from '../../../maths/geometry/plane';
import { type Position, type Position3D, planDistanceM } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { mean } from '../../../maths/statistics';
import { levelOf } from '../fingerprint';
import { shadowingVarianceDb2 } from '../radio-map/trend';
import { type CalibrationPoint, pointsHeardBy } from '../site';
import { PATH_LOSS_PRIOR } from '../../ranging/priors';
import {
  type AnchorRegressionSums,
  type LevelSample,
  nonNegativeExponent,
  regressionSumsAt,
  residualSquaresDb2,
  softenedDistanceDb,
} from '../../ranging/regression-sums';

/** Neighbouring places share their shadowing, which caps the effective sample size. */
const MAX_EFFECTIVE_PLACES = 12;
/** Places are merged into squares, with this many along the longer side of what the anchor covers. */
const SQUARES_PER_SIDE = 12;
/** An anchor's height is not known, and is taken to differ from the tag's by this much. */
const HEIGHT_DIFFERENCE_M = 1;
/** Radios differ widely in power, so the level at 1 m is only loosely known. */
const REFERENCE_DEVIATION_DB = 15;
/** The chance that an anchor is not heard where its level would do. */
const MISS_RATE = 0.2;
/** The search reaches this share of the covered ground's longer side beyond it. */
const SEARCH_MARGIN_SHARE = 0.5;
const MIN_SPAN_M = 10;
/** At the edge of the search, the log prior has fallen by this much. */
const PRIOR_DECAY = 4;
const CELL_COUNT = 250;
/** The second, finer grid covers the cells of the first that are at least this probable. */
const MIN_CELL_PROBABILITY = 1e-4;
/** The logistic function with this slope is within 0.01 of the normal distribution function. */
const LOGISTIC_SLOPE = 1.702;

interface AnchorEvidence {
  heard: LevelSample[];
  /** The places where other anchors were heard, and this one was not. */
  silent: Position[];
  /** The weakest level that the survey's receivers report. */
  sensitivityDbm: number;
}

export interface AnchorPosterior {
  position: Position;
  /** The anchor is within this distance of the position with a probability of 95 %. */
  radiusM: number;
}

interface BinnedEvidence extends AnchorEvidence {
  silent: Position3D[];
  varianceDb2: number;
  /** The box around the places where the anchor was heard. */
  covered: BoundingBox;
  marginM: number;
}

function inSquares<T>(items: T[], positionOf: (item: T) => Position, sideM: number): T[][] {
  const squareOf = ({ xM, yM }: Position): string =>
    `${Math.floor(xM / sideM)} ${Math.floor(yM / sideM)}`;
  return groups(items, (item) => squareOf(positionOf(item))).map(([, members]) => members);
}

function atTagHeight(positions: Position[]): Position3D {
  return { ...centroidOf(positions), zM: 0 };
}

function sumsAt(heard: LevelSample[], { xM, yM }: Position): AnchorRegressionSums {
  return regressionSumsAt(heard, { xM, yM, zM: HEIGHT_DIFFERENCE_M });
}

function binnedEvidence(evidence: AnchorEvidence): BinnedEvidence {
  const covered = boundingBox(evidence.heard.map(({ position }) => position));
  const spanM = Math.max(MIN_SPAN_M, longerSideM(covered));
  const marginM = SEARCH_MARGIN_SHARE * spanM;
  const box = expandBox(covered, marginM);
  const sideM = spanM / SQUARES_PER_SIDE;
  const heard = inSquares(evidence.heard, ({ position }) => position, sideM).map((samples) => ({
    position: atTagHeight(samples.map(({ position }) => position)),
    levelDbm: mean(samples.map(({ levelDbm }) => levelDbm))!,
  }));
  const nearby = evidence.silent.filter((position) => distanceFromBoxM(box, position) === 0);
  const silent = inSquares(nearby, (position) => position, sideM).map(atTagHeight);
  const leastSquaresDb2 = min(cellCentres(gridOver(box, CELL_COUNT)), (cell) => {
    const sums = sumsAt(heard, cell);
    return residualSquaresDb2(sums, nonNegativeExponent(sums));
  })!;
  // The position, the exponent and the level at 1 m use up four degrees of freedom.
  const varianceDb2 = shadowingVarianceDb2(leastSquaresDb2, Math.max(0, heard.length - 4));
  return { ...evidence, heard, silent, varianceDb2, covered, marginM };
}

/** Up to a constant. The exponent is integrated out in closed form, under its normal prior. */
function logLikelihoodAt(evidence: BinnedEvidence, cell: Position): number {
  const { heard, silent, sensitivityDbm, varianceDb2 } = evidence;
  const tempering = Math.min(1, MAX_EFFECTIVE_PLACES / heard.length);
  const sums = sumsAt(heard, cell);
  const dataPrecision = tempering / varianceDb2;
  const priorPrecision = PATH_LOSS_PRIOR.exponentDeviation ** -2;
  const precision = dataPrecision * sums.distanceSquares + priorPrecision;
  const exponent =
    (dataPrecision * sums.crossProducts + priorPrecision * PATH_LOSS_PRIOR.exponent) / precision;
  const referenceDbm = sums.meanLevelDbm + exponent * sums.meanDistanceDb;
  const misfit =
    dataPrecision * residualSquaresDb2(sums, exponent) +
    priorPrecision * (exponent - PATH_LOSS_PRIOR.exponent) ** 2 +
    ((referenceDbm - PATH_LOSS_PRIOR.referenceDbm) / REFERENCE_DEVIATION_DB) ** 2;

  const anchor = { ...cell, zM: null };
  let logSilence = 0;
  for (const position of silent) {
    const distanceDb = softenedDistanceDb(anchor, position, HEIGHT_DIFFERENCE_M);
    const marginDb = referenceDbm - exponent * distanceDb - sensitivityDbm;
    const tooWeak = 1 / (1 + Math.exp((LOGISTIC_SLOPE * marginDb) / Math.sqrt(varianceDb2)));
    logSilence += Math.log(MISS_RATE + (1 - MISS_RATE) * tooWeak);
  }
  return tempering * logSilence - (misfit + Math.log(precision)) / 2;
}

/** Most anchors stand on or near the ground that they cover, so the prior falls off beyond it. */
function logPriorAt({ covered, marginM }: BinnedEvidence, cell: Position): number {
  return (-PRIOR_DECAY * distanceFromBoxM(covered, cell)) / marginM;
}

interface GridPosterior {
  cells: Position[];
  probabilities: number[];
  stepM: number;
}

function posteriorOver(box: BoundingBox, evidence: BinnedEvidence): GridPosterior {
  const grid = gridOver(box, CELL_COUNT);
  const cells = cellCentres(grid);
  const probabilities = softmax(
    cells.map((cell) => logLikelihoodAt(evidence, cell) + logPriorAt(evidence, cell)),
  );
  return { cells, probabilities, stepM: grid.stepM };
}

function radius95M({ cells, probabilities, stepM }: GridPosterior, centre: Position): number {
  const distancesM = cells.map((cell) => planDistanceM(cell, centre));
  let held = 0;
  const outermost = sort(cells.keys(), (cell) => distancesM[cell]).find((cell) => {
    held += probabilities[cell]!;
    return held >= 0.95;
  })!;
  return distancesM[outermost]! + stepM / 2;
}

/** The points are of one floor, and the anchor must have heard some of them. */
export function anchorPosterior(
  anchorIndex: number,
  points: CalibrationPoint[],
  sensitivityDbm: number,
): AnchorPosterior {
  const heard = pointsHeardBy(anchorIndex, points);
  const silent = points
    .filter(({ fingerprint }) => levelOf(fingerprint, anchorIndex) === null)
    .map(({ position }) => position);
  const binned = binnedEvidence({ heard, silent, sensitivityDbm });
  const coarse = posteriorOver(expandBox(binned.covered, binned.marginM), binned);
  const probable = coarse.cells.filter(
    (_, cell) => coarse.probabilities[cell]! >= MIN_CELL_PROBABILITY,
  );
  const fine = posteriorOver(expandBox(boundingBox(probable), coarse.stepM), binned);
  const position = centroidOf(fine.cells, fine.probabilities);
  return { position, radiusM: radius95M(fine, position) };
}
