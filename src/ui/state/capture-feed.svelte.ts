import type { Arrival, Orders, TakeStatus } from '../../../workers/capture';
import type { PortCommand } from '../../core/boards/board-driver';
import type { Clocks, RoutedStatus } from '../../core/capture/capture';
import { SimulatedBench } from '../../serial/simulated-bench';
import { captureWorker } from './workers';

const TICK_MS = 100;
/** Figures that change faster than this cannot be read. */
const STATUS_MS = 280;

/** Carries bytes and the time to the capture worker, and its figures and commands back. */
class CaptureFeed {
  statuses = $state.raw<Record<string, RoutedStatus>>({});
  /** The most frequent sender. */
  usualTag = $state<string | null>(null);
  take = $state.raw<TakeStatus | null>(null);
  readonly bench = new SimulatedBench();
  readonly #ports = new Map<string, (command: PortCommand) => void>();
  #arrivals: Arrival[] = [];
  #started = false;
  #statusAtMs = 0;

  /** The time for a call to the worker. It sends the waiting bytes first, so that none is late. */
  now(): Clocks {
    void this.#send();
    return { serial: performance.now(), simulated: this.bench.rig.nowMs };
  }

  deliver(arrival: Arrival): void {
    if (this.#arrivals.push(arrival) === 1) queueMicrotask(() => void this.#send());
  }

  attach(boardId: string, obey: (command: PortCommand) => void): void {
    this.#ports.set(boardId, obey);
    if (!this.#started) setInterval(() => void this.#tick(), TICK_MS);
    this.#started = true;
  }

  detach(boardId: string): void {
    this.#ports.delete(boardId);
  }

  async reopened(boardId: string, baudRate: number): Promise<void> {
    this.#pass(await captureWorker().reopened(boardId, baudRate, this.now().serial));
  }

  async #send(): Promise<void> {
    if (this.#arrivals.length === 0) return;
    this.#pass(await captureWorker().receive(this.#arrivals.splice(0)));
  }

  #pass(orders: Orders): void {
    for (const order of orders) this.#ports.get(order.boardId)?.(order);
  }

  async #tick(): Promise<void> {
    this.bench.advanceTo(performance.now());
    const now = this.now();
    const { boards, usualTag, take, orders } = await captureWorker().tick(now);
    this.#pass(orders);
    if (!this.take?.saved || take?.id !== this.take.id) this.take = take;
    if (now.serial - this.#statusAtMs < STATUS_MS) return;
    this.#statusAtMs = now.serial;
    [this.statuses, this.usualTag] = [boards, usualTag];
  }
}

export const feed = new CaptureFeed();
