import type { Campaign, Step } from '../../core/campaign/campaign';
import type { Recording } from '../../core/campaign/recording';
import { currentIndex, cursorAfter, measuredSteps, stepsOf } from '../../core/campaign/steps';
import { supersededBy } from '../../core/campaign/takes';
import { formatList } from '../../core/common/text';
import { type Notice, notices } from './notices.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

interface Move {
  cursor: Campaign['cursor'];
  /** The takes that the move switched on or off, as they should be once it is undone. */
  enabled: Map<string, boolean>;
  /** Says what undoing it did. */
  message: string;
}

/** Where Measure stands among a campaign's steps, and how it got there. */
export class StepNavigator {
  readonly steps: Step[];
  readonly measured: boolean[];
  readonly index: number | null;
  readonly #open: OpenCampaign;
  #moves = $state.raw<Move[]>([]);
  #notice: Notice | null = null;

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
      ({ kind, enabled, source }) => kind === 'take' && enabled && source !== 'imported',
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

  /** Goes back to the last take's step. Nothing is switched off until the new take ends. */
  retake(): void {
    if (!this.lastTake) return;
    this.#remember('Cancelled the retake.');
    this.moveTo(this.stepOf(this.lastTake));
  }

  skip(): void {
    if (this.index === null) return;
    this.#remember('Went back to the skipped point.');
    this.#advance([]);
  }

  /** Adds a take at the present step, switches off those that it repeats, and moves on. */
  complete(recorded: Recording, isResumed: boolean): void {
    const superseded = supersededBy(recorded, this.#open.stored).filter(
      ({ finished }) => finished || !isResumed,
    );
    const take = { ...recorded, replaces: superseded.map(({ id }) => id) };
    this.#moves = [...this.#moves, { ...this.#undoingOf(take), cursor: this.step }];
    this.#advance([take, ...superseded.map((earlier) => ({ ...earlier, enabled: false }))]);
  }

  /** After a reload, the takes alone say what came last. */
  undo(): void {
    const move = this.#moves.at(-1) ?? (this.lastTake && this.#undoingOf(this.lastTake));
    if (!move) return;
    this.#moves = this.#moves.slice(0, -1);
    const changed = this.#open.recordings
      .filter(({ id }) => move.enabled.has(id))
      .map((take) => ({ ...take, enabled: move.enabled.get(take.id)! }));
    this.#open.update({ cursor: move.cursor }, changed);
    notices.dismiss(this.#notice);
    this.#notice = notices.show({ tone: 'info', message: move.message });
  }

  /** The takes that this one replaced, by name; empty if there are none. */
  replacedBy({ replaces }: Recording): string {
    const takes = this.#open.recordings.filter((t) => replaces.includes(t.id) && !t.enabled);
    return formatList(takes.map(({ number }) => `take ${number}`));
  }

  #undoingOf(take: Recording): Move {
    const earlier = this.#open.recordings.filter(({ id }) => take.replaces.includes(id));
    const back = formatList(earlier.map(({ number }) => `take ${number}`));
    return {
      cursor: this.stepOf(take),
      enabled: new Map([take, ...earlier].map(({ id }) => [id, id !== take.id])),
      message: `Switched take ${take.number} off${back && `, and ${back} back on`}. Analyse has every take’s switch.`,
    };
  }

  #remember(message: string): void {
    this.#moves = [...this.#moves, { cursor: this.step ?? 'end', enabled: new Map(), message }];
  }

  #advance(changed: Recording[]): void {
    const cursor = cursorAfter(this.index ?? this.steps.length, this.steps, this.measured);
    this.#open.update({ cursor }, changed);
  }
}
