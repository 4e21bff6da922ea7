export interface Packet {
  /** The sender's address, or empty where the format has none. */
  sender: string;
  /** As sent: one byte, which wraps. */
  sequence: number;
  /** As sent, with the board's offset still in. */
  level: number;
  /** Whether bytes that were no frame came just before, as a board's boot text does. */
  afterNoise: boolean;
}

export interface Decoder {
  /** Returns the packets that these bytes complete. Chunks may be split anywhere. */
  push(bytes: Uint8Array): Packet[];
  /** Forgets any part of a frame, because bytes were lost. */
  reset(): void;
  readonly skippedBytes: number;
}

export interface Protocol {
  name: string;
  baudRate: number;
  offsetDb: number;
  createDecoder(): Decoder;
}

/** Whether a byte is one that plain ASCII text has. */
export function isText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}
