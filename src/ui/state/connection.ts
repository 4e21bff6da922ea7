import type { Outcome, Problem } from '../../core/common/outcome';
import type { PortCommand } from '../../core/field/boards/board-driver';
import { type BoardSettings, AUTOMATIC, ratesFor } from '../../core/field/boards/board-settings';
import { type BoardPort, type PortListener, DRAIN_MS } from '../../serial/port';
import { loadPreference, savePreference } from '../browser/web-storage';
import { captureFeed, captureWorker } from './capture-feed.svelte';

/** Every adapter takes this rate, and some refuse the faster ones. */
const SAFE_BAUD_RATE = 115200;

/** The rate is tried first for this model, after a reload or when a board is plugged in. */
export function rememberBaudRate(model: string, baudRate: number): void {
  savePreference('sessionStorage', `rate ${model}`, baudRate);
}

function withFirst(firstRate: number, rates: number[]): number[] {
  return [...new Set([firstRate, ...rates])];
}

/**
 * Joins a port to its driver in the capture worker: the port's bytes go to the driver, and the
 * driver's commands are run on the port. `boards` makes one each time it opens a port. It ends for
 * good when it is closed or the port is lost.
 */
export class Connection {
  readonly #boardId: string;
  readonly #port: BoardPort;
  readonly #listener: PortListener;
  readonly #hadPrintedText: boolean;
  #settings = AUTOMATIC;
  #baudRate = 0;
  #ended = false;

  constructor(
    boardId: string,
    port: BoardPort,
    hadPrintedText: boolean,
    onLost: (problem: Problem) => void,
  ) {
    this.#boardId = boardId;
    this.#port = port;
    this.#hadPrintedText = hadPrintedText;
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

  /** Whether the board has printed text, on this connection or on one that it follows. */
  get hasPrintedText(): boolean {
    return captureFeed.statuses[this.#boardId]?.hasPrintedText ?? this.#hadPrintedText;
  }

  /** A port that will not open is reported as lost. */
  async open(settings: BoardSettings): Promise<void> {
    if (this.#ended) return;
    this.#settings = settings;
    const { model } = this.#port;
    const rememberedRate = loadPreference<number | undefined>(
      'sessionStorage',
      `rate ${model}`,
      undefined,
    );
    const rates = ratesFor(settings, model, rememberedRate);
    captureFeed.attach(this.#boardId, {
      execute: (command) => void this.#execute(command),
      registerAgain: () => this.#registerWithWorker(withFirst(this.#baudRate, rates)),
    });
    let opened = await this.#openAtFirstRate(rates);
    if (!opened.ok && !this.#ended && rates.indexOf(SAFE_BAUD_RATE) > 0) {
      opened = await this.#openAtFirstRate(withFirst(SAFE_BAUD_RATE, rates));
    }
    if (!opened.ok) this.#listener.onLost(opened.problem);
  }

  /** Sends the board its stop command first, if it had to be started. */
  async close(): Promise<void> {
    if (this.#ended) return;
    const stopCommand = await this.#end();
    if (stopCommand) {
      await this.#port.write(stopCommand);
      await new Promise((resolve) => setTimeout(resolve, DRAIN_MS));
    }
    await this.#port.close();
  }

  rememberBaudRate(): void {
    const { protocolId, baudRate } = captureFeed.statuses[this.#boardId] ?? {};
    if (protocolId) rememberBaudRate(this.#port.model, baudRate!);
  }

  /** Applies a new offset or channel without reopening the port. */
  adjust(settings: BoardSettings): Promise<void> {
    this.#settings = settings;
    return captureWorker().adjust(this.#boardId, settings);
  }

  #registerWithWorker(rates: number[]): void {
    const { model, clock } = this.#port;
    void captureWorker().openBoard(
      this.#boardId,
      { settings: this.#settings, model, rates, hasPrintedText: this.hasPrintedText },
      clock,
      captureFeed.now(),
    );
  }

  #openAtFirstRate(rates: number[]): Promise<Outcome<void>> {
    this.#registerWithWorker(rates);
    this.#baudRate = rates[0]!;
    return this.#port.open(this.#baudRate, this.#listener);
  }

  /** Detaches from the worker. Resolves to the bytes that stop the board, if it needs any. */
  #end(): Promise<Uint8Array | null> {
    this.#ended = true;
    this.rememberBaudRate();
    captureFeed.detach(this.#boardId);
    return captureWorker()
      .closeBoard(this.#boardId, captureFeed.now())
      .catch(() => null);
  }

  async #execute(command: PortCommand): Promise<void> {
    if ('write' in command) return this.#port.write(command.write);
    await this.#port.close();
    // If the adapter refuses the new rate, the port goes back to the one it had.
    for (const baudRate of [command.reopenAt, this.#baudRate]) {
      if (this.#ended) return;
      const opened = await this.#port.open(baudRate, this.#listener);
      if (opened.ok) {
        this.#baudRate = baudRate;
        return captureFeed.reopened(this.#boardId, baudRate);
      }
      if (baudRate === this.#baudRate) this.#listener.onLost(opened.problem);
    }
  }
}
