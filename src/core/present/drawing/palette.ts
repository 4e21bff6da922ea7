// The colours that a drawing is made in: the theme's on screen, and fixed ones on paper.
import { PALETTE_SIZE } from '../results/chart';

export interface Palette {
  surface: string;
  text: string;
  /** Secondary text. */
  muted: string;
  /** Grid lines. */
  line: string;
  /** Axes, borders and whatever has no colour of its own. */
  edge: string;
  accent: string;
  series: string[];
}

/** The light theme's colours, so that an anchor keeps its colour in print. */
export const PRINT_PALETTE: Palette = {
  surface: '#fff',
  text: '#131a23',
  muted: '#4b5768',
  line: '#dde2e9',
  edge: '#8c97a6',
  accent: '#0b5cad',
  series: ['#0072b2', '#d55e00', '#00875f', '#b5508c', '#9a7400', '#6a4fc7', '#1b8a9e', '#7a5741'],
};

/** The colour of a series, or the fallback for an index that is null or negative. */
export function seriesColourIn(palette: Palette, index: number | null, fallback: string): string {
  if (index === null) return fallback;
  return palette.series[index % PALETTE_SIZE] ?? fallback;
}
