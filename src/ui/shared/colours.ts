import type { Campaign } from '../../core/campaign/campaign';

export const SERIES = 8;

export function seriesVariable(index: number): string {
  return `--series-${index % SERIES}`;
}

export function seriesColour(index: number): string {
  return `var(${seriesVariable(index)})`;
}

/** By its place in the campaign, so that an anchor keeps its colour when others are switched off. */
export function anchorColour({ anchors }: Campaign, anchorId: string | null | undefined): string {
  const index = anchors.findIndex(({ id }) => id === anchorId);
  return index < 0 ? 'var(--edge)' : seriesColour(index);
}
