import { proxy } from 'comlink';
import type { Answers } from '../../core/campaign/merging/differences';
import { type Outcome, type Problem, fail } from '../../core/common/outcome';
import {
  type BatchChoices,
  type ImportChoices,
  type SourceChoices,
  NO_CHOICES,
  ONE_CAMPAIGN,
} from '../../core/files/import/choices';
import type { ImportPreview } from '../../core/files/import/preview';
import { sum } from '../../core/maths/statistics';
import { lockCampaign } from '../../storage/campaign-lock';
import { sweepStaged, withImportLock } from '../../storage/imports';
import type { GivenFile, ImportApi } from '../../workers/import';
import { taughtPatterns } from '../state/patterns';
import { persistence } from '../state/persistence.svelte';
import { WatchedWorker } from '../state/watched-worker';
import { IN_ANOTHER_TAB } from '../state/workspace.svelte';

function crashOutcome(cause: unknown): Outcome<never> {
  return fail(
    'import-failed',
    `The import stopped unexpectedly, and nothing was stored. Choose the files again, or fewer of them. (${String(cause)})`,
  );
}

/** One import, in a worker of its own. Nothing is stored until it has run to its end. */
export class Importing {
  choices = $state.raw<ImportChoices>({ ...NO_CHOICES, rememberedPatterns: taughtPatterns() });
  preview = $state.raw<ImportPreview | null>(null);
  /** Why the files, or the last choice, cannot be used. */
  problem = $state.raw<Problem | null>(null);
  phase = $state<'previewing' | 'ready' | 'running' | 'done'>('previewing');
  /** From 0 to 1, while it runs. */
  progress = $state(0);
  readonly #totalBytes: number;
  readonly #worker = new WatchedWorker<ImportApi>(
    new Worker(new URL('../../workers/import.ts', import.meta.url), { type: 'module' }),
    () => void withImportLock(sweepStaged),
  );
  readonly #api = this.#worker.remote;
  #unlock: (() => void) | null = null;
  /** The choices that the worker is previewing; null while it is not. */
  #pendingChoices: ImportChoices | null = null;

  constructor(files: GivenFile[], into: string | null) {
    this.#totalBytes = sum(files.map(({ file }) => file.size));
    void this.#api.take(files);
    this.choose({ into });
  }

  choose(change: Partial<ImportChoices>): void {
    this.choices = { ...this.choices, ...change };
    if (!this.#pendingChoices) void this.#refreshPreview();
  }

  chooseForBatch(key: string, change: BatchChoices): void {
    const { batches } = this.choices;
    this.choose({ batches: { ...batches, [key]: { ...batches[key], ...change } } });
  }

  chooseForSources(keys: string[], change: SourceChoices): void {
    const { sources } = this.choices;
    const changed = keys.map((key) => [key, { ...sources[key], ...change }]);
    this.choose({ sources: { ...sources, ...Object.fromEntries(changed) } });
  }

  answer(answers: Answers): void {
    this.choose({ answers: { ...this.choices.answers, ...answers } });
  }

  async run(): Promise<void> {
    if (this.phase !== 'ready') return;
    this.phase = 'running';
    this.progress = 0;
    void persistence.ask();
    const { into } = this.choices;
    const isAdding = into !== null && into !== ONE_CAMPAIGN;
    this.#unlock = isAdding ? await lockCampaign(into) : null;
    const reportBytes = proxy((bytesRead: number) => {
      this.progress = Math.min(1, bytesRead / this.#totalBytes);
    });
    if (isAdding && !this.#unlock) this.#show(IN_ANOTHER_TAB);
    else this.#show(await this.#api.run(this.choices, reportBytes).catch(crashOutcome));
    this.#unlock?.();
    this.phase = this.problem || this.preview?.obstacle ? 'ready' : 'done';
  }

  /** Cancels it, if it is still running. */
  end(): void {
    this.#worker.end();
    this.#unlock?.();
    if (this.phase === 'running') void withImportLock(sweepStaged);
  }

  #show(outcome: Outcome<ImportPreview>): void {
    this.problem = outcome.ok ? null : outcome.problem;
    if (outcome.ok) this.preview = outcome.value;
  }

  /** Previews again until the preview is of the latest choices. */
  async #refreshPreview(): Promise<void> {
    this.phase = 'previewing';
    while (this.#pendingChoices !== this.choices) {
      this.#pendingChoices = this.choices;
      this.#show(await this.#api.preview(this.#pendingChoices).catch(crashOutcome));
    }
    this.#pendingChoices = null;
    this.phase = 'ready';
  }
}
