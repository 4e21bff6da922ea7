import { NO_BYTES, copyFrom, joinBytes } from './bytes';
import type { Reply } from './command-session';
import { type DecodedReading, type Decoder, type Packet, emptyCounts } from './protocol';

/** A valid frame. One with neither a reading nor a reply is counted as unused. */
export interface Frame {
  length: number;
  reading?: DecodedReading | null;
  reply?: Reply;
}

/** Why no frame could be read at an offset. */
export type NoFrame = 'incomplete' | 'noise' | 'bad-checksum';

/**
 * Reads the frame that starts at an offset. It must stop answering `incomplete` within the length
 * of its longest frame, which bounds the buffer. `isIdle` means that no byte will follow soon.
 */
export type FrameReader = (bytes: Uint8Array, offset: number, isIdle: boolean) => Frame | NoFrame;

/**
 * Finds the frames of a binary format in a stream. After a false start or a damaged frame it
 * advances by one byte only, so that valid frames among the buffered bytes are not lost.
 */
export class FramedDecoder implements Decoder {
  readonly counts = emptyCounts();
  readonly #readFrame: FrameReader;
  readonly #onReply: ((reply: Reply) => void) | undefined;
  #buffer: Uint8Array = NO_BYTES;
  #afterNoise = false;

  constructor(readFrame: FrameReader, onReply?: (reply: Reply) => void) {
    this.#readFrame = readFrame;
    this.#onReply = onReply;
  }

  get heldBytes(): number {
    return this.#buffer.length;
  }

  push(chunk: Uint8Array): Packet[] {
    return this.#decode(joinBytes(this.#buffer, chunk), false);
  }

  flush(): Packet[] {
    return this.#decode(this.#buffer, true);
  }

  reset(): void {
    this.counts.skippedBytes += this.#buffer.length;
    this.#afterNoise ||= this.#buffer.length > 0;
    this.#buffer = NO_BYTES;
  }

  #decode(bytes: Uint8Array, isIdle: boolean): Packet[] {
    const { counts } = this;
    const packets: Packet[] = [];
    let offset = 0;
    while (offset < bytes.length) {
      const frame = this.#readFrame(bytes, offset, isIdle);
      if (frame === 'incomplete') break;
      if (typeof frame === 'string') {
        if (frame === 'bad-checksum') counts.badChecksums += 1;
        counts.skippedBytes += 1;
        this.#afterNoise = true;
        offset += 1;
        continue;
      }
      counts.frames += 1;
      offset += frame.length;
      if (frame.reply) this.#onReply?.(frame.reply);
      if (frame.reading) {
        const { sender, receiver, sequence, level } = frame.reading;
        packets.push({ sender, receiver, sequence, level, afterNoise: this.#afterNoise });
        this.#afterNoise = false;
      } else if (!frame.reply) {
        counts.unused += 1;
      }
    }
    this.#buffer = copyFrom(bytes, offset);
    return packets;
  }
}
