import type { Position } from './position';

/** A suggested position is laid out with a tape measure, so finer digits would be of no use. */
export function roundToCentimetres({ xM, yM }: Position): Position {
  return { xM: Number(xM.toFixed(2)), yM: Number(yM.toFixed(2)) };
}
