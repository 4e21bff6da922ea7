import type { Remote } from 'comlink';
import type { PortCommand } from '../../core/field/boards/board-driver';
import {
  type CaptureConfiguration,
  type Clocks,
  type RoutedStatus,
  NO_CAMPAIGN,
} from '../../core/field/capture/capture';
import type { NetworkStatus } from '../../core/field/capture/kit-network';
import { SimulatedBench } from '../../serial/simulated-bench';
import type { Arrival, CaptureApi, PortCommands, TakeStatus } from '../../workers/capture';
import { notices } from './notices.svelte';
import { WatchedWorker } from './watched-worker';
import { reportRestart } from './workers';

const TICK_MS = 100;
/** The boards' statuses are published this often. Figures that change faster cannot be read. */
const STATUS_INTERVAL_MS = 280;

/** The least time from one crash to the restart after the next, in case the worker cannot start. */
const RESTART_BACKOFF_MS = 2000;

export interface AttachedPort {
  execute(command: PortCommand): void;
  /** Registers the board with the worker that replaces a crashed one. */
  registerAgain(): void;
}

/**
 * The page's side of the capture worker. It sends the worker the ports' bytes and the time, holds
 * the statuses that come back, and passes the worker's commands to the ports. There is one
 * instance, which lives as long as the page and replaces the worker after a crash.
 */
class CaptureFeed {
  /** By board id. */
  statuses = $state.raw<Record<string, RoutedStatus>>({});
  /** The most frequent sender. */
  dominantTag = $state<string | null>(null);
  /** Null unless the gateway of the campaign's kit is reporting. */
  network = $state.raw<NetworkStatus | null>(null);
  /** The worker's latest take or track, which may have ended. */
  take = $state.raw<TakeStatus | null>(null);
  /** Counts the worker's restarts. An effect that must run again after one reads it. */
  restarts = $state(0);
  readonly bench = new SimulatedBench();
  readonly #ports = new Map<string, AttachedPort>();
  readonly #buttonListeners = new Set<(timeMs: number) => void>();
  #worker: WatchedWorker<CaptureApi> | null = null;
  #configuration = NO_CAMPAIGN;
  #crashedAtMs = -Infinity;
  #arrivals: Arrival[] = [];
  #isTicking = false;
  #statusAtMs = 0;

  get worker(): Remote<CaptureApi> {
    this.#worker ??= new WatchedWorker<CaptureApi>(
      new Worker(new URL('../../workers/capture.ts', import.meta.url), { type: 'module' }),
      () => this.#onCrash(),
      () => this.#mayRestart(),
    );
    return this.#worker.remote;
  }

  /**
   * The time to pass in a call to the worker. Queued bytes are sent first, so none arrives late.
   */
  now(): Clocks {
    void this.#sendArrivals();
    return { serial: performance.now(), simulated: this.bench.rig.nowMs };
  }

  /** The one way to configure the worker. One that replaces a crashed worker is configured alike. */
  configure(configuration: CaptureConfiguration): void {
    this.#configuration = configuration;
    void this.worker.configure(configuration, this.now());
  }

  /** Queues bytes for the worker, and sends the queue as one message in a microtask. */
  deliver(arrival: Arrival): void {
    this.#arrivals.push(arrival);
    const startsBatch = this.#arrivals.length === 1;
    if (startsBatch) queueMicrotask(() => void this.#sendArrivals());
  }

  attach(boardId: string, port: AttachedPort): void {
    this.#ports.set(boardId, port);
    if (!this.#isTicking) setInterval(() => void this.#tick(), TICK_MS);
    this.#isTicking = true;
  }

  detach(boardId: string): void {
    this.#ports.delete(boardId);
  }

  /** Calls back when the first tag's button is pressed, until the returned function is called. */
  onTagButton(listener: (timeMs: number) => void): () => void {
    this.#buttonListeners.add(listener);
    return () => this.#buttonListeners.delete(listener);
  }

  async reopened(boardId: string, baudRate: number): Promise<void> {
    const commands = await this.worker.reopened(boardId, baudRate, this.now().serial);
    this.#dispatch(commands);
  }

  /**
   * Refuses while the worker holds readings that could not be saved, which a restart would lose.
   */
  #mayRestart(): boolean {
    if (!this.take?.saveProblem) return true;
    notices.error(
      'The capture worker hit a fault while it holds unsaved readings. Export them now.',
    );
    return false;
  }

  #onCrash(): void {
    const waitMs = Math.max(0, this.#crashedAtMs + RESTART_BACKOFF_MS - performance.now());
    this.#crashedAtMs = performance.now();
    reportRestart('capture');
    setTimeout(() => {
      this.#worker = null;
      this.take = null;
      this.configure(this.#configuration);
      for (const port of this.#ports.values()) port.registerAgain();
      this.restarts += 1;
    }, waitMs);
  }

  async #sendArrivals(): Promise<void> {
    if (this.#arrivals.length === 0) return;
    const arrivals = this.#arrivals.splice(0);
    const commands = await this.worker.receive(arrivals);
    this.#dispatch(commands);
  }

  #dispatch(commands: PortCommands): void {
    for (const command of commands) this.#ports.get(command.boardId)?.execute(command);
  }

  async #tick(): Promise<void> {
    this.bench.advanceTo(performance.now());
    const now = this.now();
    const { boards, dominantTag, network, pressTimesMs, take, commands } =
      await this.worker.tick(now);
    this.#dispatch(commands);
    for (const timeMs of pressTimesMs) {
      this.#buttonListeners.forEach((listener) => listener(timeMs));
    }
    // A saved take's status is final. Replacing it with a copy would rerun the effects that read
    // it.
    const isFinal = this.take?.saved && take?.id === this.take.id;
    if (!isFinal) this.take = take;
    if (now.serial - this.#statusAtMs < STATUS_INTERVAL_MS) return;
    this.#statusAtMs = now.serial;
    this.statuses = boards;
    this.dominantTag = dominantTag;
    this.network = network;
  }
}

export const captureFeed = new CaptureFeed();

export const captureWorker = (): Remote<CaptureApi> => captureFeed.worker;
