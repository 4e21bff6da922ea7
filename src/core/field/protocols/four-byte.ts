// The thesis's wire format: 'z', sequence number, signed raw RSSI, '\n'. It has no checksum, and
// both markers are also ordinary values, so a frame is believed only with some support: it lies
// where a frame is due, it continues the sequence, or a second frame confirms it.
import { NO_BYTES, copyFrom, isTextByte, joinBytes, toInt8 } from '../decoding/bytes';
import { type Decoder, type Packet, type Protocol, emptyCounts } from '../decoding/protocol';

const START = 0x7a;
const END = 0x0a;
const FRAME_BYTES = 4;
/** How much noise may lie between two frames that vouch for each other. It caps the buffer. */
const MAX_NOISE_BYTES = 64;
const MAX_SEQUENCE_STEP = 8;

function isFrame(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === START && bytes[at + 3] === END;
}

function continues(previous: number, sequence: number): boolean {
  const step = (sequence - previous) & 0xff;
  return step >= 1 && step <= MAX_SEQUENCE_STEP;
}

/** Whether a later frame vouches for the one at `at`; null until enough bytes have come. */
function isConfirmed(bytes: Uint8Array, at: number, afterNoise: boolean): boolean | null {
  const next = at + FRAME_BYTES;
  // A line of boot text may end like a frame ("size\r\n"), just where the real ones begin.
  const mayBeText = afterNoise && isTextByte(bytes[at + 1]!) && isTextByte(bytes[at + 2]!);
  if (isFrame(bytes, next) && !mayBeText) return true;
  for (let later = next; later <= next + MAX_NOISE_BYTES; later++) {
    if (later + FRAME_BYTES > bytes.length) return null;
    if (!isFrame(bytes, later)) continue;
    if (continues(bytes[at + 1]!, bytes[later + 1]!)) return true;
    if (later + 2 * FRAME_BYTES > bytes.length) return null;
    // Two frames back to back show where the stream really is.
    if (isFrame(bytes, later + FRAME_BYTES)) return false;
  }
  return false;
}

function packetAt(bytes: Uint8Array, at: number, afterNoise: boolean): Packet {
  const level = toInt8(bytes[at + 2]!);
  return { sender: '', receiver: '', sequence: bytes[at + 1]!, level, afterNoise };
}

/** Reads the frames that lie back to back and leave no doubt, as nearly all do. Gives the new count. */
function readRun(bytes: Uint8Array, from: number, packets: Packet[], count: number): number {
  const last = bytes.length - FRAME_BYTES;
  for (let at = from; at <= last; at += FRAME_BYTES) {
    if (!isFrame(bytes, at) || bytes[at + 1] === START || bytes[at + 2] === START) break;
    packets[count++] = packetAt(bytes, at, false);
  }
  return count;
}

class FourByteDecoder implements Decoder {
  readonly counts = emptyCounts();
  #held: Uint8Array = NO_BYTES;
  #noiseBytes = 0;
  #lastSequence: number | null = null;

  get heldBytes(): number {
    return this.#held.length;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes(this.#held, chunk);
    // Growing the list would take longer than the decoding.
    const packets = new Array<Packet>(Math.floor(bytes.length / FRAME_BYTES));
    let [at, count] = [0, 0];
    while (at + FRAME_BYTES <= bytes.length) {
      const believed =
        isFrame(bytes, at) &&
        (this.#isDue(bytes, at) || isConfirmed(bytes, at, this.#noiseBytes > 0));
      if (believed === null) break;
      if (believed) {
        packets[count++] = packetAt(bytes, at, this.#noiseBytes > 0);
        const after = readRun(bytes, at + FRAME_BYTES, packets, count);
        at += FRAME_BYTES * (1 + after - count);
        count = after;
        this.#lastSequence = packets[count - 1]!.sequence;
        this.#noiseBytes = 0;
      } else {
        this.#noiseBytes += 1;
        this.counts.skippedBytes += 1;
        at += 1;
      }
    }
    this.#held = copyFrom(bytes, at);
    this.counts.frames += count;
    packets.length = count;
    return packets;
  }

  /** Silence vouches for no frame. */
  flush(): Packet[] {
    return [];
  }

  reset(): void {
    this.counts.skippedBytes += this.#held.length;
    this.#noiseBytes += this.#held.length;
    this.#held = NO_BYTES;
  }

  /** A cut frame forges another only by pulling the next start byte into its middle. */
  #isDue(bytes: Uint8Array, at: number): boolean {
    const sequence = bytes[at + 1]!;
    if (bytes[at + 2] === START) return false;
    if (this.#noiseBytes === 0 && sequence !== START) return true;
    return (
      this.#lastSequence !== null &&
      this.#noiseBytes <= MAX_NOISE_BYTES &&
      continues(this.#lastSequence, sequence)
    );
  }
}

export const FOUR_BYTE: Protocol = {
  id: 'four-byte',
  name: 'Four-byte (2013 thesis)',
  // The CC2530's. A CC2420's is 45.
  offsetDb: 73,
  framesToConfirm: 3,
  createDecoder: () => new FourByteDecoder(),
};

export function encodeFourByte(sequence: number, level: number): number[] {
  return [START, sequence & 0xff, level & 0xff, END];
}
