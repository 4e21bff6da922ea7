// Boards on pseudo-terminals, and a tag that they hear.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect } from '@playwright/test';

export const PERIOD_MS = 10;

export class Board {
  /** Null while it hears nothing. */
  levelDbm: number | null = -60;
  /** Whether it misses the packet with this number. */
  misses: (sequence: number) => boolean = () => false;
  /** Set to send noise unless the host has chosen this rate. */
  baudRate: number | null = null;
  #socat: ChildProcess | null = null;

  /** The path is a link, which a replugged board's new terminal takes over. */
  constructor(readonly path: string) {}

  async plugIn() {
    const socat = spawn('socat', ['-u', 'STDIN', `PTY,rawer,link=${this.path}`], {
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    socat.stdin.on('error', () => {});
    await expect.poll(() => existsSync(this.path)).toBe(true);
    this.#socat = socat;
  }

  async unplug() {
    const socat = this.#socat;
    this.#socat = null;
    if (socat?.kill()) await once(socat, 'exit');
  }

  hear(sequence: number) {
    if (this.levelDbm === null || this.misses(sequence)) return;
    const garbled = this.baudRate !== null && this.#hostRate() !== this.baudRate;
    const bytes = garbled
      ? [0x80, 0xf8, 0x00, sequence | 0x80]
      : [0x7a, sequence, this.levelDbm + 73, 0x0a];
    this.#socat?.stdin.write(Uint8Array.from(bytes));
  }

  #hostRate() {
    return Number(execFileSync('stty', ['-F', this.path, 'speed'], { encoding: 'utf8' }));
  }
}

export class Tag {
  /** How many packets it has still to send. */
  packetsLeft = Infinity;
  readonly #timer;

  constructor(boards: Board[]) {
    const startMs = performance.now();
    let sequence = 0;
    this.#timer = setInterval(() => {
      for (; sequence < (performance.now() - startMs) / PERIOD_MS; sequence++) {
        if (this.packetsLeft-- > 0) for (const board of boards) board.hear(sequence);
      }
    }, PERIOD_MS);
  }

  switchOff() {
    clearInterval(this.#timer);
  }
}
