import { NO_BYTES, copyFrom, hasMarker, joinBytes } from './bytes';
import type { Reply } from './command-session';
import type { KitMessage } from './kit-messages';
import {
  type DecodedReading,
  type Decoder,
  type MotionReport,
  type Packet,
  emptyCounts,
} from './protocol';

/** A record that may have no line end after it, and is recognised by its start and its length. */
interface FixedLengthRecord {
  firstBytes: number[];
  length: number;
}

export interface LineReader {
  /** A line's readings or reply, or null where it is not a line of the format. */
  read(line: string): DecodedReading[] | Reply | null;
  readonly fixedLengthRecord?: FixedLengthRecord;
  readonly variant?: string;
  drainMotion?(): MotionReport[];
  drainMessages?(): KitMessage[];
}

/** The longest lines of channel state information have about 4,000 characters. */
export const MAX_LINE_BYTES = 8192;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
// eslint-disable-next-line no-control-regex
const ANSI_ESCAPES = /\x1b\[[\d;?]*[A-Za-z]/g;

/** Strips a terminal's colour codes, and the white space at either end. */
export function tidyLine(line: string): string {
  return (line.includes('\x1b') ? line.replace(ANSI_ESCAPES, '') : line).trim();
}

/** Whether the bytes from `start` to `end` finish with a whole record. */
function endsWithRecord(
  bytes: Uint8Array,
  start: number,
  end: number,
  record: FixedLengthRecord,
): boolean {
  const recordStart = end - record.length;
  return (
    recordStart >= start &&
    bytes[recordStart] === record.firstBytes[0] &&
    hasMarker(bytes, recordStart, record.firstBytes) === true
  );
}

/** Cuts a stream into lines. An unfinished line is never read, since −57 cut short is −5. */
export class LineDecoder implements Decoder {
  readonly counts = emptyCounts();
  readonly #reader: LineReader;
  readonly #onReply: ((reply: Reply) => void) | undefined;
  readonly #utf8 = new TextDecoder();
  #buffer: Uint8Array = NO_BYTES;
  /** Set until the end of a line that was too long, or that lost bytes. */
  #isDiscarding = false;
  #afterNoise = false;

  constructor(reader: LineReader, onReply?: (reply: Reply) => void) {
    this.#reader = reader;
    this.#onReply = onReply;
  }

  get heldBytes(): number {
    return this.#buffer.length;
  }

  get variant(): string | undefined {
    return this.#reader.variant;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes(this.#buffer, chunk);
    const packets: Packet[] = [];
    const record = this.#reader.fixedLengthRecord;
    let allText: string | undefined;
    let start = 0;
    for (let offset = this.#buffer.length; offset < bytes.length; offset++) {
      const byte = bytes[offset];
      const end = offset + 1;
      const isLineEnd = byte === LINE_FEED || byte === CARRIAGE_RETURN;
      if (isLineEnd || (record && endsWithRecord(bytes, start, end, record))) {
        if (this.#isDiscarding) {
          this.#skip(end - start);
        } else if (offset > start) {
          // Decoding all lines at once is far quicker, but byte offsets index the text only where
          // each byte is one character.
          allText ??= this.#utf8.decode(bytes);
          const line =
            allText.length === bytes.length
              ? allText.slice(start, end)
              : this.#utf8.decode(bytes.subarray(start, end));
          this.#readLine(tidyLine(line), end - start, packets);
        }
        start = end;
        this.#isDiscarding = false;
      } else if (end - start >= MAX_LINE_BYTES) {
        this.#skip(end - start);
        start = end;
        this.#isDiscarding = true;
      }
    }
    this.#buffer = copyFrom(bytes, start);
    return packets;
  }

  flush(): Packet[] {
    return [];
  }

  drainMotion(): MotionReport[] {
    return this.#reader.drainMotion?.() ?? [];
  }

  drainMessages(): KitMessage[] {
    return this.#reader.drainMessages?.() ?? [];
  }

  reset(): void {
    this.#skip(this.#buffer.length);
    this.#buffer = NO_BYTES;
    this.#isDiscarding = true;
  }

  #skip(byteCount: number): void {
    this.counts.skippedBytes += byteCount;
    this.#afterNoise = true;
  }

  /** Appends the line's readings to `packets`. */
  #readLine(line: string, byteCount: number, packets: Packet[]): void {
    if (line === '') return;
    const content = this.#reader.read(line);
    if (content && !Array.isArray(content)) {
      this.#onReply?.(content);
      return;
    }
    if (!content || content.some(({ level }) => !Number.isFinite(level))) {
      this.#skip(byteCount);
      return;
    }
    if (content.length === 0) this.counts.unused += 1;
    this.counts.frames += 1;
    for (const { sender, receiver, sequence, level } of content) {
      packets.push({ sender, receiver, sequence, level, afterNoise: this.#afterNoise });
      this.#afterNoise = false;
    }
  }
}
