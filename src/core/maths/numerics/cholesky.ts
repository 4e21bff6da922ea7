/**
 * The factor L of a symmetric positive definite matrix, A = L Lᵀ. Matrices are flat, row by row.
 * A radio map makes thousands of these, so it works on typed arrays and not through a library.
 */
export class Cholesky {
  readonly #lower: Float64Array;
  readonly #size: number;

  /** Reads the lower triangle only. A matrix that is not positive definite gives NaN. */
  constructor(matrix: Float64Array, size: number) {
    const lower = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++) {
        let rest = matrix[row * size + column]!;
        for (let k = 0; k < column; k++) rest -= lower[row * size + k]! * lower[column * size + k]!;
        lower[row * size + column] =
          row === column ? Math.sqrt(rest) : rest / lower[column * size + column]!;
      }
    }
    this.#lower = lower;
    this.#size = size;
  }

  get logDeterminant(): number {
    let total = 0;
    for (let row = 0; row < this.#size; row++)
      total += Math.log(this.#lower[row * (this.#size + 1)]!);
    return 2 * total;
  }

  /** The x for which A x equals the given values. */
  solve(values: ArrayLike<number>): Float64Array {
    const [lower, size] = [this.#lower, this.#size];
    const x = Float64Array.from(values);
    for (let row = 0; row < size; row++) {
      let rest = x[row]!;
      for (let k = 0; k < row; k++) rest -= lower[row * size + k]! * x[k]!;
      x[row] = rest / lower[row * (size + 1)]!;
    }
    for (let row = size - 1; row >= 0; row--) {
      const value = (x[row]! /= lower[row * (size + 1)]!);
      for (let k = 0; k < row; k++) x[k]! -= lower[row * size + k]! * value;
    }
    return x;
  }

  /** The rows of the inverse of A. */
  inverse(): Float64Array[] {
    return Array.from({ length: this.#size }, (_, row) =>
      this.solve(new Float64Array(this.#size).fill(1, row, row + 1)),
    );
  }
}
