import type { Answers } from '../../core/campaign/merging/differences';
import type { Outcome, Problem } from '../../core/common/outcome';
import { inputFile } from '../../core/files/file';
import { type ImportChoices, NO_CHOICES, ONE_CAMPAIGN } from '../../core/files/import/choices';
import { type Recipe, type RecipeChange, withChange } from '../../core/files/import/recipe';
import { type NamedRecipe, checkFit, recipeAmong } from '../../core/files/import/recipe-file';
import { isRecipeName } from '../../core/files/import/recipe-name';
import type { Preview } from '../../core/files/import/views';
import { lockCampaign } from '../../storage/campaign-lock';
import { sweepStaged, withImportLock } from '../../storage/imports';
import type { GivenFile } from '../../workers/import';
import { persistence } from '../state/persistence.svelte';
import { IN_ANOTHER_TAB } from '../state/workspace.svelte';
import { ImportWorker } from './import-worker';

/** Large files are counted in full once the user has paused for this long. */
const COUNT_DELAY_MS = 700;

/** The user's corrections at some moment, and the saved recipe that they started from. */
interface Version {
  recipe: Recipe;
  source: { name: string; warnings: Problem[] } | null;
}

/** One import, from its first preview to its end. Nothing is stored until it has run to that end. */
export class Importing {
  choices = $state.raw<ImportChoices>(NO_CHOICES);
  preview = $state.raw<Preview | null>(null);
  /** Why the files, or the last choice, cannot be used. */
  problem = $state.raw<Problem | null>(null);
  /** Why the recipe that was last given is not used. */
  recipeProblem = $state.raw<Problem | null>(null);
  recipeSource = $state.raw<Version['source']>(null);
  phase = $state<'previewing' | 'ready' | 'running' | 'done'>('previewing');
  /** From 0 to 1, while the files are opened and while it runs. */
  progress = $state(0);
  readonly #files: GivenFile[];
  readonly #worker: ImportWorker;
  #earlierVersions = $state.raw<Version[]>([]);
  /** A second worker counts, so that neither a correction nor the import waits for it. */
  #counter: ImportWorker | null = null;
  #countTimer: ReturnType<typeof setTimeout> | undefined;
  #unlock: (() => void) | null = null;
  /** The choices that the worker is previewing; null while it is not. */
  #pendingChoices: ImportChoices | null = null;

  constructor(files: GivenFile[], into: string | null) {
    this.#files = files.filter(({ file }) => !isRecipeName(file.name));
    this.#worker = new ImportWorker(this.#files, (share) => (this.progress = share));
    this.choices = { ...NO_CHOICES, into };
    void this.#start(files);
  }

  get canRun(): boolean {
    return this.phase === 'ready' && this.preview?.obstacle === null && !this.problem;
  }

  get canUndo(): boolean {
    return this.#earlierVersions.length > 0;
  }

  choose(change: Partial<ImportChoices>): void {
    this.choices = { ...this.choices, ...change };
    if (!this.#pendingChoices) void this.#refreshPreview();
  }

  correct(change: RecipeChange): void {
    this.#adopt({ recipe: withChange(this.choices.recipe, change), source: this.recipeSource });
  }

  undo(): void {
    const earlier = this.#earlierVersions.at(-1);
    if (!earlier) return;
    this.#earlierVersions = this.#earlierVersions.slice(0, -1);
    this.recipeSource = earlier.source;
    this.choose({ recipe: earlier.recipe });
  }

  /** Puts a recipe in place of the corrections so far, if it fits. Returns whether it did. */
  async useRecipe(named: NamedRecipe): Promise<boolean> {
    const { name, recipe } = named;
    const trial = await this.#worker.preview({ ...this.choices, recipe }, 'samples');
    const fit = trial.ok ? checkFit(named, trial.value) : trial;
    if (!fit.ok) this.recipeProblem = fit.problem;
    else if (this.phase !== 'running') {
      this.#adopt({ recipe, source: { name, warnings: fit.value } });
    }
    return fit.ok;
  }

  answer(answers: Answers): void {
    this.choose({ answers: { ...this.choices.answers, ...answers } });
  }

  async run(): Promise<void> {
    if (!this.canRun) return;
    this.#stopCounting();
    this.phase = 'running';
    this.progress = 0;
    void persistence.ask();
    const { into } = this.choices;
    const isAdding = into !== null && into !== ONE_CAMPAIGN;
    this.#unlock = isAdding ? await lockCampaign(into) : null;
    this.#show(isAdding && !this.#unlock ? IN_ANOTHER_TAB : await this.#worker.run(this.choices));
    this.#unlock?.();
    this.phase = this.problem || this.preview?.obstacle ? 'ready' : 'done';
  }

  /** Cancels it, if it is still running. */
  end(): void {
    this.#stopCounting();
    this.#worker.end();
    this.#unlock?.();
    if (this.phase === 'running') void withImportLock(sweepStaged);
  }

  async #start(files: GivenFile[]): Promise<void> {
    const given = await recipeAmong(files.map(({ file }) => inputFile(file.name, file)));
    if (!given.ok) this.recipeProblem = given.problem;
    const isRecipeUsed = given.ok && given.value && (await this.useRecipe(given.value));
    if (!isRecipeUsed) this.choose({});
  }

  #adopt({ recipe, source }: Version): void {
    const current = { recipe: this.choices.recipe, source: this.recipeSource };
    this.#earlierVersions = [...this.#earlierVersions, current];
    this.recipeSource = source;
    this.recipeProblem = null;
    this.choose({ recipe });
  }

  #show(outcome: Outcome<Preview>): void {
    this.problem = outcome.ok ? null : outcome.problem;
    if (outcome.ok) this.preview = outcome.value;
  }

  /** Previews again until the preview is of the latest choices. */
  async #refreshPreview(): Promise<void> {
    this.#stopCounting();
    this.phase = 'previewing';
    while (this.#pendingChoices !== this.choices) {
      this.#pendingChoices = this.choices;
      this.#show(await this.#worker.preview(this.#pendingChoices, 'samples'));
    }
    this.#pendingChoices = null;
    this.phase = 'ready';
    if (this.preview?.isPartial && !this.problem) {
      this.#countTimer = setTimeout(() => void this.#countWholeFiles(), COUNT_DELAY_MS);
    }
  }

  async #countWholeFiles(): Promise<void> {
    const counter = new ImportWorker(this.#files, () => {});
    this.#counter = counter;
    const outcome = await counter.preview(this.choices, 'whole');
    if (this.#counter !== counter) return;
    this.#stopCounting();
    this.#show(outcome);
  }

  #stopCounting(): void {
    clearTimeout(this.#countTimer);
    this.#counter?.end();
    this.#counter = null;
  }
}
