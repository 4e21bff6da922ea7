// Splits a site into areas: each floor and, on a floor, each cluster that lies far from the rest.
// So a radio map spends its cells on surveyed ground, and not on the empty box around it.
import { greatest, range, sort } from 'd3-array';
import { type Floor, floorOf } from '../../../campaign/floors';
import { boundingBox, longerSideM } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import type { CalibrationPoint, Site } from '../site';

/** Two clusters are apart if the gap between them is this many times the size of the larger. */
const MIN_GAP_RATIO = 4;
/** Fewer positions, or closer ones, do not show how large a cluster is. */
const MIN_CLUSTER_POSITIONS = 4;
const MIN_CLUSTER_SIDE_M = 5;
/** Bounds the work on a thin survey, where every point is far from the next. */
const MAX_CUT_DEPTH = 8;

export interface Area {
  floor: Floor;
  /** The indexes of the placed anchors that stand in it. */
  anchorIndexes: number[];
  points: CalibrationPoint[];
}

/** An anchor by its index, or a calibration point. */
interface Member extends Position {
  item: number | CalibrationPoint;
}

function sideM(members: Member[]): number {
  return Math.max(MIN_CLUSTER_SIDE_M, longerSideM(boundingBox(members)));
}

function widestGap(members: Member[]): { gapM: number; sides: Member[][] } {
  const cuts = (['xM', 'yM'] as const).map((axis) => {
    const sorted = sort(members, (member) => member[axis]);
    const gapBefore = (rank: number): number => sorted[rank]![axis] - sorted[rank - 1]![axis];
    const cut = greatest(range(1, sorted.length), gapBefore)!;
    return { gapM: gapBefore(cut), sides: [sorted.slice(0, cut), sorted.slice(cut)] };
  });
  return greatest(cuts, ({ gapM }) => gapM)!;
}

function clustersOf(members: Member[], depth = 0): Member[][] {
  if (members.length <= MIN_CLUSTER_POSITIONS || depth === MAX_CUT_DEPTH) return [members];
  const { gapM, sides } = widestGap(members);
  if (gapM < MIN_GAP_RATIO * MIN_CLUSTER_SIDE_M) return [members];
  const clusters = sides.flatMap((side) => clustersOf(side, depth + 1));
  const isWellSized = clusters.some(({ length }) => length >= MIN_CLUSTER_POSITIONS);
  const areApart = clusters.every((cluster) => gapM >= MIN_GAP_RATIO * sideM(cluster));
  return isWellSized && areApart ? clusters : [members];
}

export function areasOf({
  floors,
  placedAnchors,
  calibrationPoints,
}: Pick<Site, 'floors' | 'placedAnchors' | 'calibrationPoints'>): Area[] {
  return floors.flatMap((floor) => {
    const anchorIndexes = [...placedAnchors.keys()].filter(
      (index) => floorOf(floors, placedAnchors[index]!) === floor,
    );
    const points = calibrationPoints.filter(({ floorId }) => floorId === floor.id);
    const members: Member[] = [
      ...anchorIndexes.map((item) => ({
        xM: placedAnchors[item]!.xM,
        yM: placedAnchors[item]!.yM,
        item,
      })),
      ...points.map((item) => ({ xM: item.position.xM, yM: item.position.yM, item })),
    ];
    if (members.length === 0) return [];
    return clustersOf(members).map((cluster) => {
      const items = new Set(cluster.map(({ item }) => item));
      return {
        floor,
        anchorIndexes: anchorIndexes.filter((index) => items.has(index)),
        points: points.filter((point) => items.has(point)),
      };
    });
  });
}
