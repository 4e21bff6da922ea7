/** Whether a byte is one that plain ASCII text has. */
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

export const NO_BYTES = new Uint8Array(0);

/** A copy of the bytes from a place on, since the caller may use its chunk again. */
export function copyFrom(bytes: Uint8Array, from: number): Uint8Array {
  return from < bytes.length ? new Uint8Array(bytes.subarray(from)) : NO_BYTES;
}

/** The low byte of a sum. */
export function byteSum(bytes: ArrayLike<number>, from = 0, to = bytes.length): number {
  let total = 0;
  for (let at = from; at < to; at++) total += bytes[at]!;
  return total & 0xff;
}

/** Whether a marker stands at a place; null where the bytes end before that is clear. */
export function hasMarker(bytes: Uint8Array, at: number, marker: number[]): boolean | null {
  for (let index = 0; index < marker.length; index++) {
    if (at + index >= bytes.length) return null;
    if (bytes[at + index] !== marker[index]) return false;
  }
  return true;
}
