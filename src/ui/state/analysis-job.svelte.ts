import { type Remote, proxy } from 'comlink';
import { type Outcome, fail } from '../../core/common/outcome';
import type { ReportProgress } from '../../core/common/progress';
import type { AnalysisApi } from '../../workers/analysis';
import { WatchedWorker } from './watched-worker';
import { reportRestart, startAnalysisWorker } from './workers';

/**
 * A run whose input is out of date gets this long to finish before it is restarted. Otherwise an
 * input that keeps changing would never show a result.
 */
const GRACE_MS = 1000;

type Work<Input, Result> = (
  worker: Remote<AnalysisApi>,
  input: Input,
  report: ReportProgress,
) => Promise<Outcome<Result>>;

interface Finished<Input, Result> {
  input: Input;
  outcome: Outcome<Result>;
}

/**
 * Runs a long analysis again whenever its input changes, and holds the progress and the latest
 * result. A component makes it while initialising, and it lives as long as that component.
 *
 * It has a worker to itself, because it cancels a run by terminating the worker. While the input
 * is null, nothing runs.
 *
 * A result may be older than the input, so its labels must come from it or from `result.input`.
 */
export class AnalysisJob<Input, Result> {
  /** The last result, which stays while the next is worked out. */
  result = $state.raw<Finished<Input, Result> | null>(null);
  /** From 0 to 1; null while nothing runs. */
  progress = $state<number | null>(null);
  cancelled = $state(false);
  readonly #work: Work<Input, Result>;
  #worker: WatchedWorker<AnalysisApi> | null = null;
  /** The input that the worker last crashed on. It is retried only once. */
  #crashedInput: Input | null = null;
  readonly #latestInput: Input | null;
  #currentRun: { input: Input } | null = null;
  #graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(inputOf: () => Input | null, work: Work<Input, Result>) {
    this.#work = work;
    this.#latestInput = $derived.by(inputOf);
    $effect(() => {
      void this.#latestInput;
      if (!this.#currentRun) return this.restart();
      this.#graceTimer ??= setTimeout(() => this.restart(), GRACE_MS);
    });
    $effect(() => () => this.#stop());
  }

  /** The result of the present input. Null until that is ready. */
  get current(): Finished<Input, Result> | null {
    return this.result?.input === this.#latestInput ? this.result : null;
  }

  /** Drops the last result too, which is out of date and would now never be replaced. */
  cancel(): void {
    this.#stop();
    this.result = null;
    this.progress = null;
    this.cancelled = true;
  }

  restart(): void {
    if (this.#currentRun) this.#stop();
    this.cancelled = false;
    this.progress = this.#latestInput === null ? null : 0;
    if (this.#latestInput !== null) void this.#run(this.#latestInput);
  }

  async #run(input: Input): Promise<void> {
    const run = { input };
    this.#currentRun = run;
    const report = proxy((share: number) => {
      if (this.#currentRun === run) this.progress = share;
    });
    this.#worker ??= new WatchedWorker(startAnalysisWorker(), () => this.#onCrash());
    const outcome = await this.#work(this.#worker.remote, input, report).catch((error: unknown) =>
      analysisFailure(String(error)),
    );
    if (this.#currentRun === run) this.#finish(input, outcome);
  }

  #finish(input: Input, outcome: Outcome<Result>): void {
    this.#clearRun();
    this.result = { input, outcome };
    this.progress = null;
    if (this.#latestInput !== input) this.restart();
  }

  #onCrash(): void {
    const run = this.#currentRun;
    this.#stop();
    if (run && run.input === this.#crashedInput) {
      return this.#finish(run.input, analysisFailure('its worker stopped twice'));
    }
    reportRestart('analysis');
    this.#crashedInput = run?.input ?? null;
    if (run) this.restart();
  }

  #clearRun(): void {
    clearTimeout(this.#graceTimer);
    this.#graceTimer = undefined;
    this.#currentRun = null;
  }

  #stop(): void {
    this.#clearRun();
    this.#worker?.end();
    this.#worker = null;
  }
}

function analysisFailure(cause: string): Outcome<never> {
  return fail(
    'analysis-failed',
    `The analysis failed (${cause}). The readings are safe. Reload the page to try again.`,
  );
}
