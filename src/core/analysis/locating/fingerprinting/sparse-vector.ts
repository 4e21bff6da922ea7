import { sumOfSquares } from '../../../maths/statistics';
import type { Fingerprint } from '../fingerprint';

/** A fingerprint whose levels have been turned into numbers for which silence is 0. */
export interface SparseVector {
  anchorIndexes: number[];
  values: number[];
}

export function vectorOf(
  { anchorIndexes, levelsDbm }: Fingerprint,
  valueOf: (levelDbm: number) => number,
): SparseVector {
  return { anchorIndexes, values: levelsDbm.map(valueOf) };
}

/** A vector of no length stays as it is. */
export function unitVector({ anchorIndexes, values }: SparseVector): SparseVector {
  const length = Math.sqrt(sumOfSquares(values)) || 1;
  return { anchorIndexes, values: values.map((value) => value / length) };
}

/** Adds up sparse vectors in one dense array, which it leaves empty for the next sum. */
export class VectorSum {
  readonly #totals: Float64Array;
  readonly #isListed: Uint8Array;
  #anchorIndexes: number[] = [];

  constructor(anchorCount: number) {
    this.#totals = new Float64Array(anchorCount);
    this.#isListed = new Uint8Array(anchorCount);
  }

  add({ anchorIndexes, values }: SparseVector, weight: number): void {
    for (let rank = 0; rank < anchorIndexes.length; rank++) {
      const anchor = anchorIndexes[rank]!;
      if (!this.#isListed[anchor]) this.#anchorIndexes.push(anchor);
      this.#isListed[anchor] = 1;
      this.#totals[anchor]! += weight * values[rank]!;
    }
  }

  take(): SparseVector {
    const anchorIndexes = this.#anchorIndexes;
    const values = anchorIndexes.map((anchor) => this.#totals[anchor]!);
    for (const anchor of anchorIndexes) {
      this.#totals[anchor] = 0;
      this.#isListed[anchor] = 0;
    }
    this.#anchorIndexes = [];
    return { anchorIndexes, values };
  }
}
