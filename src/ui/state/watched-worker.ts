import { type Remote, wrap } from 'comlink';

/** What a call fails with when its worker dies. The worker's owner has told the user already. */
export class WorkerCrash extends Error {}

type Calls = Record<string, (...parameters: unknown[]) => Promise<unknown>>;

/** A worker whose death is noticed, whether it throws or just stops. */
export class WatchedWorker<Api> {
  readonly remote: Remote<Api>;
  readonly #worker: Worker;
  readonly #waiting = new Set<(crash: WorkerCrash) => void>();
  #ended = false;

  /** `mayRestart` can spare a worker that has only thrown, and still holds something. */
  constructor(worker: Worker, onCrash: () => void, mayRestart = (): boolean => true) {
    const calls = wrap<Calls>(worker) as unknown as Calls;
    const crash = (): void => {
      if (this.#ended) return;
      this.end();
      for (const reject of this.#waiting) reject(new WorkerCrash('its worker stopped'));
      onCrash();
    };
    this.#worker = worker;
    this.remote = new Proxy({} as Remote<Api>, {
      get:
        (_, name: string) =>
        (...parameters: unknown[]) =>
          new Promise((resolve, reject) => {
            if (this.#ended) return reject(new WorkerCrash('its worker stopped'));
            this.#waiting.add(reject);
            calls[name]!(...parameters)
              .then(resolve, reject)
              .finally(() => this.#waiting.delete(reject));
          }),
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (mayRestart()) crash();
    });
    worker.addEventListener('message', ({ data }: MessageEvent<{ alive?: string }>) => {
      if (data.alive) void navigator.locks.request(data.alive, crash);
    });
  }

  end(): void {
    this.#ended = true;
    this.#worker.terminate();
  }
}
