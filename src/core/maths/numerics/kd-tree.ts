import { least, range } from 'd3-array';
import { compact } from '../../common/collections';

const LEAF_POINTS = 16;

export interface Neighbour {
  index: number;
  squaredDistance: number;
}

/** A branch holds the points at or below a value of one axis, and those at or above it. */
type Node = number[] | { axis: number; value: number; below: Node; above: Node };

interface Search {
  query: (number | null)[];
  /** The points' values and the query's, on the axes that count. */
  columns: Float64Array[];
  wanted: Float64Array;
  count: number;
  isSkipped: ((index: number) => boolean) | undefined;
  nearest: Neighbour[];
  /** No point further than this can be among the nearest. */
  limit: number;
}

function widthOf(column: Float64Array, indices: number[]): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (let nth = 0; nth < indices.length; nth++) {
    const value = column[indices[nth]!]!;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return greatest - least;
}

function nodeOf(columns: Float64Array[], indices: number[]): Node {
  if (indices.length <= LEAF_POINTS || columns.length === 0) return indices;
  const axis = least(columns.keys(), (each) => -widthOf(columns[each]!, indices))!;
  const column = columns[axis]!;
  const sorted = indices.toSorted((a, b) => column[a]! - column[b]!);
  const half = sorted.length >> 1;
  return {
    axis,
    value: column[sorted[half]!]!,
    below: nodeOf(columns, sorted.slice(0, half)),
    above: nodeOf(columns, sorted.slice(half)),
  };
}

function isBefore(a: Neighbour, b: Neighbour): boolean {
  return (a.squaredDistance - b.squaredDistance || a.index - b.index) < 0;
}

function offer(search: Search, neighbour: Neighbour): void {
  const { nearest, count } = search;
  let rank = nearest.length;
  for (; rank > 0 && isBefore(neighbour, nearest[rank - 1]!); rank--) {
    nearest[rank] = nearest[rank - 1]!;
  }
  nearest[rank] = neighbour;
  if (nearest.length > count) nearest.pop();
  if (nearest.length === count) search.limit = nearest[count - 1]!.squaredDistance;
}

function scan(indices: number[], search: Search): void {
  const { columns, wanted } = search;
  for (let nth = 0; nth < indices.length; nth++) {
    const index = indices[nth]!;
    let squaredDistance = 0;
    for (let axis = 0; axis < columns.length; axis++) {
      const gap = columns[axis]![index]! - wanted[axis]!;
      squaredDistance += gap * gap;
    }
    if (squaredDistance <= search.limit && !search.isSkipped?.(index)) {
      offer(search, { index, squaredDistance });
    }
  }
}

function visit(node: Node, search: Search): void {
  if (Array.isArray(node)) return scan(node, search);
  const gap = (search.query[node.axis] ?? node.value) - node.value;
  visit(gap < 0 ? node.below : node.above, search);
  if (gap * gap <= search.limit) visit(gap < 0 ? node.above : node.below, search);
}

/** Finds exactly the points that a look at every one would (Friedman, Bentley and Finkel's k-d tree). */
export class KdTree {
  readonly #columns: Float64Array[];
  readonly #root: Node;

  /** Takes, for each axis, the value of each point. */
  constructor(columns: Float64Array[]) {
    this.#columns = columns;
    this.#root = nodeOf(columns, range(columns[0]?.length ?? 0));
  }

  /** The nearest first, and among equals the earliest. An axis whose value is null does not count. */
  nearest(
    query: (number | null)[],
    count: number,
    isSkipped?: (index: number) => boolean,
  ): Neighbour[] {
    const search: Search = {
      query,
      columns: this.#columns.filter((_, axis) => query[axis] !== null),
      wanted: new Float64Array(compact(query)),
      count,
      isSkipped,
      nearest: [],
      limit: Infinity,
    };
    visit(this.#root, search);
    return search.nearest;
  }
}
