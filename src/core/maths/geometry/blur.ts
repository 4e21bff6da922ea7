import type { Grid } from './grid';

/** Runs a decaying average along a line of cells and back, which gives a two-sided exponential kernel. */
function smoothLine(
  values: Float64Array,
  first: number,
  stride: number,
  count: number,
  decay: number,
): void {
  const last = first + stride * (count - 1);
  let running = values[first]!;
  for (let cell = first; cell <= last; cell += stride)
    values[cell] = running += (1 - decay) * (values[cell]! - running);
  for (let cell = last; cell >= first; cell -= stride)
    values[cell] = running += (1 - decay) * (values[cell]! - running);
}

/** Spreads each cell's value with a standard deviation on each axis. The cost is the same for any. */
export function blur(
  { columns, rows, stepM }: Grid,
  values: Float64Array,
  spreadM: number,
): Float64Array {
  const result = values.slice();
  // Two rounds make the kernel nearly round. Each has the variance 2·decay / (1 − decay)², in cells.
  const variance = (spreadM / stepM) ** 2 / 2;
  const decay = variance / (variance + 1 + Math.sqrt(1 + 2 * variance));
  for (let round = 0; round < 2; round++) {
    for (let row = 0; row < rows; row++) smoothLine(result, row * columns, 1, columns, decay);
    for (let column = 0; column < columns; column++)
      smoothLine(result, column, columns, rows, decay);
  }
  return result;
}
