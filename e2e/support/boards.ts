// Boards on pseudo-terminals, and a tag that they hear.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect } from '@playwright/test';
import { type Firmware, atRate, talker } from '../../src/core/testing/fake-boards';
import { type Sent, WIRES } from '../../src/core/testing/wire';

export const PERIOD_MS = 10;
const RATE_CHECK_MS = 60;
/** The ioctl is TCGETS2. `stty` cannot show a rate that is not in its table. */
const READ_RATE = `sysopen F, $ARGV[0], O_RDONLY | O_NONBLOCK | O_NOCTTY;
  ioctl F, 0x802C542A, $t = "\\0" x 44; print unpack "x40 I", $t`;

export class Board {
  /** Null while it hears nothing. */
  levelDbm: number | null = -60;
  /** Whether it misses the packet with this number. */
  misses: (sequence: number) => boolean = () => false;
  firmware: Firmware = talker(WIRES['four-byte'].encode);
  /** What is on the air in one period, and on which channel. */
  air = (sequence: number): Sent[] => [{ source: 1, sequence, dbm: this.levelDbm }];
  channel = 25;
  /** Set to garble the bytes, both ways, unless the host has chosen this rate. */
  baudRate: number | null = null;
  #hostRate = { baud: 0, checkedMs: -Infinity };
  #socat: ChildProcess | null = null;

  /** The path is a link, which a replugged board's new terminal takes over. */
  constructor(readonly path: string) {}

  async plugIn() {
    const socat = spawn('socat', ['STDIO', `PTY,rawer,link=${this.path}`], {
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    socat.stdout.on('data', (bytes) => {
      if (this.#socat !== socat) return;
      const [own, host] = this.#rates(0);
      this.print(this.firmware.obey(atRate([...bytes], host, own)));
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

  /** Replugs it as another board, since a terminal keeps the bytes that nobody has read. */
  async become(other: Partial<Board>) {
    await this.unplug();
    Object.assign(this, other);
    await this.plugIn();
  }

  hear(sequence: number) {
    if (this.levelDbm === null || this.misses(sequence)) return;
    this.print(this.air(sequence).flatMap((sent) => this.firmware.hear(sent, this.channel)));
  }

  print(bytes: number[]) {
    if (bytes.length === 0 || !this.#socat) return;
    this.#socat?.stdin.write(Uint8Array.from(atRate(bytes, ...this.#rates(RATE_CHECK_MS))));
  }

  /** The board's rate and the host's. */
  #rates(staleMs: number): [number, number] {
    if (this.baudRate === null) return [0, 0];
    if (performance.now() - this.#hostRate.checkedMs >= staleMs) {
      const speed = Number(execFileSync('perl', ['-MFcntl', '-e', READ_RATE, this.path]));
      this.#hostRate = { baud: speed, checkedMs: performance.now() };
    }
    return [this.baudRate, this.#hostRate.baud];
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
