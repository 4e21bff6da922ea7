// The thesis's wire format: 'z', sequence number, signed raw RSSI, '\n'. It has no checksum, and
// both markers are also ordinary values, so a frame is believed only with some support: it lies
// where a frame is due, it continues the sequence, or a second frame confirms it.
import { isText, joinBytes, signed } from './bytes';
import { type Decoder, type Packet, type Protocol, noCounts } from './protocol';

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
  const mayBeText = afterNoise && isText(bytes[at + 1]!) && isText(bytes[at + 2]!);
  if (isFrame(bytes, next) && !mayBeText) return true;
  for (let later = next; later <= next + MAX_NOISE_BYTES; later++) {
    if (later + FRAME_BYTES > bytes.length) return null;
    if (isFrame(bytes, later) && continues(bytes[at + 1]!, bytes[later + 1]!)) return true;
    // Two frames back to back show where the stream really is.
    if (isFrame(bytes, later) && isFrame(bytes, later + FRAME_BYTES)) return false;
  }
  return false;
}

class FourByteDecoder implements Decoder {
  readonly counts = noCounts();
  #held: Uint8Array = new Uint8Array(0);
  #noiseBytes = 0;
  #lastSequence: number | null = null;

  get heldBytes(): number {
    return this.#held.length;
  }

  push(chunk: Uint8Array): Packet[] {
    const bytes = joinBytes(this.#held, chunk);
    const packets: Packet[] = [];
    let at = 0;
    while (at + FRAME_BYTES <= bytes.length) {
      const believed =
        isFrame(bytes, at) &&
        (this.#isDue(bytes, at) || isConfirmed(bytes, at, this.#noiseBytes > 0));
      if (believed === null) break;
      if (believed) {
        const sequence = bytes[at + 1]!;
        const level = signed(bytes[at + 2]!);
        packets.push({
          sender: '',
          receiver: '',
          sequence,
          level,
          afterNoise: this.#noiseBytes > 0,
        });
        this.#lastSequence = sequence;
        this.#noiseBytes = 0;
        at += FRAME_BYTES;
      } else {
        this.#noiseBytes += 1;
        this.counts.skippedBytes += 1;
        at += 1;
      }
    }
    this.#held = new Uint8Array(bytes.subarray(at));
    this.counts.frames += packets.length;
    return packets;
  }

  /** Silence vouches for no frame. */
  settle(): Packet[] {
    return [];
  }

  reset(): void {
    this.counts.skippedBytes += this.#held.length;
    this.#noiseBytes += this.#held.length;
    this.#held = new Uint8Array(0);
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
  framesToTrust: 3,
  createDecoder: () => new FourByteDecoder(),
};

export function encodeFourByte(sequence: number, level: number): number[] {
  return [START, sequence & 0xff, level & 0xff, END];
}
