// The common mistakes in writing down a layout, each as the correction that would undo it.
// A mistake in all the points looks the same as one in all the anchors, so only anchors move.
import { gridSearch } from '../../maths/geometry/grid';
import { type BoundingBox, boundingBox, expandBox, longerSideM } from '../../maths/geometry/plane';
import { type Position, type Position3D, planDistanceM } from '../../maths/geometry/position';
import { type PlacedAnchor, siteBounds } from '../locating/site';
import { type AnchorCoverage, doOverlap } from './anchor-coverage';
import { type Mirror, mirrored, withAxesExchanged } from './cures';
import {
  type AnchorRegressionSums,
  type RegressionSums,
  nonNegativeExponent,
  regressionSumsAt,
  residualSquaresDb2,
  withoutSums,
} from '../ranging/regression-sums';

/** Fewer points than this cannot show that a position is wrong. */
export const MIN_POINTS_FOR_CORRECTION = 6;
/** With a smaller exponent, the levels say too little about distance to locate an anchor. */
export const MIN_INFORMATIVE_EXPONENT = 0.8;
/** An anchor's levels often fit best somewhat beside it, so a move must be this share of its ground. */
const MIN_MOVE_SHARE = 0.36;
/**
 * The odds of each kind of mistake before the levels are seen, which are shared among all the ways
 * of making it. A move is sought over the whole site, so it fits by chance far more easily.
 */
const PRIOR_ODDS = { swap: 1 / 20, axes: 1 / 100, move: 1 / 15_000 };

const MIRRORED_AXES: (keyof Position)[][] = [['xM'], ['yM'], ['xM', 'yM']];

/**
 * Where a mirror may lie, as weights on the middle of the anchors and the middle of the points: at
 * zero, at either middle, or halfway between the two.
 */
const MIRROR_WEIGHTS = [
  { anchorWeight: 0, pointWeight: 0 },
  { anchorWeight: 1, pointWeight: 0 },
  { anchorWeight: 0, pointWeight: 1 },
  { anchorWeight: 0.5, pointWeight: 0.5 },
];

/** The anchors at their supposed positions, and how well those explain the levels. */
export interface LayoutFit {
  anchors: PlacedAnchor[];
  /** The box around all the points. */
  pointBox: BoundingBox;
  coverages: AnchorCoverage[];
  nearbyByAnchor: number[][];
  sumsByAnchor: AnchorRegressionSums[];
  pooledSums: RegressionSums;
}

export type LayoutMistake =
  | { kind: 'transposed-coordinates' }
  | { kind: 'mirrored-coordinates'; mirror: Mirror; isExact: boolean }
  | { kind: 'swapped-anchors'; first: PlacedAnchor; second: PlacedAnchor }
  | { kind: 'misplaced-anchor'; anchor: PlacedAnchor; likelyPosition: Position };

export interface LayoutCorrection {
  mistake: LayoutMistake;
  /** By the index of each anchor that moves. */
  newPositions: Map<number, Position3D>;
  priorOdds: number;
}

function moveAll(
  anchors: PlacedAnchor[],
  move: (position: Position3D) => Position3D,
): Map<number, Position3D> {
  return new Map(anchors.map((anchor, index) => [index, move(anchor)]));
}

function transposition({ anchors }: LayoutFit): LayoutCorrection {
  const newPositions = moveAll(anchors, withAxesExchanged);
  return { mistake: { kind: 'transposed-coordinates' }, newPositions, priorOdds: PRIOR_ODDS.axes };
}

