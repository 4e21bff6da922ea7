import { NO_BYTES, copyFrom, hasMarker, joinBytes } from './bytes';
import type { Reply } from './command-session';
import { type DecodedReading, type Decoder, type Packet, emptyCounts } from './protocol';

interface UnendedRecord {
  firstBytes: number[];
  length: number;
}

export interface LineReader {
  /** A line's readings, or null where it is not a line of the format. */
  read(line: string): DecodedReading[] | Reply | null;
  /** How a record starts and how long it is, where it may have no line end after it. */
  readonly record?: UnendedRecord;
  readonly variant?: string;
}

/** The longest lines of channel state information have about 4,000 characters. */
export const MAX_LINE_BYTES = 8192;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
// eslint-disable-next-line no-control-regex
const COLOUR_CODES = /\x1b\[[\d;?]*[A-Za-z]/g;

/** Strips a terminal's colours and the blanks at either end. */
export function tidyLine(line: string): string {
  return (line.includes('\x1b') ? line.replace(COLOUR_CODES, '') : line).trim();
}

function startsRecord(bytes: Uint8Array, at: number, { firstBytes }: UnendedRecord): boolean {
  return bytes[at] === firstBytes[0] && hasMarker(bytes, at, firstBytes) === true;
}

/** Cuts a stream into lines. An unfinished line is never read, since −57 cut short is −5. */
export class LineDecoder implements Decoder {
  readonly counts = emptyCounts();
  readonly #reader: LineReader;
  readonly #onReply: ((reply: Reply) => void) | undefined;
  readonly #text = new TextDecoder();
  #held: Uint8Array = NO_BYTES;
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
    const { record } = this.#reader;
    let whole: string | undefined;
    let start = 0;
    for (let at = this.#held.length; at < bytes.length; at++) {
      const byte = bytes[at];
      const end = at + 1;
      if (
        byte === LINE_FEED ||
        byte === CARRIAGE_RETURN ||
        (record && end - start >= record.length && startsRecord(bytes, end - record.length, record))
      ) {
        if (this.#discarding) this.#skip(end - start);
        else if (at > start) {
          // Decoding all lines at once is far quicker, and serves where each byte is one character.
          whole ??= this.#text.decode(bytes);
          const line =
            whole.length === bytes.length
              ? whole.slice(start, end)
              : this.#text.decode(bytes.subarray(start, end));
          this.#take(tidyLine(line), end - start, packets);
        }
        start = end;
        this.#discarding = false;
      } else if (end - start >= MAX_LINE_BYTES) {
        this.#skip(end - start);
        start = end;
        this.#discarding = true;
      }
    }
    this.#held = copyFrom(bytes, start);
    return packets;
  }

  flush(): Packet[] {
    return [];
  }

  reset(): void {
    this.#skip(this.#held.length);
    [this.#held, this.#discarding] = [NO_BYTES, true];
  }

  #skip(bytes: number): void {
    this.counts.skippedBytes += bytes;
    this.#afterNoise = true;
  }

  #take(line: string, bytes: number, packets: Packet[]): void {
    if (line === '') return;
    const read = this.#reader.read(line);
    if (!read) return this.#skip(bytes);
    if (!Array.isArray(read)) return this.#onReply?.(read);
    if (read.some(({ level }) => !Number.isFinite(level))) return this.#skip(bytes);
    if (read.length === 0) this.counts.unused += 1;
    this.counts.frames += 1;
    for (const { sender, receiver, sequence, level } of read) {
      packets.push({ sender, receiver, sequence, level, afterNoise: this.#afterNoise });
      this.#afterNoise = false;
    }
  }
}
