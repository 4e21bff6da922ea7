import { isPlausible } from '../campaign/tally';
import { FOUR_BYTE } from '../protocols/four-byte';
import { type Packet, isText } from '../protocols/protocol';
import { mean } from '../statistics';
import { SequenceCounter } from './sequence-counter';

export type Health =
  | 'listening'
  | 'receiving'
  /** It has sent packets, but none lately. */
  | 'quiet'
  | 'silent'
  | 'noise'
  | 'text'
  | 'implausible';

export interface BoardStatus {
  health: Health;
  /** The average of the last second. */
  levelDbm: number | null;
  packetsPerS: number | null;
  loss: number | null;
  /** The transmitter's period, once it has been measured. */
  periodMs: number | null;
  packets: number;
  implausible: number;
  skippedBytes: number;
}

export interface Sample {
  number: number;
  timeMs: number;
  sequence: number;
  unwrapped: number;
  level: number;
}

const THESIS_PERIOD_MS = 100;
const KEPT_SAMPLES = 100;
const AVERAGE_MS = 1000;
const QUIET_MS = 3000;
/** Fewer stray bytes than this are a cut frame or a glitch, and say nothing about the board. */
const MIN_STRAY_BYTES = 8;

/** Decodes one board's bytes and keeps its running figures. */
export class BoardMonitor {
  offsetDb: number;
  readonly #decoder = FOUR_BYTE.createDecoder();
  readonly #counter = new SequenceCounter(THESIS_PERIOD_MS);
  readonly #openedAtMs: number;
  #samples: Sample[] = [];
  #packets = 0;
  #implausible = 0;
  /** The bytes since the last packet. */
  #stray = { bytes: 0, printable: 0 };

  constructor(offsetDb: number, nowMs: number) {
    this.offsetDb = offsetDb;
    this.#openedAtMs = nowMs;
  }

  get samples(): Sample[] {
    return this.#samples.slice(-KEPT_SAMPLES);
  }

  get lastHeardMs(): number {
    return this.#samples.at(-1)?.timeMs ?? -Infinity;
  }

  get periodMs(): number | null {
    return this.#counter.periodMeasured ? this.#counter.periodMs : null;
  }

  receive(bytes: Uint8Array, timeMs: number): Packet[] {
    const packets = this.#decoder.push(bytes);
    for (const packet of packets) {
      const { sequence, level } = packet;
      const unwrapped = this.#counter.unwrap(packet, timeMs);
      this.#samples.push({ number: ++this.#packets, timeMs, sequence, unwrapped, level });
      if (!isPlausible(level - this.offsetDb)) this.#implausible += 1;
    }
    if (this.#samples.length > 2 * KEPT_SAMPLES) this.#samples = this.samples;
    if (packets.length > 0) this.#stray = { bytes: 0, printable: 0 };
    else {
      this.#stray.bytes += bytes.length;
      this.#stray.printable += bytes.filter(isText).length;
    }
    return packets;
  }

  bytesWereLost(): void {
    this.#decoder.reset();
  }

  status(nowMs: number): BoardStatus {
    const heard = nowMs - this.lastHeardMs < this.#quietMs();
    const levelDbm = heard ? this.#recentLevelDbm() : null;
    const loss = heard ? this.#recentLoss() : null;
    const { periodMs } = this;
    const heardHealth = levelDbm === null ? 'implausible' : 'receiving';
    return {
      health: heard ? heardHealth : this.#whyNotHeard(nowMs),
      levelDbm,
      packetsPerS: loss !== null && periodMs !== null ? ((1 - loss) * 1000) / periodMs : null,
      loss,
      periodMs,
      packets: this.#packets,
      implausible: this.#implausible,
      skippedBytes: this.#decoder.skippedBytes,
    };
  }

  #quietMs(): number {
    return Math.max(QUIET_MS, 3 * this.#counter.periodMs);
  }

  #recentLevelDbm(): number | null {
    const recent = this.#samples.filter(({ timeMs }) => timeMs > this.lastHeardMs - AVERAGE_MS);
    return mean(recent.map(({ level }) => level - this.offsetDb).filter(isPlausible));
  }

  /** Counted since the last silence, because the time between two bursts is not loss. */
  #recentLoss(): number {
    const recent = this.samples;
    const start = recent.findLastIndex(
      ({ timeMs }, index) => index === 0 || timeMs - recent[index - 1]!.timeMs > this.#quietMs(),
    );
    const counts = recent.slice(start).map((sample) => sample.unwrapped);
    return 1 - new Set(counts).size / (counts.at(-1)! - counts[0]! + 1);
  }

  #whyNotHeard(nowMs: number): Health {
    if (nowMs - this.#openedAtMs < QUIET_MS) return 'listening';
    const { bytes, printable } = this.#stray;
    if (bytes >= MIN_STRAY_BYTES) return printable / bytes > 0.9 ? 'text' : 'noise';
    return this.#packets > 0 ? 'quiet' : 'silent';
  }
}
