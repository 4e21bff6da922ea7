import type { Campaign, Step } from '../../core/campaign/campaign';
import type { Recording } from '../../core/campaign/recording';
import { currentIndex, cursorAfter, measuredSteps, stepsOf } from '../../core/campaign/steps';
import { supersededBy } from '../../core/campaign/takes';
import { formatList } from '../../core/common/text';
import { type Notice, notices } from './notices.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/** What undoing one action restores. */
interface UndoEntry {
  cursor: Campaign['cursor'];
  /** By id, the takes that the action switched on or off, as they should be once it is undone. */
  enabled: Map<string, boolean>;
  /** Shown to the user after the undo. */
  message: string;
}

function listTakes(takes: Recording[]): string {
  return formatList(takes.map(({ number }) => `take ${number}`));
}

/**
 * The campaign's steps, which of them are measured and which is current, and the undo stack of
 * takes, skips and retakes. `Measuring` makes it, and it lives until the campaign is closed.
 */
export class StepNavigator {
  readonly steps: Step[];
  /** Whether each step has been measured, by its index in `steps`. */
  readonly measured: boolean[];
  /** The current step's index; null past the last step. */
  readonly index: number | null;
  readonly #open: OpenCampaign;
  #undoStack = $state.raw<UndoEntry[]>([]);
  #undoNotice: Notice | null = null;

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
    return this.#undoStack.length > 0 || this.lastTake !== undefined;
  }

  #stepOf({ pointId, links }: Recording): Step {
    const carried = this.#open.campaign.capture.rig === 'carried';
    return { pointId: pointId!, anchorId: carried ? (links[0]?.anchorId ?? null) : null };
  }

  moveTo(step: Step): void {
    this.#open.update({ cursor: step });
  }

  /** Goes back to the last take's step. Nothing is switched off until the new take ends. */
  retake(): void {
    if (!this.lastTake) return;
    this.#pushCursorUndo('Cancelled the retake.');
    this.moveTo(this.#stepOf(this.lastTake));
  }

  skip(): void {
    if (this.index === null) return;
    this.#pushCursorUndo('Went back to the skipped point.');
    this.#advance([]);
  }

  /** Adds a take at the current step, switches off those that it repeats, and moves on. */
  complete(recorded: Recording, isResumed: boolean): void {
    const superseded = supersededBy(recorded, this.#open.stored).filter(
      ({ finished }) => finished || !isResumed,
    );
    const take = { ...recorded, replaces: superseded.map(({ id }) => id) };
    this.#undoStack = [...this.#undoStack, { ...this.#undoEntryFor(take), cursor: this.step }];
    const switchedOff = superseded.map((earlier) => ({ ...earlier, enabled: false }));
    this.#advance([take, ...switchedOff]);
  }

  /** Undoes the last action. With an empty stack, as after a reload, it undoes the last take. */
  undo(): void {
    const entry = this.#undoStack.at(-1) ?? (this.lastTake && this.#undoEntryFor(this.lastTake));
    if (!entry) return;
    this.#undoStack = this.#undoStack.slice(0, -1);
    const changed = this.#open.recordings
      .filter(({ id }) => entry.enabled.has(id))
      .map((take) => ({ ...take, enabled: entry.enabled.get(take.id)! }));
    this.#open.update({ cursor: entry.cursor }, changed);
    notices.dismiss(this.#undoNotice);
    this.#undoNotice = notices.show({ tone: 'info', message: entry.message });
  }

  /** The takes that this one replaced, by name; empty if there are none. */
  replacedBy({ replaces }: Recording): string {
    return listTakes(
      this.#open.recordings.filter(({ id, enabled }) => replaces.includes(id) && !enabled),
    );
  }

  #undoEntryFor(take: Recording): UndoEntry {
    const earlier = this.#open.recordings.filter(({ id }) => take.replaces.includes(id));
    const restoredClause = earlier.length > 0 ? `, and ${listTakes(earlier)} back on` : '';
    return {
      cursor: this.#stepOf(take),
      enabled: new Map([take, ...earlier].map(({ id }) => [id, id !== take.id])),
      message: `Switched take ${take.number} off${restoredClause}. Analyse has every take’s switch.`,
    };
  }

  #pushCursorUndo(message: string): void {
    this.#undoStack = [
      ...this.#undoStack,
      { cursor: this.step ?? 'end', enabled: new Map(), message },
    ];
  }

  #advance(changed: Recording[]): void {
    const cursor = cursorAfter(this.index ?? this.steps.length, this.steps, this.measured);
    this.#open.update({ cursor }, changed);
  }
}
