import type { Arrival, TakeStatus } from '../../../workers/capture';
import type { BoardStatus } from '../../core/capture/board-monitor';
import type { Clocks } from '../../core/capture/capture';
import { SimulatedBench } from '../../serial/simulated-bench';
import { captureWorker } from './workers';

const TICK_MS = 100;
/** Figures that change faster than this cannot be read. */
const STATUS_MS = 280;

/** Carries bytes and the time to the capture worker, and its figures back. */
class CaptureFeed {
  statuses = $state.raw<Record<string, BoardStatus>>({});
  take = $state.raw<TakeStatus | null>(null);
  readonly bench = new SimulatedBench();
  #arrivals: Arrival[] = [];
  #started = false;
  #statusAtMs = 0;

  /** The time for a call to the worker. It sends the waiting bytes first, so that none is late. */
  now(): Clocks {
    this.#send();
    return { serial: performance.now(), simulated: this.bench.rig.nowMs };
  }

  deliver(arrival: Arrival): void {
    if (this.#arrivals.push(arrival) === 1) queueMicrotask(() => this.#send());
  }

  start(): void {
    if (!this.#started) setInterval(() => void this.#tick(), TICK_MS);
    this.#started = true;
  }

  #send(): void {
    if (this.#arrivals.length > 0) void captureWorker().receive(this.#arrivals.splice(0));
  }

  async #tick(): Promise<void> {
    this.bench.advanceTo(performance.now());
    const now = this.now();
    const { boards, take } = await captureWorker().tick(now);
    if (!this.take?.saved || take?.id !== this.take.id) this.take = take;
    if (now.serial - this.#statusAtMs < STATUS_MS) return;
    this.#statusAtMs = now.serial;
    this.statuses = boards;
  }
}

export const feed = new CaptureFeed();
