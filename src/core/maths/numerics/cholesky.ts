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
        let remainder = matrix[row * size + column]!;
        for (let index = 0; index < column; index++) {
          remainder -= lower[row * size + index]! * lower[column * size + index]!;
        }
        lower[row * size + column] =
          row === column ? Math.sqrt(remainder) : remainder / lower[column * size + column]!;
      }
    }
    this.#lower = lower;
    this.#size = size;
  }

  /** ln det A, which is twice the sum of the logarithms of the diagonal of L. */
  get logDeterminant(): number {
    let total = 0;
    for (let row = 0; row < this.#size; row++) {
      total += Math.log(this.#lower[row * this.#size + row]!);
    }
    return 2 * total;
  }

  /** Solves A x = b for x. */
  solve(rightHandSide: ArrayLike<number>): Float64Array {
    const lower = this.#lower;
    const size = this.#size;
    const solution = Float64Array.from(rightHandSide);
    // Forward substitution solves L y = b.
    for (let row = 0; row < size; row++) {
      let remainder = solution[row]!;
      for (let column = 0; column < row; column++) {
        remainder -= lower[row * size + column]! * solution[column]!;
      }
      solution[row] = remainder / lower[row * size + row]!;
    }
    // Back substitution solves Lᵀ x = y.
    for (let row = size - 1; row >= 0; row--) {
      const value = solution[row]! / lower[row * size + row]!;
      solution[row] = value;
      for (let column = 0; column < row; column++) {
        solution[column]! -= lower[row * size + column]! * value;
      }
    }
    return solution;
  }

  /** The rows of the inverse of A. */
  inverse(): Float64Array[] {
    return Array.from({ length: this.#size }, (_, row) => {
      const unitVector = new Float64Array(this.#size);
      unitVector[row] = 1;
      return this.solve(unitVector);
    });
  }
}
