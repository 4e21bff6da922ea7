// Fake boards on fake cables, plugged into a real Capture.
import { AUTOMATIC, ratesFor } from '../field/boards/board-settings';
import { Capture } from '../field/capture/capture';
import { type Firmware, atRate } from './fake-boards';
import type { Sent } from './wire';

export const STEP_MS = 50;

export class BoardBench {
  readonly capture = new Capture();
  readonly ports = new Map();
  nowMs = 0;
  /** The channel that the packets are sent on. */
  channel = 25;
  /** The packets that a board hears in a period of 100 ms. */
  air: (sequence: number, boardId: string) => Sent[] = (sequence) => [
    { source: 1, sequence, dbm: -57 },
  ];

  get now() {
    return { serial: this.nowMs, simulated: 0 };
  }

  plugIn(id: string, firmware: Firmware, boardRate: number, { model = '', ...given } = {}) {
    const settings = { ...AUTOMATIC, ...given };
    const rates = ratesFor(settings, model);
    this.ports.set(id, { firmware, boardRate, hostRate: rates[0], written: [] });
    this.capture.openBoard(id, { settings, model, rates }, 'serial', this.now);
    return this;
  }

  /** Sends bytes from a board to the host. */
  print(id: string, bytes: number[]) {
    const { boardRate, hostRate } = this.ports.get(id);
    const read = atRate(bytes, boardRate, hostRate);
    if (read.length > 0) this.capture.receive(id, Uint8Array.from(read), this.nowMs);
  }

  run(seconds: number) {
    for (const endMs = this.nowMs + seconds * 1000; this.nowMs < endMs;) {
      this.nowMs += STEP_MS;
      for (const [id, { firmware }] of this.nowMs % 100 === 0 ? this.ports : []) {
        for (const sent of this.air(this.nowMs / 100, id)) {
          this.print(id, firmware.hear(sent, this.channel));
        }
      }
      this.capture.tick(this.now);
      for (const command of this.capture.drainCommands()) this.#obey(command);
    }
    return this;
  }

  status(id = 'A') {
    return this.capture.tick(this.now).boards[id];
  }

  #obey({ boardId, write, reopenAt }) {
    const port = this.ports.get(boardId);
    if (reopenAt) {
      if (!port.refuses?.includes(reopenAt)) port.hostRate = reopenAt;
      return this.capture.monitorOf(boardId).driver.reopened(port.hostRate, this.nowMs);
    }
    port.written.push({ timeMs: this.nowMs, hex: Buffer.from(write).toString('hex') });
    this.print(boardId, port.firmware.obey(atRate([...write], port.hostRate, port.boardRate)));
  }
}
