import type { Position } from '../../core/maths/geometry/position';
import type { PlanPosition } from '../../core/present/results/plan';

/** Something on a plan that can be dragged, or nudged with the arrow keys. */
export interface Handle {
  id: string;
  label: string;
  position: PlanPosition;
  /** Corners that it snaps to when it is dragged near them. */
  snapCorners?: Position[];
  /** Drawn as a small square, for what has no symbol of its own. */
  visible?: boolean;
  /** Called during a drag, and with `done` at its end. A null position cancels the drag. */
  onmove(to: Position | null, done: boolean): void;
  onfocus?(): void;
}
