// States a PNG's resolution in the file, so that it is placed on a page at its true size.
import CRC32 from 'crc-32';

export const PRINT_DPI = 600;
const INCHES_PER_METRE = 39.3701;
/** The signature and the header chunk, which always come first. */
const HEADER_BYTES = 33;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;
const PHYS = 0x70485973;

function resolutionChunk(dpi: number): Uint8Array {
  const chunk = new Uint8Array(FRAME_BYTES + 9);
  const view = new DataView(chunk.buffer);
  const perMetre = Math.round(dpi * INCHES_PER_METRE);
  [9, PHYS, perMetre, perMetre].forEach((word, index) => view.setUint32(4 * index, word));
  const METRES = 1;
  view.setUint8(16, METRES);
  view.setInt32(17, CRC32.buf(chunk.subarray(4, 17)));
  return chunk;
}

/** The pieces of the new file. A resolution that the browser wrote is dropped, as only one is allowed. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array[] {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  const pieces = [png.subarray(0, HEADER_BYTES), resolutionChunk(dpi)];
  for (let at = HEADER_BYTES; at < png.length;) {
    const end = at + FRAME_BYTES + view.getUint32(at);
    if (view.getUint32(at + 4) !== PHYS) pieces.push(png.subarray(at, end));
    at = end;
  }
  return pieces;
}
