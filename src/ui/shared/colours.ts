import { range } from 'd3-array';
import type { Campaign } from '../../core/campaign/campaign';
import type { Palette } from '../../core/present/drawing/palette';
import { PALETTE_SIZE } from '../../core/present/results/chart';
import { anchorIndex } from '../../core/present/results/plan';

export function seriesVariable(index: number): string {
  return `--series-${index % PALETTE_SIZE}`;
}

export function seriesColour(index: number): string {
  return `var(${seriesVariable(index)})`;
}

export const SCREEN_PALETTE: Palette = {
  surface: 'var(--surface)',
  text: 'var(--text)',
  muted: 'var(--muted)',
  line: 'var(--line)',
  edge: 'var(--edge)',
  accent: 'var(--accent)',
  series: range(PALETTE_SIZE).map(seriesColour),
};

/** By its index in the campaign, so that an anchor keeps its colour when others are switched off. */
export function anchorColour(campaign: Campaign, anchorId: string | null | undefined): string {
  const index = anchorIndex(campaign, anchorId);
  return index < 0 ? 'var(--edge)' : seriesColour(index);
}
