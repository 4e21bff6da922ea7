import type { Grid } from './grid';

/** One round gives a kernel with a sharp peak. Two make it nearly round. */
const ROUNDS = 2;

/**
 * Runs an exponential moving average along a row or column and back again, in place. The two passes
 * together are a convolution with a two-sided exponential kernel.
 */
function smoothLine(
  values: Float64Array,
  firstCell: number,
  stride: number,
  cellCount: number,
  decay: number,
): void {
  const lastCell = firstCell + stride * (cellCount - 1);
  let average = values[firstCell]!;
  for (let cell = firstCell; cell <= lastCell; cell += stride) {
    average += (1 - decay) * (values[cell]! - average);
    values[cell] = average;
  }
  for (let cell = lastCell; cell >= firstCell; cell -= stride) {
    average += (1 - decay) * (values[cell]! - average);
    values[cell] = average;
  }
}

/**
 * Approximates a Gaussian blur with the standard deviation `sigmaM` on each axis. It is a recursive
 * filter, so its cost does not depend on `sigmaM`.
 */
export function blur(
  { columns, rows, stepM }: Grid,
  values: Float64Array,
  sigmaM: number,
): Float64Array {
  const blurred = values.slice();
  // A round has the variance 2·decay / (1 − decay)², in cells². This solves that for the decay.
  const variance = (sigmaM / stepM) ** 2 / ROUNDS;
  const decay = variance / (variance + 1 + Math.sqrt(1 + 2 * variance));
  for (let round = 0; round < ROUNDS; round++) {
    for (let row = 0; row < rows; row++) {
      smoothLine(blurred, row * columns, 1, columns, decay);
    }
    for (let column = 0; column < columns; column++) {
      smoothLine(blurred, column, columns, rows, decay);
    }
  }
  return blurred;
}
