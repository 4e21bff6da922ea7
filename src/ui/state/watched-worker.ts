import { type Remote, wrap } from 'comlink';

/** What a call fails with when its worker dies. The worker's owner has told the user already. */
export class WorkerCrash extends Error {}

type Calls = Record<string, (...parameters: unknown[]) => Promise<unknown>>;

/**
 * A Comlink proxy for a worker, which notices a crash and then rejects the pending calls. The
 * worker may throw or stop silently. Whoever starts a worker makes one, and makes another after a
 * crash.
 */
export class WatchedWorker<Api> {
  readonly remote: Remote<Api>;
  readonly #worker: Worker;
  /** The `reject` function of each call that has not returned. */
  readonly #pendingCalls = new Set<(crash: WorkerCrash) => void>();
  #ended = false;

  /**
   * A worker that throws is left running if `mayRestart` returns false, so that its data is kept.
   */
  constructor(worker: Worker, onCrash: () => void, mayRestart = (): boolean => true) {
    const calls = wrap<Calls>(worker) as unknown as Calls;
    const crash = (): void => {
      if (this.#ended) return;
      this.end();
      for (const reject of this.#pendingCalls) reject(new WorkerCrash('its worker stopped'));
      onCrash();
    };
    this.#worker = worker;
    this.remote = new Proxy({} as Remote<Api>, {
      get:
        (_, name: string) =>
        (...parameters: unknown[]) =>
          new Promise((resolve, reject) => {
            if (this.#ended) return reject(new WorkerCrash('its worker stopped'));
            this.#pendingCalls.add(reject);
            calls[name]!(...parameters)
              .then(resolve, reject)
              .finally(() => this.#pendingCalls.delete(reject));
          }),
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (mayRestart()) crash();
    });
    // The worker holds a Web Lock for life and posts its name. Getting the lock means it has died.
    worker.addEventListener('message', ({ data }: MessageEvent<{ alive?: string }>) => {
      if (data.alive) void navigator.locks.request(data.alive, crash);
    });
  }

  end(): void {
    this.#ended = true;
    this.#worker.terminate();
  }
}
