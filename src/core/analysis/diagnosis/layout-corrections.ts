// The common mistakes in writing down a layout, each as the correction that would undo it.
import { pairsOf } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatFixed, formatQuantity } from '../../common/text';
import { gridSearch } from '../../maths/geometry/grid';
import { boundingBox, expandBox, longerSideM } from '../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { type CalibrationPoint, type PlacedAnchor, siteBounds } from '../locating/site';
import {
  type AnchorRegressionSums,
  nonNegativeExponent,
  poolSums,
  regressionSumsAt,
  residualSquaresDb2,
} from './regression-sums';

/** Fewer points than this cannot show that a position is wrong. */
export const MIN_POINTS_FOR_CORRECTION = 6;
/** With a smaller exponent, the levels say too little about distance to locate an anchor. */
export const MIN_INFORMATIVE_EXPONENT = 0.8;
/** An anchor's levels often fit best somewhat beside it, so a move must be this share of the site. */
const MIN_MOVE_SHARE = 0.36;

type Axis = keyof Position;

const MIRRORED_AXES: Axis[][] = [['xM'], ['yM'], ['xM', 'yM']];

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

/** The anchors at their supposed positions, and how well those explain the points' levels. */
export interface LayoutFit {
  anchors: PlacedAnchor[];
  points: CalibrationPoint[];
  sumsByAnchor: AnchorRegressionSums[];
}

export interface LayoutCorrection extends Problem {
  /** By the index of each anchor that moves. */
  newPositions: Map<number, Position>;
  /** How many coordinates or choices were searched over to find it. */
  freeParameters: number;
}

function moveAll(
  anchors: PlacedAnchor[],
  move: (position: Position) => Position,
): Map<number, Position> {
  return new Map(anchors.map((anchor, index) => [index, move(anchor)]));
}

function transposition({ anchors }: LayoutFit): LayoutCorrection {
  return {
    kind: 'transposed-coordinates',
    message:
      'The levels fit far better with x and y exchanged, in the anchors or in the points. Check in Set up that both use the same axes.',
    newPositions: moveAll(anchors, ({ xM, yM }) => ({ xM: yM, yM: xM })),
    freeParameters: 0,
  };
}

function* reflections({ anchors, points }: LayoutFit): Generator<LayoutCorrection> {
  const anchorBox = boundingBox(anchors);
  const pointBox = boundingBox(points.map(({ position }) => position));
  for (const axes of MIRRORED_AXES) {
    const axisNames = axes.map((axis) => axis[0]).join(' and ');
    for (const { anchorWeight, pointWeight } of MIRROR_WEIGHTS) {
      const reflect = (position: Position, axis: Axis): number => {
        if (!axes.includes(axis)) return position[axis];
        const twiceMirrorM =
          anchorWeight * (anchorBox.low[axis] + anchorBox.high[axis]) +
          pointWeight * (pointBox.low[axis] + pointBox.high[axis]);
        return twiceMirrorM - position[axis];
      };
      yield {
        kind: 'mirrored-coordinates',
        message: `The levels fit far better with ${axisNames} running the other way, in the anchors or in the points. Check in Set up that both are measured from the same corner.`,
        newPositions: moveAll(anchors, (position) => ({
          xM: reflect(position, 'xM'),
          yM: reflect(position, 'yM'),
        })),
        freeParameters: 0,
      };
    }
  }
}

function* swaps({ anchors }: LayoutFit): Generator<LayoutCorrection> {
  const indexedAnchors = anchors.map((anchor, index) => ({ anchor, index }));
  for (const [first, second] of pairsOf(indexedAnchors)) {
    yield {
      kind: 'swapped-anchors',
      message: `${first.anchor.name} and ${second.anchor.name} look exchanged: each one’s levels fit the other’s place. Exchange their coordinates in Set up, or correct the boards’ anchors under Takes.`,
      newPositions: new Map([
        [first.index, second.anchor],
        [second.index, first.anchor],
      ]),
      freeParameters: 1,
    };
  }
}

/** Moves one anchor to where its levels fit best, given the exponent of the other anchors. */
function* relocations({ anchors, points, sumsByAnchor }: LayoutFit): Generator<LayoutCorrection> {
  for (const [index, anchor] of anchors.entries()) {
    if (sumsByAnchor[index]!.count < MIN_POINTS_FOR_CORRECTION) continue;
    const exponent = nonNegativeExponent(poolSums(sumsByAnchor.toSpliced(index, 1)));
    if (exponent < MIN_INFORMATIVE_EXPONENT) continue;
    // The anchor is left out, so that a misplaced decimal point does not stretch the site.
    const bounds = siteBounds({ anchors: anchors.toSpliced(index, 1), calibrationPoints: points });
    const best = gridSearch(expandBox(bounds, longerSideM(bounds) / 10), (position) =>
      residualSquaresDb2(regressionSumsAt(points, index, { ...position, zM: anchor.zM }), exponent),
    );
    const movedM = planDistanceM(anchor, best);
    if (movedM < MIN_MOVE_SHARE * longerSideM(bounds)) continue;
    yield {
      kind: 'misplaced-anchor',
      message: `${anchor.name}’s levels do not fit its stated place. They point to near (${formatFixed(best.xM, 1)}, ${formatFixed(best.yM, 1)}), ${formatQuantity(movedM, 1, 'm')} away. Check its x and y in Set up, or switch it off.`,
      newPositions: new Map([[index, best]]),
      freeParameters: 2,
    };
  }
}

/** A mistake in all the points looks the same as one in all the anchors, so only anchors move. */
export function candidateCorrections(fit: LayoutFit): LayoutCorrection[] {
  return [transposition(fit), ...reflections(fit), ...swaps(fit), ...relocations(fit)];
}

export function applyCorrection(
  anchors: PlacedAnchor[],
  { newPositions }: LayoutCorrection,
): PlacedAnchor[] {
  return anchors.map((anchor, index) => {
    const { xM, yM } = newPositions.get(index) ?? anchor;
    return { ...anchor, xM, yM };
  });
}
