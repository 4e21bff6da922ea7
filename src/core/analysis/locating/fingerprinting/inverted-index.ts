// Compares a fingerprint with thousands of others at once. For each anchor it lists the rows that
// heard it, so a search visits only the links that the fingerprint shares.
import type { SparseVector } from './sparse-vector';

export class InvertedIndex {
  readonly #rowCount: number;
  /** An anchor's entries in the two arrays below run from its start to the next anchor's. */
  readonly #starts: Int32Array;
  readonly #rows: Int32Array;
  readonly #values: Float64Array;

  constructor(anchorCount: number, vectors: SparseVector[]) {
    const starts = new Int32Array(anchorCount + 1);
    for (const { anchorIndexes } of vectors) {
      for (const anchor of anchorIndexes) starts[anchor + 1]! += 1;
    }
    for (let anchor = 0; anchor < anchorCount; anchor++) starts[anchor + 1]! += starts[anchor]!;
    this.#rowCount = vectors.length;
    this.#starts = starts;
    this.#rows = new Int32Array(starts[anchorCount]!);
    this.#values = new Float64Array(starts[anchorCount]!);
    const nextEntries = starts.slice();
    vectors.forEach(({ anchorIndexes, values }, row) => {
      anchorIndexes.forEach((anchor, rank) => {
        const entry = nextEntries[anchor]!;
        this.#rows[entry] = row;
        this.#values[entry] = values[rank]!;
        nextEntries[anchor] = entry + 1;
      });
    });
  }

  /** For each row, Σ a × b over the anchors. */
  products({ anchorIndexes, values }: SparseVector): Float64Array {
    const sums = new Float64Array(this.#rowCount);
    const rows = this.#rows;
    const rowValues = this.#values;
    anchorIndexes.forEach((anchor, rank) => {
      const value = values[rank]!;
      const end = this.#starts[anchor + 1]!;
      for (let entry = this.#starts[anchor]!; entry < end; entry++) {
        sums[rows[entry]!]! += value * rowValues[entry]!;
      }
    });
    return sums;
  }

  /** For each row, Σ min(a, b) over the anchors. */
  overlaps({ anchorIndexes, values }: SparseVector): Float64Array {
    const sums = new Float64Array(this.#rowCount);
    const rows = this.#rows;
    const rowValues = this.#values;
    anchorIndexes.forEach((anchor, rank) => {
      const value = values[rank]!;
      const end = this.#starts[anchor + 1]!;
      for (let entry = this.#starts[anchor]!; entry < end; entry++) {
        const rowValue = rowValues[entry]!;
        // The lesser of the two, with no branch for the processor to guess wrongly.
        sums[rows[entry]!]! += (value + rowValue - Math.abs(value - rowValue)) / 2;
      }
    });
    return sums;
  }
}

export interface NearRow {
  index: number;
  distance: number;
}

/** The rows with the least distances below a limit, the nearest first. */
export function nearestRows(
  distances: Float64Array,
  count: number,
  limit: number,
  isSkipped?: (index: number) => boolean,
): NearRow[] {
  const nearest: NearRow[] = [];
  let bound = limit;
  for (let index = 0; index < distances.length; index++) {
    const distance = distances[index]!;
    if (!(distance < bound) || isSkipped?.(index)) continue;
    let rank = nearest.length;
    while (rank > 0 && nearest[rank - 1]!.distance > distance) rank--;
    nearest.splice(rank, 0, { index, distance });
    if (nearest.length > count) nearest.pop();
    if (nearest.length === count) bound = nearest[count - 1]!.distance;
  }
  return nearest;
}
