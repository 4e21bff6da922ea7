import type { Position } from '../../core/campaign/geometry';

/** How a point is drawn on a plan or a ruler. */
export interface Mark {
  id: string;
  label: string;
  state: 'planned' | 'measured' | 'off';
  groupId: string;
  distanceM: number | null;
  truth: Position | null;
  estimate?: Position | null;
  /** The estimate's mirror image, where that fits as well. */
  mirror?: Position;
}

export interface MarkProps {
  marks: Mark[];
  selectedId?: string | null;
  onselect?(id: string): void;
}
