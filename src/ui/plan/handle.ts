import type { Position } from '../../core/maths/geometry/position';

/** Something on a plan that can be dragged, or nudged with the arrow keys. */
export interface Handle {
  id: string;
  label: string;
  position: Position;
  /** Drawn as a small square, for what has no symbol of its own. */
  visible?: boolean;
  /** Called during a drag, and with `done` at its end. A null position cancels the drag. */
  onmove(to: Position | null, done: boolean): void;
  onfocus?(): void;
}
