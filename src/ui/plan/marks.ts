import { type Point, pointLabel } from '../../core/campaign/campaign';
import { type Position, placeOf } from '../../core/campaign/geometry';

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

/** Something on a plan that can be dragged, or nudged with the arrow keys. */
export interface Handle {
  id: string;
  label: string;
  at: Position;
  /** Drawn as a small square, for what has no symbol of its own. */
  visible?: boolean;
  /** Called on the way, and then with `done` where it ends. Null puts it back. */
  onmove(to: Position | null, done: boolean): void;
  onfocus?(): void;
}

/** A campaign's points as laid out, with those that have been measured filled in. */
export function layoutMarks(points: Point[], measuredIds: Set<string | null>): Mark[] {
  return points.map((point) => {
    const state = measuredIds.has(point.id) ? 'measured' : 'planned';
    return {
      ...point,
      label: pointLabel(point),
      truth: placeOf(point),
      state: point.enabled ? state : 'off',
    };
  });
}
