// The colours of a heat map.
import { interpolateViridis } from 'd3-scale-chromatic';
import type { HeatScale } from '../results/heat';

export const HEAT_OPACITY = 0.6;

/** The colour of a band. Band 0 holds the values below the first edge. */
export function bandColour(
  { edges, higherIsBetter, isLowestClear }: HeatScale,
  bandIndex: number,
): string {
  if (isLowestClear && bandIndex === 0) return 'none';
  const share = bandIndex / edges.length;
  return interpolateViridis(higherIsBetter ? share : 1 - share);
}
