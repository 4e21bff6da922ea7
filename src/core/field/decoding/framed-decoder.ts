import { NO_BYTES, copyFrom, joinBytes } from './bytes';
import type { Reply } from './command-session';
import { type DecodedReading, type Decoder, type Packet, emptyCounts } from './protocol';

/** A sound frame. One with neither a reading nor a reply came from the air and is of no use. */
export interface Frame {
  length: number;
  reading?: DecodedReading | null;
  reply?: Reply;
}

/**
 * Says what starts at a byte. It must stop asking for `more` within its longest frame. `settled`
 * means that no byte will follow soon.
 */
export type FrameReader = (
  bytes: Uint8Array,
  at: number,
  settled: boolean,
) => Frame | 'more' | 'noise' | 'bad-checksum';

/**
 * Finds the frames of a binary format in a stream. After a false start or a damaged frame it moves
 * on by one byte only, so that the sound frames inside the bytes that it waited for are not lost.
 */
export class FramedDecoder implements Decoder {
  readonly counts = emptyCounts();
  readonly #read: FrameReader;
  readonly #onReply: ((reply: Reply) => void) | undefined;
  #held: Uint8Array = NO_BYTES;
  #afterNoise = false;

  constructor(read: FrameReader, onReply?: (reply: Reply) => void) {
    this.#read = read;
    this.#onReply = onReply;
  }

  get heldBytes(): number {
    return this.#held.length;
  }

  push(chunk: Uint8Array): Packet[] {
    return this.#scan(joinBytes(this.#held, chunk), false);
  }

  flush(): Packet[] {
    return this.#scan(this.#held, true);
  }

  reset(): void {
    this.counts.skippedBytes += this.#held.length;
    this.#afterNoise ||= this.#held.length > 0;
    this.#held = NO_BYTES;
  }

  #scan(bytes: Uint8Array, settled: boolean): Packet[] {
    const { counts } = this;
    const packets: Packet[] = [];
    let at = 0;
    while (at < bytes.length) {
      const frame = this.#read(bytes, at, settled);
      if (frame === 'more') break;
      if (typeof frame === 'string') {
        if (frame === 'bad-checksum') counts.badChecksums += 1;
        counts.skippedBytes += 1;
        this.#afterNoise = true;
        at += 1;
        continue;
      }
      counts.frames += 1;
      at += frame.length;
      if (frame.reply) this.#onReply?.(frame.reply);
      if (frame.reading) {
        const { sender, receiver, sequence, level } = frame.reading;
        packets.push({ sender, receiver, sequence, level, afterNoise: this.#afterNoise });
        this.#afterNoise = false;
      } else if (!frame.reply) counts.unused += 1;
    }
    this.#held = copyFrom(bytes, at);
    return packets;
  }
}
