/** Whether a byte is printable ASCII, a tab or a line end. */
export function isTextByte(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

export function toInt8(byte: number): number {
  return (byte << 24) >> 24;
}

export function toHex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function asciiBytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Appends bytes to a buffer that keeps only its last `maxBytes`. */
export function appendKeepingLast(
  buffer: Uint8Array,
  bytes: Uint8Array,
  maxBytes: number,
): Uint8Array {
  return joinBytes(buffer, bytes.subarray(-maxBytes)).slice(-maxBytes);
}

export const NO_BYTES = new Uint8Array(0);

/** The bytes from an offset on. They are copied, since the caller may reuse its chunk. */
export function copyFrom(bytes: Uint8Array, start: number): Uint8Array {
  return start < bytes.length ? new Uint8Array(bytes.subarray(start)) : NO_BYTES;
}

/** The sum of some bytes, modulo 256. */
export function byteSum(bytes: ArrayLike<number>, start = 0, end = bytes.length): number {
  let total = 0;
  for (let offset = start; offset < end; offset++) total += bytes[offset]!;
  return total & 0xff;
}

/** Whether a marker starts at an offset; null where the bytes end before that is clear. */
export function hasMarker(bytes: Uint8Array, offset: number, marker: number[]): boolean | null {
  for (let index = 0; index < marker.length; index++) {
    if (offset + index >= bytes.length) return null;
    if (bytes[offset + index] !== marker[index]) return false;
  }
  return true;
}
