import { type Remote, proxy } from 'comlink';
import { type Outcome, fail } from '../../core/common/outcome';
import type { ReportProgress } from '../../core/common/progress';
import type { AnalysisApi } from '../../workers/analysis';
import { WatchedWorker } from './watched-worker';
import { reportRestart, startAnalysisWorker } from './workers';

/** A run whose input is out of date gets this long to finish, so that steady changes still show. */
const GRACE_MS = 1000;

type Work<Input, Result> = (
  worker: Remote<AnalysisApi>,
  input: Input,
  report: ReportProgress,
) => Promise<Outcome<Result>>;

/**
 * Keeps the result of a long analysis of the newest input, while a component lives. It has a worker
 * of its own, which it ends to cancel. A null input asks for nothing.
 */
export class AnalysisJob<Input, Result> {
  result = $state.raw<{ input: Input; outcome: Outcome<Result> } | null>(null);
  /** From 0 to 1; null while nothing runs. */
  progress = $state<number | null>(null);
  cancelled = $state(false);
  readonly #work: Work<Input, Result>;
  #worker: WatchedWorker<AnalysisApi> | null = null;
  /** The input that the worker last crashed on, which is tried only once more. */
  #fatal: Input | null = null;
  #wanted: Input | null = null;
  #running: { input: Input } | null = null;
  #grace: ReturnType<typeof setTimeout> | undefined;

  constructor(inputOf: () => Input | null, work: Work<Input, Result>) {
    this.#work = work;
    $effect(() => {
      this.#wanted = inputOf();
      if (!this.#running) return this.restart();
      this.#grace ??= setTimeout(() => this.restart(), GRACE_MS);
    });
    $effect(() => () => this.#stop());
  }

  cancel(): void {
    this.#stop();
    this.progress = null;
    this.cancelled = true;
  }

  restart(): void {
    if (this.#running) this.#stop();
    this.cancelled = false;
    this.progress = this.#wanted === null ? null : 0;
    if (this.#wanted !== null) void this.#run(this.#wanted);
  }

  async #run(input: Input): Promise<void> {
    const run = (this.#running = { input });
    const report = proxy((share: number) => {
      if (this.#running === run) this.progress = share;
    });
    this.#worker ??= new WatchedWorker(startAnalysisWorker(), () => this.#onCrash());
    const outcome = await this.#work(this.#worker.remote, input, report).catch((error: unknown) =>
      failure(String(error)),
    );
    if (this.#running === run) this.#finish(input, outcome);
  }

  #finish(input: Input, outcome: Outcome<Result>): void {
    this.#settle();
    this.result = { input, outcome };
    this.progress = null;
    if (this.#wanted !== input) this.restart();
  }

  #onCrash(): void {
    const run = this.#running;
    this.#stop();
    if (run && run.input === this.#fatal)
      return this.#finish(run.input, failure('its worker stopped twice'));
    reportRestart('analysis');
    this.#fatal = run?.input ?? null;
    if (run) this.restart();
  }

  #settle(): void {
    clearTimeout(this.#grace);
    this.#grace = undefined;
    this.#running = null;
  }

  #stop(): void {
    this.#settle();
    this.#worker?.end();
    this.#worker = null;
  }
}

function failure(cause: string): Outcome<never> {
  return fail(
    'analysis-failed',
    `The analysis failed (${cause}). The readings are safe. Reload the page to try again.`,
  );
}