function* reflections({ anchors, pointBox }: LayoutFit): Generator<LayoutCorrection> {
  const anchorBox = boundingBox(anchors);
  for (const axes of MIRRORED_AXES) {
    for (const { anchorWeight, pointWeight } of MIRROR_WEIGHTS) {
      const mirror: Mirror = {};
      for (const axis of axes) {
        mirror[axis] =
          anchorWeight * (anchorBox.low[axis] + anchorBox.high[axis]) +
          pointWeight * (pointBox.low[axis] + pointBox.high[axis]);
      }
      yield {
        // The middle of the points is only near that of the room.
        mistake: { kind: 'mirrored-coordinates', mirror, isExact: pointWeight === 0 },
        newPositions: moveAll(anchors, (position) => mirrored(position, mirror)),
        priorOdds: PRIOR_ODDS.axes / MIRRORED_AXES.length,
      };
    }
  }
}

/** Each pair of anchors of which one is loudest near the other's place, with the lower index first. */
function nearbyPairs(nearbyByAnchor: number[][]): [number, number][] {
  return nearbyByAnchor.flatMap((nearby, index) =>
    nearby
      .filter((other) => other > index || !nearbyByAnchor[other]!.includes(index))
      .map((other): [number, number] => [Math.min(index, other), Math.max(index, other)]),
  );
}

function* swaps({ anchors, nearbyByAnchor }: LayoutFit): Generator<LayoutCorrection> {
  const pairCount = (anchors.length * (anchors.length - 1)) / 2;
  const priorOdds = PRIOR_ODDS.swap / pairCount;
  for (const [firstIndex, secondIndex] of nearbyPairs(nearbyByAnchor)) {
    const first = anchors[firstIndex]!;
    const second = anchors[secondIndex]!;
    const newPositions = new Map([
      [firstIndex, second],
      [secondIndex, first],
    ]);
    yield { mistake: { kind: 'swapped-anchors', first, second }, newPositions, priorOdds };
  }
}

/** The anchor itself is left out, so that a misplaced decimal point does not stretch the box. */
function boundsAround(
  { anchors, coverages, nearbyByAnchor }: LayoutFit,
  index: number,
): BoundingBox {
  const coverage = coverages[index]!;
  const neighbours = nearbyByAnchor[index]!.filter((other) =>
    doOverlap(coverage, coverages[other]!),
  );
  return siteBounds({
    placedAnchors: neighbours.map((other) => anchors[other]!),
    calibrationPoints: coverage.points,
  });
}

/** Moves one anchor to where its levels fit best, given the exponent of the other anchors. */
function* relocations(fit: LayoutFit): Generator<LayoutCorrection> {
  const { anchors, coverages, sumsByAnchor, pooledSums } = fit;
  for (const [index, anchor] of anchors.entries()) {
    const { samples } = coverages[index]!;
    if (samples.length < MIN_POINTS_FOR_CORRECTION) continue;
    const exponent = nonNegativeExponent(withoutSums(pooledSums, sumsByAnchor[index]!));
    if (exponent < MIN_INFORMATIVE_EXPONENT) continue;
    const bounds = boundsAround(fit, index);
    const likelyPosition = gridSearch(expandBox(bounds, longerSideM(bounds) / 10), ({ xM, yM }) =>
      residualSquaresDb2(regressionSumsAt(samples, { xM, yM, zM: anchor.zM }), exponent),
    );
    if (planDistanceM(anchor, likelyPosition) < MIN_MOVE_SHARE * longerSideM(bounds)) continue;
    yield {
      mistake: { kind: 'misplaced-anchor', anchor, likelyPosition },
      newPositions: new Map([[index, { ...likelyPosition, zM: anchor.zM }]]),
      priorOdds: PRIOR_ODDS.move / anchors.length,
    };
  }
}

export function* candidateCorrections(fit: LayoutFit): Generator<LayoutCorrection> {
  yield transposition(fit);
  yield* reflections(fit);
  yield* swaps(fit);
  yield* relocations(fit);
}

export function applyCorrection(
  anchors: PlacedAnchor[],
  { newPositions }: LayoutCorrection,
): PlacedAnchor[] {
  return anchors.map((anchor, index) => {
    const { xM, yM, zM } = newPositions.get(index) ?? anchor;
    return { ...anchor, xM, yM, zM };
  });
}
