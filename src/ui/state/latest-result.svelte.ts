interface CompletedJob<Input, Result> {
  input: Input;
  result: Result;
}

/**
 * Runs a short asynchronous job again whenever its input changes, and holds the latest result. A
 * component makes it while initialising, and it lives as long as that component.
 *
 * One job runs at a time, and only the newest input waits for it. The last result stays on screen
 * until the next is ready.
 */
export class LatestResult<Input, Result> {
  result = $state.raw<CompletedJob<Input, Result> | null>(null);
  #pending: { input: Input } | null = null;
  #running = false;

  constructor(inputOf: () => Input, job: (input: Input) => Promise<Result>) {
    $effect(() => {
      this.#pending = { input: inputOf() };
      if (!this.#running) void this.#run(job);
      return () => (this.#pending = null);
    });
  }

  async #run(job: (input: Input) => Promise<Result>): Promise<void> {
    this.#running = true;
    try {
      while (this.#pending) {
        const { input } = this.#pending;
        this.#pending = null;
        this.result = { input, result: await job(input) };
      }
    } finally {
      this.#running = false;
    }
  }
}
