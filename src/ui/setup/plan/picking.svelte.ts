import type { Position } from '../../../core/maths/geometry/position';

/** The positions clicked so far for one purpose, such as an outline's corners, with their own undo. */
export class Picking {
  /** Null unless picking is under way. */
  positions: Position[] | null;
  #undone = $state.raw<Position[]>([]);

  constructor(positions: Position[] | null = null) {
    this.positions = $state.raw(positions);
  }

  get canUndo(): boolean {
    return this.positions !== null && this.positions.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** An empty list starts the picking, and null ends it. */
  set(positions: Position[] | null): void {
    this.positions = positions;
    this.#undone = [];
  }

  undo(): void {
    const last = this.positions?.at(-1);
    if (!last) return;
    this.positions = this.positions!.slice(0, -1);
    this.#undone = [last, ...this.#undone];
  }

  redo(): void {
    const [next, ...rest] = this.#undone;
    if (!next) return;
    this.positions = [...(this.positions ?? []), next];
    this.#undone = rest;
  }
}
