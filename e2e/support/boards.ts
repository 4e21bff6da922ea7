// Boards on pseudo-terminals, and a tag that they hear.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect } from '@playwright/test';
import { type Firmware, atRate, talker } from '../../src/core/testing/fake-boards';
import { type Sent, WIRES } from '../../src/core/testing/wire';

export const PERIOD_MS = 10;
const RATE_CHECK_MS = 60;
/** Perl that prints a terminal's baud rate with the TCGETS2 ioctl. `stty` shows only standard rates. */
const READ_RATE = `sysopen F, $ARGV[0], O_RDONLY | O_NONBLOCK | O_NOCTTY;
  ioctl F, 0x802C542A, $t = "\\0" x 44; print unpack "x40 I", $t`;

export class Board {
  /** Null while it hears nothing. */
  levelDbm: number | null = -60;
  /** Whether it misses the packet with this number. */
  misses: (sequence: number) => boolean = () => false;
  firmware: Firmware = talker(WIRES['four-byte'].encode);
  /** The packets that are transmitted in one period. */
  air = (sequence: number): Sent[] => [{ source: 1, sequence, dbm: this.levelDbm }];
  /** The channel that they are transmitted on. */
  channel = 25;
  /** If set, bytes are garbled in both directions unless the port is opened at this rate. */
  baudRate: number | null = null;
  #hostRate = { baud: 0, checkedMs: -Infinity };
  #socat: ChildProcess | null = null;

  /** The path is a symbolic link, so it stays the same when replugging makes a new terminal. */
  constructor(readonly path: string) {}

  async plugIn() {
    const socat = spawn('socat', ['STDIO', `PTY,rawer,link=${this.path}`], {
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    socat.stdout.on('data', (bytes) => {
      if (this.#socat !== socat) return;
      const { boardBaud, hostBaud } = this.#baudRates(0);
      const received = atRate([...bytes], hostBaud, boardBaud);
      this.print(this.firmware.obey(received));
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

  /** Replugs the board with other settings. A new terminal holds none of the old, unread bytes. */
  async replugAs(settings: Partial<Board>) {
    await this.unplug();
    Object.assign(this, settings);
    await this.plugIn();
  }

  hear(sequence: number) {
    if (this.levelDbm === null || this.misses(sequence)) return;
    this.print(this.air(sequence).flatMap((sent) => this.firmware.hear(sent, this.channel)));
  }

  print(bytes: number[]) {
    if (bytes.length === 0 || !this.#socat) return;
    const { boardBaud, hostBaud } = this.#baudRates(RATE_CHECK_MS);
    this.#socat.stdin.write(Uint8Array.from(atRate(bytes, boardBaud, hostBaud)));
  }

  /** Reading the host's rate starts a process, so a value up to `maxAgeMs` old is reused. */
  #baudRates(maxAgeMs: number) {
    if (this.baudRate === null) return { boardBaud: 0, hostBaud: 0 };
    if (performance.now() - this.#hostRate.checkedMs >= maxAgeMs) {
      const baud = Number(execFileSync('perl', ['-MFcntl', '-e', READ_RATE, this.path]));
      this.#hostRate = { baud, checkedMs: performance.now() };
    }
    return { boardBaud: this.baudRate, hostBaud: this.#hostRate.baud };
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
      // A late timer catches up, so the sequence number keeps in step with the clock.
      for (; sequence < (performance.now() - startMs) / PERIOD_MS; sequence++) {
        if (this.packetsLeft <= 0) continue;
        this.packetsLeft -= 1;
        for (const board of boards) board.hear(sequence);
      }
    }, PERIOD_MS);
  }

  switchOff() {
    clearInterval(this.#timer);
  }
}
