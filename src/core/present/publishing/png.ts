// Writes a PNG's resolution into its pHYs chunk, so that it is placed on a page at its true size.
import CRC32 from 'crc-32';

export const PRINT_DPI = 600;
const INCHES_PER_METRE = 39.3701;
/** The signature and the header chunk, which always come first. */
const HEADER_BYTES = 33;

// A chunk is the length of its data, its type, the data, and a checksum of the type and the data.
const TYPE_OFFSET = 4;
const DATA_OFFSET = 8;
const CHECKSUM_BYTES = 4;

/** “pHYs” in ASCII. */
const PHYS_TYPE = 0x70485973;
/** Pixels per unit across, pixels per unit down, and the unit. */
const PHYS_DATA_BYTES = 9;
const UNIT_METRE = 1;

function resolutionChunk(dpi: number): Uint8Array {
  const checksumOffset = DATA_OFFSET + PHYS_DATA_BYTES;
  const chunk = new Uint8Array(checksumOffset + CHECKSUM_BYTES);
  const view = new DataView(chunk.buffer);
  const pixelsPerMetre = Math.round(dpi * INCHES_PER_METRE);
  view.setUint32(0, PHYS_DATA_BYTES);
  view.setUint32(TYPE_OFFSET, PHYS_TYPE);
  view.setUint32(DATA_OFFSET, pixelsPerMetre);
  view.setUint32(DATA_OFFSET + 4, pixelsPerMetre);
  view.setUint8(DATA_OFFSET + 8, UNIT_METRE);
  view.setInt32(checksumOffset, CRC32.buf(chunk.subarray(TYPE_OFFSET, checksumOffset)));
  return chunk;
}

/** The pieces of the new file. Only one pHYs chunk is allowed, so the browser's is dropped. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array[] {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  const pieces = [png.subarray(0, HEADER_BYTES), resolutionChunk(dpi)];
  let chunkStart = HEADER_BYTES;
  while (chunkStart < png.length) {
    const dataBytes = view.getUint32(chunkStart);
    const type = view.getUint32(chunkStart + TYPE_OFFSET);
    const chunkEnd = chunkStart + DATA_OFFSET + dataBytes + CHECKSUM_BYTES;
    if (type !== PHYS_TYPE) pieces.push(png.subarray(chunkStart, chunkEnd));
    chunkStart = chunkEnd;
  }
  return pieces;
}
