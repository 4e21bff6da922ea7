import { greatest, range } from 'd3-array';
import { compact } from '../../common/collections';

const MAX_LEAF_SIZE = 16;

export interface Neighbour {
  index: number;
  squaredDistance: number;
}

/** The indexes of some points. */
type Leaf = number[];

/** Splits points at their median on one axis. Points exactly at the median may be on either side. */
interface Branch {
  axis: number;
  splitValue: number;
  below: Node;
  above: Node;
}

type Node = Leaf | Branch;

/** The state of one search for the k nearest neighbours. */
interface Search {
  query: (number | null)[];
  /** The points' values and the query's, on only the axes for which the query has a value. */
  activeColumns: Float64Array[];
  activeQuery: Float64Array;
  count: number;
  isSkipped: ((index: number) => boolean) | undefined;
  /** The best found so far, nearest first. */
  nearest: Neighbour[];
  /** No point further than this can be among the nearest. */
  maxSquaredDistance: number;
}

function spreadOf(column: Float64Array, pointIndexes: number[]): number {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < pointIndexes.length; index++) {
    const value = column[pointIndexes[index]!]!;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return max - min;
}

function buildNode(columns: Float64Array[], pointIndexes: number[]): Node {
  if (pointIndexes.length <= MAX_LEAF_SIZE || columns.length === 0) return pointIndexes;
  const widestAxis = greatest(columns.keys(), (axis) => spreadOf(columns[axis]!, pointIndexes))!;
  const column = columns[widestAxis]!;
  const sorted = pointIndexes.toSorted((a, b) => column[a]! - column[b]!);
  const middle = Math.floor(sorted.length / 2);
  return {
    axis: widestAxis,
    splitValue: column[sorted[middle]!]!,
    below: buildNode(columns, sorted.slice(0, middle)),
    above: buildNode(columns, sorted.slice(middle)),
  };
}

function ranksBefore(a: Neighbour, b: Neighbour): boolean {
  return (a.squaredDistance - b.squaredDistance || a.index - b.index) < 0;
}

/** One step of an insertion sort, which drops the furthest neighbour once there are too many. */
function insertNeighbour(search: Search, neighbour: Neighbour): void {
  const { nearest, count } = search;
  let rank = nearest.length;
  while (rank > 0 && ranksBefore(neighbour, nearest[rank - 1]!)) {
    nearest[rank] = nearest[rank - 1]!;
    rank--;
  }
  nearest[rank] = neighbour;
  if (nearest.length > count) nearest.pop();
  if (nearest.length === count) search.maxSquaredDistance = nearest[count - 1]!.squaredDistance;
}

function searchLeaf(leaf: Leaf, search: Search): void {
  const { activeColumns, activeQuery } = search;
  for (let index = 0; index < leaf.length; index++) {
    const pointIndex = leaf[index]!;
    let squaredDistance = 0;
    for (let axis = 0; axis < activeColumns.length; axis++) {
      const difference = activeColumns[axis]![pointIndex]! - activeQuery[axis]!;
      squaredDistance += difference * difference;
    }
    if (squaredDistance <= search.maxSquaredDistance && !search.isSkipped?.(pointIndex)) {
      insertNeighbour(search, { index: pointIndex, squaredDistance });
    }
  }
}

function searchNode(node: Node, search: Search): void {
  if (Array.isArray(node)) return searchLeaf(node, search);
  // A query with no value on this axis counts as lying on the split, so both sides are searched.
  const offset = (search.query[node.axis] ?? node.splitValue) - node.splitValue;
  const nearSide = offset < 0 ? node.below : node.above;
  const farSide = offset < 0 ? node.above : node.below;
  searchNode(nearSide, search);
  if (offset * offset <= search.maxSquaredDistance) searchNode(farSide, search);
}

/** Exact nearest-neighbour search, by Friedman, Bentley and Finkel's k-d tree. */
export class KdTree {
  readonly #columns: Float64Array[];
  readonly #root: Node;

  /** Takes one column for each axis, with a value for each point. */
  constructor(columns: Float64Array[]) {
    this.#columns = columns;
    this.#root = buildNode(columns, range(columns[0]?.length ?? 0));
  }

  /** Nearest first, with ties in order of index. An axis whose query value is null is ignored. */
  nearest(
    query: (number | null)[],
    count: number,
    isSkipped?: (index: number) => boolean,
  ): Neighbour[] {
    const search: Search = {
      query,
      activeColumns: this.#columns.filter((_, axis) => query[axis] !== null),
      activeQuery: new Float64Array(compact(query)),
      count,
      isSkipped,
      nearest: [],
      maxSquaredDistance: Infinity,
    };
    searchNode(this.#root, search);
    return search.nearest;
  }
}

/** A tree of places on a plan. Ask it with `[xM, yM]`. */
export function planTree(positions: { xM: number; yM: number }[]): KdTree {
  return new KdTree([
    Float64Array.from(positions, ({ xM }) => xM),
    Float64Array.from(positions, ({ yM }) => yM),
  ]);
}
