// Tries the usual slips in writing down a layout, and reports one that explains the levels far better.
import { least, range } from 'd3-array';
import { pairsOf } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatFixed, formatQuantity } from '../../common/text';
import { gridSearch } from '../../maths/geometry/grid';
import { boundingBox, expandBox, longerSideM } from '../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { type CalibrationPoint, type PlacedAnchor, siteBounds } from '../locating/site';
import {
  type AnchorSums,
  type Sums,
  evidence,
  exponentOf,
  gainSurprise,
  missDb2,
  pooled,
  sumsOf,
} from './level-fit';

/** A correction must leave at most this share of the squared error of the anchors that it moves. */
const MAX_SHARE_LEFT = 0.65;
/** In log units, as are the next two. */
const MIN_EVIDENCE = 6;
const MIN_GAIN_EVIDENCE = 3;
/** Each free coordinate or choice of a correction must earn this much more. */
const EVIDENCE_PER_CHOICE = 2.5;
/** An anchor's levels often point somewhat beside it, so a move must be this share of the site. */
const MIN_MOVE_SHARE = 0.36;
const MIN_POINTS = 6;
const MIN_EXPONENT = 0.8;
const MAX_FAULTS = 3;

interface Correction extends Problem {
  /** New positions, by the anchor's index. */
  moves: Map<number, Position>;
  choices: number;
}

function* swaps(anchors: PlacedAnchor[]): Generator<Correction> {
  for (const [a, b] of pairsOf(range(anchors.length))) {
    const [first, second] = [anchors[a]!, anchors[b]!];
    yield {
      kind: 'swapped-anchors',
      message: `${first.name} and ${second.name} look exchanged: each one’s levels fit the other’s place. Exchange their coordinates in Set up, or correct the boards’ anchors under Takes.`,
      moves: new Map([
        [a, second],
        [b, first],
      ]),
      choices: 1,
    };
  }
}

/** A slip in all the anchors is the same as that slip in all the points, so only anchors move. */
function* reflections(anchors: PlacedAnchor[], samples: CalibrationPoint[]): Generator<Correction> {
  const all = (move: (anchor: Position) => Position): Correction['moves'] =>
    new Map(anchors.map((anchor, index) => [index, move(anchor)]));
  yield {
    kind: 'transposed-coordinates',
    message:
      'The levels fit far better with x and y exchanged, in the anchors or in the points. Check in Set up that both use the same axes.',
    moves: all(({ xM, yM }) => ({ xM: yM, yM: xM })),
    choices: 0,
  };
  const [own, points] = [
    boundingBox(anchors),
    boundingBox(samples.map(({ position: place }) => place)),
  ];
  for (const axes of [['xM'], ['yM'], ['xM', 'yM']] as const) {
    // The mirror is the axis itself, or the middle of the anchors, of the points, or of both.
    for (const [ofOwn, ofPoints] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [0.5, 0.5],
    ] as const) {
      const flip = (at: Position, axis: keyof Position): number =>
        axes.some((each) => each === axis)
          ? ofOwn * (own.low[axis] + own.high[axis]) +
            ofPoints * (points.low[axis] + points.high[axis]) -
            at[axis]
          : at[axis];
      yield {
        kind: 'mirrored-coordinates',
        message: `The levels fit far better with ${axes.map((axis) => axis[0]).join(' and ')} running the other way, in the anchors or in the points. Check in Set up that both are measured from the same corner.`,
        moves: all((at) => ({ xM: flip(at, 'xM'), yM: flip(at, 'yM') })),
        choices: 0,
      };
    }
  }
}

