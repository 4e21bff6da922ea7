// Fake boards on fake cables, plugged into a real Capture.
import { AUTOMATIC, ratesFor } from '../field/boards/board-settings';
import { Capture } from '../field/capture/capture';
import { type Firmware, atRate } from './fake-boards';
import type { Sent } from './wire';

export const STEP_MS = 50;
const PERIOD_MS = 100;

export class BoardBench {
  readonly capture = new Capture();
  readonly ports = new Map();
  nowMs = 0;
  /** The channel that the packets are sent on. */
  channel = 25;
  /** The packets that a board hears in one period. */
  air: (sequence: number, boardId: string) => Sent[] = (sequence) => [
    { source: 1, sequence, dbm: -57 },
  ];

  get now() {
    return { serial: this.nowMs, simulated: 0 };
  }

  plugIn(id: string, firmware: Firmware, boardRate: number, options = {}) {
    const { model = '', hasPrintedText = false, ...overrides } = options;
    const settings = { ...AUTOMATIC, ...overrides };
    const rates = ratesFor(settings, model);
    this.ports.set(id, { firmware, boardRate, hostRate: rates[0], written: [] });
    this.capture.openBoard(id, { settings, model, rates, hasPrintedText }, 'serial', this.now);
    return this;
  }

  /** Sends bytes from a board to the host. */
  print(id: string, bytes: number[]) {
    const { boardRate, hostRate } = this.ports.get(id);
    const read = atRate(bytes, boardRate, hostRate);
    if (read.length > 0) this.capture.receive(id, Uint8Array.from(read), this.nowMs);
  }

  run(seconds: number) {
    const endMs = this.nowMs + seconds * 1000;
    while (this.nowMs < endMs) {
      this.nowMs += STEP_MS;
      if (this.nowMs % PERIOD_MS === 0) this.#transmit(this.nowMs / PERIOD_MS);
      this.capture.tick(this.now);
      for (const command of this.capture.drainCommands()) this.#runCommand(command);
    }
    return this;
  }

  status(id = 'A') {
    return this.capture.tick(this.now).boards[id];
  }

  #transmit(sequence: number) {
    for (const [id, { firmware }] of this.ports) {
      for (const sent of this.air(sequence, id)) this.print(id, firmware.hear(sent, this.channel));
    }
  }

  #runCommand({ boardId, write, reopenAt }) {
    const port = this.ports.get(boardId);
    if (reopenAt) {
      if (!port.refuses?.includes(reopenAt)) port.hostRate = reopenAt;
      this.capture.monitorOf(boardId).driver.reopened(port.hostRate, this.nowMs);
      // An Arduino restarts whenever its port opens.
      return this.print(boardId, port.printsOnOpening ?? []);
    }
    port.written.push({ timeMs: this.nowMs, hex: Buffer.from(write).toString('hex') });
    const received = atRate([...write], port.hostRate, port.boardRate);
    this.print(boardId, port.firmware.obey(received));
  }
}
