// The colours of a heat map.
import { interpolateViridis } from 'd3-scale-chromatic';
import type { HeatScale } from '../results/heat';

export const HEAT_OPACITY = 0.6;

/** The colour of a band, counted from the one below the first edge. */
export function bandColour({ edges, rising }: HeatScale, band: number): string {
  return interpolateViridis(rising ? band / edges.length : 1 - band / edges.length);
}
