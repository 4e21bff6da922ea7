// The thesis's wire format: 'z', sequence number, signed raw RSSI, '\n'. It has no checksum, and
// both markers are also ordinary values, so a frame is accepted only with further evidence: it
// directly follows the last frame, it continues the sequence, or a later frame confirms it.
import { NO_BYTES, copyFrom, isTextByte, joinBytes, toInt8 } from '../decoding/bytes';
import { type Decoder, type Packet, type Protocol, emptyCounts } from '../decoding/protocol';

const START_BYTE = 0x7a;
const END_BYTE = 0x0a;
const FRAME_BYTES = 4;
/** How much noise may lie between a frame and the one that confirms it. It bounds the buffer. */
const MAX_NOISE_BYTES = 64;
const MAX_SEQUENCE_STEP = 8;

function hasMarkers(bytes: Uint8Array, offset: number): boolean {
  return bytes[offset] === START_BYTE && bytes[offset + 3] === END_BYTE;
}

function continuesSequence(previous: number, sequence: number): boolean {
  const step = (sequence - previous) & 0xff;
  return step >= 1 && step <= MAX_SEQUENCE_STEP;
}

/** Whether a later frame confirms the one at `offset`; null until enough bytes have come. */
function isConfirmed(bytes: Uint8Array, offset: number, afterNoise: boolean): boolean | null {
  const sequence = bytes[offset + 1]!;
  const frameEnd = offset + FRAME_BYTES;
  // A line of boot text may end like a frame ("size\r\n"), just where the real frames begin.
  const mayBeText = afterNoise && isTextByte(sequence) && isTextByte(bytes[offset + 2]!);
  if (hasMarkers(bytes, frameEnd) && !mayBeText) return true;
  for (let laterOffset = frameEnd; laterOffset <= frameEnd + MAX_NOISE_BYTES; laterOffset++) {
    if (laterOffset + FRAME_BYTES > bytes.length) return null;
    if (!hasMarkers(bytes, laterOffset)) continue;
    if (continuesSequence(sequence, bytes[laterOffset + 1]!)) return true;
    if (laterOffset + 2 * FRAME_BYTES > bytes.length) return null;
    // Two frames back to back give the stream's real alignment, so this frame was a false one.
    if (hasMarkers(bytes, laterOffset + FRAME_BYTES)) return false;
  }
  return false;
}

function packetAt(bytes: Uint8Array, offset: number, afterNoise: boolean): Packet {
  const level = toInt8(bytes[offset + 2]!);
  return { sender: '', receiver: '', sequence: bytes[offset + 1]!, level, afterNoise };
}

/**
 * The fast path, which nearly all frames take: they lie back to back and hold no second start
 * byte. Writes their packets from `packets[count]` on, and returns the new count.
 */
function readConsecutiveFrames(
  bytes: Uint8Array,
  start: number,
  packets: Packet[],
  count: number,
): number {
  const lastOffset = bytes.length - FRAME_BYTES;
  for (let offset = start; offset <= lastOffset; offset += FRAME_BYTES) {
    if (!hasMarkers(bytes, offset)) break;
    if (bytes[offset + 1] === START_BYTE || bytes[offset + 2] === START_BYTE) break;
    packets[count] = packetAt(bytes, offset, false);
    count += 1;
  }
  return count;
}

class FourByteDecoder implements Decoder {
  readonly counts = emptyCounts();
  #buffer: Uint8Array = NO_BYTES;
  /** The bytes skipped since the last frame. */
  #noiseBytes = 0;
  #lastSequence: number | null = null;

  get heldBytes(): number {
    return this.#buffer.length;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes(this.#buffer, chunk);
    // Allocated at its greatest length, since growing it would take longer than the decoding.
    const packets = new Array<Packet>(Math.floor(bytes.length / FRAME_BYTES));
    let count = 0;
    let offset = 0;
    while (offset + FRAME_BYTES <= bytes.length) {
      const afterNoise = this.#noiseBytes > 0;
      const isFrame =
        hasMarkers(bytes, offset) &&
        (this.#followsLastFrame(bytes, offset) || isConfirmed(bytes, offset, afterNoise));
      if (isFrame === null) break;
      if (isFrame) {
        packets[count] = packetAt(bytes, offset, afterNoise);
        const newCount = readConsecutiveFrames(bytes, offset + FRAME_BYTES, packets, count + 1);
        offset += FRAME_BYTES * (newCount - count);
        count = newCount;
        this.#lastSequence = packets[count - 1]!.sequence;
        this.#noiseBytes = 0;
      } else {
        this.#noiseBytes += 1;
        this.counts.skippedBytes += 1;
        offset += 1;
      }
    }
    this.#buffer = copyFrom(bytes, offset);
    this.counts.frames += count;
    packets.length = count;
    return packets;
  }

  /** Silence confirms no frame. */
  flush(): Packet[] {
    return [];
  }

  reset(): void {
    this.counts.skippedBytes += this.#buffer.length;
    this.#noiseBytes += this.#buffer.length;
    this.#buffer = NO_BYTES;
  }

  /**
   * Whether a frame follows the last one, directly or by its sequence number. A truncated frame can
   * pass for a whole one only with the next frame's start byte inside it, so that is checked too.
   */
  #followsLastFrame(bytes: Uint8Array, offset: number): boolean {
    const sequence = bytes[offset + 1]!;
    if (bytes[offset + 2] === START_BYTE) return false;
    if (this.#noiseBytes === 0 && sequence !== START_BYTE) return true;
    return (
      this.#lastSequence !== null &&
      this.#noiseBytes <= MAX_NOISE_BYTES &&
      continuesSequence(this.#lastSequence, sequence)
    );
  }
}

export const FOUR_BYTE: Protocol = {
  id: 'four-byte',
  name: 'Four-byte (2013 thesis)',
  // The RSSI offset of a CC2530. That of a CC2420 is 45.
  offsetDb: 73,
  framesToConfirm: 3,
  createDecoder: () => new FourByteDecoder(),
};

export function encodeFourByte(sequence: number, level: number): number[] {
  return [START_BYTE, sequence & 0xff, level & 0xff, END_BYTE];
}
