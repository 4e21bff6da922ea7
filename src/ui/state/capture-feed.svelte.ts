import type { Remote } from 'comlink';
import type { PortCommand } from '../../core/field/boards/board-driver';
import type { Clocks, RoutedStatus } from '../../core/field/capture/capture';
import { SimulatedBench } from '../../serial/simulated-bench';
import type { Arrival, CaptureApi, PortCommands, TakeStatus } from '../../workers/capture';
import { notices } from './notices.svelte';
import { WatchedWorker } from './watched-worker';
import { reportRestart } from './workers';

const TICK_MS = 100;
/** Figures that change faster than this cannot be read. */
const STATUS_MS = 280;

/** A worker that will not start is not tried again and again without a pause. */
const RETRY_MS = 2000;

export interface AttachedPort {
  obey(command: PortCommand): void;
  /** Makes the board known to a new worker. */
  rejoin(): void;
}

/** Carries bytes and the time to the capture worker, and its figures and commands back. */
class CaptureFeed {
  statuses = $state.raw<Record<string, RoutedStatus>>({});
  /** The most frequent sender. */
  usualTag = $state<string | null>(null);
  take = $state.raw<TakeStatus | null>(null);
  /** Counts the worker's crashes. Whoever has told it something tells the next one again. */
  restarts = $state(0);
  readonly bench = new SimulatedBench();
  readonly #ports = new Map<string, AttachedPort>();
  #worker: WatchedWorker<CaptureApi> | null = null;
  #crashedAtMs = -Infinity;
  #arrivals: Arrival[] = [];
  #started = false;
  #statusAtMs = 0;

  get worker(): Remote<CaptureApi> {
    this.#worker ??= new WatchedWorker<CaptureApi>(
      new Worker(new URL('../../workers/capture.ts', import.meta.url), { type: 'module' }),
      () => this.#onCrash(),
      () => this.#mayRestart(),
    );
    return this.#worker.remote;
  }

  /** The time for a call to the worker. It sends the waiting bytes first, so that none is late. */
  now(): Clocks {
    void this.#send();
    return { serial: performance.now(), simulated: this.bench.rig.nowMs };
  }

  deliver(arrival: Arrival): void {
    if (this.#arrivals.push(arrival) === 1) queueMicrotask(() => void this.#send());
  }

  attach(boardId: string, port: AttachedPort): void {
    this.#ports.set(boardId, port);
    if (!this.#started) setInterval(() => void this.#tick(), TICK_MS);
    this.#started = true;
  }

  detach(boardId: string): void {
    this.#ports.delete(boardId);
  }

  async reopened(boardId: string, baudRate: number): Promise<void> {
    this.#pass(await this.worker.reopened(boardId, baudRate, this.now().serial));
  }

  /** A new worker would not have the readings that storage has refused. */
  #mayRestart(): boolean {
    if (!this.take?.saveProblem) return true;
    notices.error(
      'The capture worker hit a fault while it holds unsaved readings. Export them now.',
    );
    return false;
  }

  #onCrash(): void {
    const waitMs = Math.max(0, this.#crashedAtMs + RETRY_MS - performance.now());
    this.#crashedAtMs = performance.now();
    reportRestart('capture');
    setTimeout(() => {
      [this.#worker, this.take] = [null, null];
      for (const port of this.#ports.values()) port.rejoin();
      this.restarts += 1;
    }, waitMs);
  }

  async #send(): Promise<void> {
    if (this.#arrivals.length === 0) return;
    this.#pass(await this.worker.receive(this.#arrivals.splice(0)));
  }

  #pass(orders: PortCommands): void {
    for (const order of orders) this.#ports.get(order.boardId)?.obey(order);
  }

  async #tick(): Promise<void> {
    this.bench.advanceTo(performance.now());
    const now = this.now();
    const { boards, dominantTag: usualTag, take, orders } = await this.worker.tick(now);
    this.#pass(orders);
    if (!this.take?.saved || take?.id !== this.take.id) this.take = take;
    if (now.serial - this.#statusAtMs < STATUS_MS) return;
    this.#statusAtMs = now.serial;
    [this.statuses, this.usualTag] = [boards, usualTag];
  }
}

export const captureFeed = new CaptureFeed();

export const captureWorker = (): Remote<CaptureApi> => captureFeed.worker;
