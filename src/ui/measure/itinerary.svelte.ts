import type { Campaign, Step } from '../../core/campaign/campaign';
import type { Recording } from '../../core/campaign/recording';
import {
  currentIndex,
  cursorAfter,
  measuredSteps,
  stepsOf,
  supersededBy,
} from '../../core/campaign/steps';
import type { OpenCampaign } from '../state/open-campaign.svelte';

interface Move {
  cursor: Campaign['cursor'];
  /** The takes that the move switched on or off, as they should be once it is undone. */
  enabled: Map<string, boolean>;
}

/** Where Measure stands among a campaign's steps, and how it got there. */
export class Itinerary {
  readonly steps: Step[];
  readonly measured: boolean[];
  readonly index: number | null;
  readonly #open: OpenCampaign;
  #moves = $state.raw<Move[]>([]);

  constructor(open: OpenCampaign) {
    this.#open = open;
    this.steps = $derived(stepsOf(open.campaign));
    this.measured = $derived(measuredSteps(this.steps, open.recordings));
    this.index = $derived(currentIndex(open.campaign.cursor, this.steps, this.measured));
  }

  get step(): Step | null {
    return this.steps[this.index ?? -1] ?? null;
  }

  /** The newest take that was measured here and is switched on. */
  get lastTake(): Recording | undefined {
    return this.#open.recordings.findLast(
      ({ enabled, source }) => enabled && source !== 'imported',
    );
  }

  get canUndo(): boolean {
    return this.#moves.length > 0 || this.lastTake !== undefined;
  }

  stepOf({ pointId, links }: Recording): Step {
    const carried = this.#open.campaign.capture.rig === 'carried';
    return { pointId: pointId!, anchorId: carried ? (links[0]?.anchorId ?? null) : null };
  }

  moveTo(step: Step): void {
    this.#open.update({ cursor: step });
  }

  skip(): void {
    if (this.index !== null) this.#advance(this.index, []);
  }

  /** Adds a take at the present step, switches off those that it repeats, and moves on. */
  complete(take: Recording): void {
    const superseded = supersededBy(take, this.#open.recordings);
    const changed = [take, ...superseded.map((earlier) => ({ ...earlier, enabled: false }))];
    this.#advance(this.index ?? this.steps.length, changed);
  }

  /** Undoing a take switches it off. After a reload, the takes alone say what came last. */
  undo(): void {
    const { lastTake } = this;
    const move =
      this.#moves.at(-1) ??
      (lastTake && { cursor: this.stepOf(lastTake), enabled: new Map([[lastTake.id, false]]) });
    if (!move) return;
    this.#moves = this.#moves.slice(0, -1);
    const changed = this.#open.recordings
      .filter(({ id }) => move.enabled.has(id))
      .map((take) => ({ ...take, enabled: move.enabled.get(take.id)! }));
    this.#open.update({ cursor: move.cursor }, changed);
  }

  #advance(index: number, changed: Recording[]): void {
    const enabled = new Map(changed.map((take) => [take.id, !take.enabled]));
    this.#moves = [...this.#moves, { cursor: this.step, enabled }];
    this.#open.update({ cursor: cursorAfter(index, this.steps, this.measured) }, changed);
  }
}