function* moves(
  anchors: PlacedAnchor[],
  samples: CalibrationPoint[],
  sums: Sums[],
): Generator<Correction> {
  for (const [index, anchor] of anchors.entries()) {
    const exponent = exponentOf(pooled(sums.toSpliced(index, 1)));
    if (sums[index]!.count < MIN_POINTS || exponent < MIN_EXPONENT) continue;
    // Without the anchor, so that a slip of a decimal point does not stretch the site.
    const area = siteBounds({ anchors: anchors.toSpliced(index, 1), calibrationPoints: samples });
    const best = gridSearch(expandBox(area, longerSideM(area) / 10), (at) =>
      missDb2(sumsOf(samples, index, { ...at, zM: anchor.zM }), exponent),
    );
    const movedM = planDistanceM(anchor, best);
    if (movedM < MIN_MOVE_SHARE * longerSideM(area)) continue;
    yield {
      kind: 'misplaced-anchor',
      message: `${anchor.name}’s levels do not fit its stated place. They point to near (${formatFixed(best.xM, 1)}, ${formatFixed(best.yM, 1)}), ${formatQuantity(movedM, 1, 'm')} away. Check its x and y in Set up, or switch it off.`,
      moves: new Map([[index, best]]),
      choices: 2,
    };
  }
}

function moved(anchors: PlacedAnchor[], { moves }: Correction): PlacedAnchor[] {
  return anchors.map((anchor, index) => {
    const { xM, yM } = moves.get(index) ?? anchor;
    return { ...anchor, xM, yM };
  });
}

/** The evidence for a correction beyond what it must earn; negative where it is not believed. */
function meritOf(
  correction: Correction,
  anchors: PlacedAnchor[],
  samples: CalibrationPoint[],
  before: AnchorSums[],
): number {
  const after = moved(anchors, correction).map((anchor, index) =>
    correction.moves.has(index) ? sumsOf(samples, index, anchor) : before[index]!,
  );
  const [exponentBefore, exponentAfter] = [exponentOf(pooled(before)), exponentOf(pooled(after))];
  const changed = (all: Sums[]): Sums =>
    pooled(all.filter((_, index) => correction.moves.has(index)));
  const shareLeft =
    missDb2(changed(after), exponentAfter) / missDb2(changed(before), exponentBefore);
  const fromGains = gainSurprise(before, exponentAfter) - gainSurprise(after, exponentAfter);
  const isPlain = shareLeft <= MAX_SHARE_LEFT || (shareLeft < 1 && fromGains > MIN_GAIN_EVIDENCE);
  // Levels that hardly vary fit any place that is far from all points, which proves nothing.
  const follows = exponentOf(changed(after)) >= Math.max(MIN_EXPONENT, exponentAfter / 2);
  if (!isPlain || !follows) return -1;
  const [was, is] = [pooled(before), pooled(after)];
  const heard = before.filter(({ count }) => count > 0).length;
  return (
    evidence(missDb2(was), missDb2(is), was.count, heard) +
    fromGains -
    MIN_EVIDENCE -
    EVIDENCE_PER_CHOICE * correction.choices
  );
}

export function layoutFaults(
  anchors: PlacedAnchor[],
  samples: CalibrationPoint[],
  most = MAX_FAULTS,
): Problem[] {
  if (most === 0 || anchors.length < 2 || samples.length < MIN_POINTS) return [];
  const sums = anchors.map((anchor, index) => sumsOf(samples, index, anchor));
  const believed = [
    ...reflections(anchors, samples),
    ...swaps(anchors),
    ...moves(anchors, samples, sums),
  ]
    .map((correction) => ({ ...correction, merit: meritOf(correction, anchors, samples, sums) }))
    .filter(({ merit }) => merit > 0);
  const best = least(believed, ({ merit }) => -merit);
  if (!best) return [];
  // In a symmetric layout, different slips move the anchors alike. Each is then named.
  const corrected = moved(anchors, best);
  const alike = believed.filter(
    (other) =>
      other.kind !== best.kind &&
      moved(anchors, other).every(
        (anchor, index) => planDistanceM(anchor, corrected[index]!) < 0.01,
      ),
  );
  const named = [...new Map([best, ...alike].map((fault) => [fault.kind, fault])).values()];
  return [
    ...named.map(({ kind, message }, index) => ({
      kind,
      message: index > 0 ? `Another reading of the same fault: ${message}` : message,
    })),
    ...layoutFaults(corrected, samples, most - 1),
  ];
}
