// Places anchors so that the squared Cramér-Rao bound, summed over an area, is least. This is an
// A-optimal design, found by an exchange algorithm that moves one anchor at a time.
import { least, range, sum } from 'd3-array';
import { compact } from '../../common/collections';
import { cellCentres, gridOver } from '../../maths/geometry/grid';
import { boundingBox, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, type Position3D, planDistanceM } from '../../maths/geometry/position';
import { roundToCentimetres } from '../../maths/geometry/rounding';
import { type Side, positionAlong } from '../../maths/geometry/sides';
import { median } from '../../maths/statistics';
import { fisherInformation, traceOfInverse } from './cramer-rao';

/** About how many tag positions the cost is summed over. */
const TAG_POSITION_COUNT = 350;
/** About how many positions an anchor may take, besides the area's corners. */
const CANDIDATE_COUNT = 250;
const ON_WALL_M = 1e-6;
const EXCHANGE_ROUNDS = 5;
/** The numbers xx, yy and xy of one Fisher information matrix. */
const MATRIX_ENTRIES = 3;

/** A position that an anchor may take. */
interface Candidate {
  position: Position;
  /** The Fisher information that it gives at each tag position, one matrix after another. */
  information: Float64Array;
}

/** Roughly so many positions on a grid inside the area, rounded to centimetres. */
function gridPositionsInside(area: Position[], count: number): Position[] {
  // A thin or bent area fills little of its box, so the grid is refined until it has enough inside.
  for (let cellCount = count; ; cellCount *= 2) {
    const inside = cellCentres(gridOver(boundingBox(area), cellCount))
      .map(roundToCentimetres)
      .filter((position) => distanceOutsideM(area, position) === 0);
    if (inside.length >= count / 2 || cellCount > 100 * count) return inside;
  }
}

export function positionsAnywhere(area: Position[]): Position[] {
  return [...gridPositionsInside(area, CANDIDATE_COUNT), ...area];
}

/** Evenly spaced along the walls, with each corner among them. */
export function positionsOnWalls(area: Position[], walls: Side[]): Position[] {
  const lengthOf = ({ from, to }: Side): number => planDistanceM(from, to);
  const spacingM = sum(walls, lengthOf) / CANDIDATE_COUNT;
  const positions = walls
    .flatMap((wall) => {
      const count = Math.ceil(lengthOf(wall) / spacingM);
      return range(count).map((index) => positionAlong(wall, index / count));
    })
    .filter((position) => distanceOutsideM(area, position) < ON_WALL_M)
    .map(roundToCentimetres);
  // Rooms share walls, and two anchors must not be given one spot.
  return [...new Map(positions.map((spot) => [`${spot.xM} ${spot.yM}`, spot])).values()];
}

/** Which allowed positions to give anchors of the given heights, beside those that are fixed. */
export function optimalPositions(
  area: Position[],
  allowed: Position[],
  fixedAnchors: Position3D[],
  anchorHeightsM: (number | null)[],
  tagHeightM: number | null,
): Position[] {
  const tags = gridPositionsInside(area, TAG_POSITION_COUNT).map(({ xM, yM }) => ({
    xM,
    yM,
    zM: tagHeightM,
  }));
  const informationFrom = (anchor: Position3D): Float64Array =>
    Float64Array.from(tags.flatMap((tag) => fisherInformation(anchor, tag)));
  const anchorHeightM = median(compact(anchorHeightsM));
  const candidates = allowed.map((position): Candidate => ({
    position,
    information: informationFrom({ ...position, zM: anchorHeightM }),
  }));

  const total = new Float64Array(MATRIX_ENTRIES * tags.length);
  const addToTotal = (information: Float64Array, sign: 1 | -1): void => {
    for (let index = 0; index < total.length; index++) total[index]! += sign * information[index]!;
  };
  // A weak prior that the tag is on the site keeps the cost finite while there are too few anchors.
  const priorInformation = 0.01 / longerSideM(boundingBox(area)) ** 2;
  const costWith = ({ information }: Candidate): number => {
    let cost = 0;
    for (let index = 0; index < total.length; index += MATRIX_ENTRIES) {
      cost += traceOfInverse(
        total[index]! + information[index]! + priorInformation,
        total[index + 1]! + information[index + 1]! + priorInformation,
        total[index + 2]! + information[index + 2]!,
      );
    }
    return cost;
  };
  for (const anchor of fixedAnchors) addToTotal(informationFrom(anchor), 1);

  // The first round adds the anchors greedily. Each later one takes each out and places it again.
  const chosen: Candidate[] = [];
  for (let round = 0; round < EXCHANGE_ROUNDS; round++) {
    for (let anchorIndex = 0; anchorIndex < anchorHeightsM.length; anchorIndex++) {
      const previous = chosen[anchorIndex];
      if (previous) addToTotal(previous.information, -1);
      const vacant = candidates.filter(
        (candidate) => candidate === previous || !chosen.includes(candidate),
      );
      const best = least(vacant.length > 0 ? vacant : candidates, costWith)!;
      chosen[anchorIndex] = best;
      addToTotal(best.information, 1);
    }
  }
  return chosen.map(({ position }) => position);
}
