import { joinBytes } from './bytes';
import type { Reading } from './framed-decoder';
import { type Decoder, type Packet, type Reply, noCounts } from './protocol';

export interface LineReader {
  /** A line's readings, or null where it is not a line of the format. */
  read(line: string): Reading[] | Reply | null;
  /** How a record starts and how long it is, where it may have no line end after it. */
  readonly record?: { firstBytes: number[]; length: number };
  readonly variant?: string;
}

/** The longest lines of channel state information have about 4,000 characters. */
export const MAX_LINE_BYTES = 8192;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const NOTHING = new Uint8Array(0);
// eslint-disable-next-line no-control-regex
const COLOUR_CODES = /\x1b\[[\d;?]*[A-Za-z]/g;

/** Strips a terminal's colours and the blanks at either end. */
export function tidyLine(line: string): string {
  return (line.includes('\x1b') ? line.replace(COLOUR_CODES, '') : line).trim();
}

/** Cuts a stream into lines. An unfinished line is never read, since −57 cut short is −5. */
export class LineDecoder implements Decoder {
  readonly counts = noCounts();
  readonly #reader: LineReader;
  readonly #onReply: ((reply: Reply) => void) | undefined;
  readonly #text = new TextDecoder();
  #held: Uint8Array = NOTHING;
  /** Set while the rest of a line that was too long, or lost bytes, goes by. */
  #discarding = false;
  #afterNoise = false;

  constructor(reader: LineReader, onReply?: (reply: Reply) => void) {
    this.#reader = reader;
    this.#onReply = onReply;
  }

  get heldBytes(): number {
    return this.#held.length;
  }

  get variant(): string | undefined {
    return this.#reader.variant;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes(this.#held, chunk);
    const packets: Packet[] = [];
    let start = 0;
    for (let at = this.#held.length; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN || this.#endsRecord(bytes, start, at)) {
        if (this.#discarding) this.#skip(at + 1 - start);
        else if (at > start) this.#take(bytes.subarray(start, at + 1), packets);
        [start, this.#discarding] = [at + 1, false];
      } else if (at + 1 - start >= MAX_LINE_BYTES) {
        this.#skip(at + 1 - start);
        [start, this.#discarding] = [at + 1, true];
      }
    }
    this.#held = new Uint8Array(bytes.subarray(start));
    return packets;
  }

  settle(): Packet[] {
    return [];
  }

  reset(): void {
    this.#skip(this.#held.length);
    [this.#held, this.#discarding] = [NOTHING, true];
  }

  #endsRecord(bytes: Uint8Array, start: number, at: number): boolean {
    const { record } = this.#reader;
    if (!record || at + 1 - record.length < start) return false;
    const from = at + 1 - record.length;
    return (
      bytes[from] === record.firstBytes[0] &&
      record.firstBytes.every((byte, index) => bytes[from + index] === byte)
    );
  }

  #skip(bytes: number): void {
    this.counts.skippedBytes += bytes;
    this.#afterNoise = true;
  }

  #take(bytes: Uint8Array, packets: Packet[]): void {
    const line = tidyLine(this.#text.decode(bytes));
    if (line === '') return;
    const read = this.#reader.read(line);
    if (!read) return this.#skip(bytes.length);
    if (!Array.isArray(read)) return this.#onReply?.(read);
    if (read.some(({ level }) => !Number.isFinite(level))) return this.#skip(bytes.length);
    if (read.length === 0) this.counts.unused += 1;
    this.counts.frames += 1;
    for (const reading of read) {
      packets.push({ ...reading, afterNoise: this.#afterNoise });
      this.#afterNoise = false;
    }
  }
}
