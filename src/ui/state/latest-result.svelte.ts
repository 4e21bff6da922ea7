/**
 * Keeps the result of a job on the newest input, while a component lives. Inputs that come and go
 * while a job runs are passed over, and the last result stays on screen until the next is ready.
 */
export class LatestResult<Input, Result> {
  result = $state.raw<{ input: Input; result: Result } | null>(null);
  #wanted: { input: Input } | null = null;
  #running = false;

  constructor(inputOf: () => Input, job: (input: Input) => Promise<Result>) {
    $effect(() => {
      this.#wanted = { input: inputOf() };
      if (!this.#running) void this.#run(job);
      return () => (this.#wanted = null);
    });
  }

  async #run(job: (input: Input) => Promise<Result>): Promise<void> {
    this.#running = true;
    try {
      while (this.#wanted) {
        const { input } = this.#wanted;
        this.#wanted = null;
        this.result = { input, result: await job(input) };
      }
    } finally {
      this.#running = false;
    }
  }
}
