import type { Outcome, Problem } from '../../core/common/outcome';
import type { PortCommand } from '../../core/field/boards/board-driver';
import { type BoardSettings, AUTOMATIC, ratesFor } from '../../core/field/boards/board-settings';
import type { BoardPort, PortListener } from '../../serial/port';
import { loadPreference, savePreference } from '../browser/web-storage';
import { captureFeed, captureWorker } from './capture-feed.svelte';

/** Every adapter takes this rate, and some refuse the faster ones. */
const SAFE_RATE = 115200;
/** Closing a port discards what its adapter has yet to send. */
const DRAIN_MS = 150;

/** Joins a port to its driver in the capture worker: bytes go in, and commands come out. */
export class Connection {
  readonly #boardId: string;
  readonly #port: BoardPort;
  readonly #listener: PortListener;
  #settings = AUTOMATIC;
  #baudRate = 0;
  #ended = false;

  constructor(boardId: string, port: BoardPort, onLost: (problem: Problem) => void) {
    [this.#boardId, this.#port] = [boardId, port];
    this.#listener = {
      onBytes: (bytes, timeMs) => captureFeed.deliver({ boardId, bytes, timeMs }),
      onReadError: (timeMs) => captureFeed.deliver({ boardId, bytes: null, timeMs }),
      onLost: (problem) => {
        if (this.#ended) return;
        void this.#end();
        onLost(problem);
      },
    };
  }

  /** A port that will not open is reported as lost. */
  async open(settings: BoardSettings): Promise<void> {
    if (this.#ended) return;
    this.#settings = settings;
    const { model } = this.#port;
    const rates = ratesFor(
      settings,
      model,
      loadPreference('sessionStorage', `rate ${model}`, undefined),
    );
    captureFeed.attach(this.#boardId, {
      obey: (command) => void this.#obey(command),
      rejoin: () => this.#introduce([...new Set([this.#baudRate, ...rates])]),
    });
    let opened = await this.#start(rates);
    if (!opened.ok && !this.#ended && rates.indexOf(SAFE_RATE) > 0) {
      opened = await this.#start([...new Set([SAFE_RATE, ...rates])]);
    }
    if (!opened.ok) this.#listener.onLost(opened.problem);
  }

  /** Stops the board too, if it had to be started. */
  async close(): Promise<void> {
    if (this.#ended) return;
    const stop = await this.#end();
    if (stop) {
      await this.#port.write(stop);
      await new Promise((resolve) => setTimeout(resolve, DRAIN_MS));
    }
    await this.#port.close();
  }

  /** A board that is plugged back in, or opened after a reload, is then found at once. */
  rememberRate(): void {
    const { protocolId, baudRate } = captureFeed.statuses[this.#boardId] ?? {};
    if (protocolId) savePreference('sessionStorage', `rate ${this.#port.model}`, baudRate);
  }

  /** Takes a new offset or channel, which need no fresh start. */
  adjust(settings: BoardSettings): Promise<void> {
    return captureWorker().adjust(this.#boardId, (this.#settings = settings));
  }

  #introduce(rates: number[]): void {
    const { model, clock } = this.#port;
    void captureWorker().openBoard(
      this.#boardId,
      { settings: this.#settings, model, rates },
      clock,
      captureFeed.now(),
    );
  }

  #start(rates: number[]): Promise<Outcome<void>> {
    this.#introduce(rates);
    this.#baudRate = rates[0]!;
    return this.#port.open(this.#baudRate, this.#listener);
  }

  #end(): Promise<Uint8Array | null> {
    this.#ended = true;
    this.rememberRate();
    captureFeed.detach(this.#boardId);
    return captureWorker()
      .closeBoard(this.#boardId, captureFeed.now())
      .catch(() => null);
  }

  async #obey(command: PortCommand): Promise<void> {
    if ('write' in command) return this.#port.write(command.write);
    await this.#port.close();
    for (const baudRate of [command.reopenAt, this.#baudRate]) {
      if (this.#ended) return;
      const opened = await this.#port.open(baudRate, this.#listener);
      if (opened.ok) return captureFeed.reopened(this.#boardId, (this.#baudRate = baudRate));
      if (baudRate === this.#baudRate) this.#listener.onLost(opened.problem);
    }
  }
}
