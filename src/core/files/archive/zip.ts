// Zip files, as in PKWARE's APPNOTE. fflate compresses and expands, but checks no checksum, so
// the directory is read here and every entry is held to its stated size and CRC.
import CRC32 from 'crc-32';
import { Inflate, Zip, ZipDeflate, ZipPassThrough, strFromU8, strToU8 } from 'fflate';
import { type InputFile, type OutputFile, ProblemError, readInPieces, sliceFile } from '../file';

export interface ZipEntry {
  name: string;
  size: number;
  packedSize: number;
  pieces(): AsyncGenerator<Uint8Array>;
  /** Its bytes where they lie, unchecked; null if they are compressed. */
  inPlace(): Promise<InputFile | null>;
}

const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const MAX_COMMENT_BYTES = 0xffff;
const MAX_DIRECTORY_BYTES = 1 << 20;
const STORED = 0;
/** Tables shrink some 20 times, and repeated rows some 300. Deflate stops near 1,000. */
const [ABSURD_RATIO, ABSURD_BYTES] = [500, 5e7];

export function damagedFileError(file: InputFile, cause: string): ProblemError {
  const message = `${file.name} is damaged: ${cause}. Copy it again, or export it again.`;
  return new ProblemError('damaged-file', message);
}

export async function isZip(file: InputFile): Promise<boolean> {
  return strFromU8(await file.read(0, 4), true) === 'PK\x03\x04';
}

async function viewOf(file: InputFile, from: number, length: number): Promise<DataView> {
  const bytes = await file.read(from, from + length);
  if (bytes.length < length) throw damagedFileError(file, 'it is cut short');
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

async function packedPart(file: InputFile, entry: DataView): Promise<InputFile> {
  const headerAt = entry.getUint32(42, true);
  const header = await viewOf(file, headerAt, LOCAL_HEADER_BYTES);
  const from =
    headerAt + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  return sliceFile(file, from, from + entry.getUint32(20, true));
}

async function* expand(file: InputFile, name: string, entry: DataView): AsyncGenerator<Uint8Array> {
  if (entry.getUint16(8, true) & 1) {
    throw new ProblemError(
      'encrypted-file',
      `${file.name} has a password. Unpack it, and import its files.`,
    );
  }
  const corrupt = damagedFileError(file, `${name} inside it fails its checksum`);
  const expanded: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => expanded.push(bytes));
  let [crc, left] = [0, entry.getUint32(24, true)];
  for await (const piece of readInPieces(await packedPart(file, entry))) {
    try {
      if (entry.getUint16(10, true) === STORED) expanded.push(piece);
      else inflate.push(piece);
    } catch {
      throw corrupt;
    }
    for (const bytes of expanded.splice(0)) {
      [crc, left] = [CRC32.buf(bytes, crc), left - bytes.length];
      if (left < 0) throw corrupt;
      yield bytes;
    }
  }
  if (left !== 0 || crc !== entry.getInt32(16, true)) throw corrupt;
}

export async function readZip(file: InputFile): Promise<ZipEntry[]> {
  const tailBytes = Math.min(file.size, END_BYTES + MAX_COMMENT_BYTES);
  const tail = await viewOf(file, file.size - tailBytes, tailBytes);
  let end = tailBytes - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== END_SIGNATURE) end -= 1;
  if (end < 0) throw damagedFileError(file, 'it is cut short');

  const directoryBytes = Math.min(MAX_DIRECTORY_BYTES, tail.getUint32(end + 12, true));
  const { buffer, byteOffset } = await viewOf(file, tail.getUint32(end + 16, true), directoryBytes);
  const entries: ZipEntry[] = [];
  for (let at = 0; at + ENTRY_BYTES <= directoryBytes;) {
    const entry = new DataView(buffer, byteOffset + at, ENTRY_BYTES);
    const nameBytes = Math.min(entry.getUint16(28, true), directoryBytes - at - ENTRY_BYTES);
    const name = strFromU8(new Uint8Array(buffer, byteOffset + at + ENTRY_BYTES, nameBytes));
    entries.push({
      name,
      size: entry.getUint32(24, true),
      packedSize: entry.getUint32(20, true),
      pieces: () => expand(file, name, entry),
      inPlace: async () => (entry.getUint16(10, true) === STORED ? packedPart(file, entry) : null),
    });
    at += ENTRY_BYTES + nameBytes + entry.getUint16(30, true) + entry.getUint16(32, true);
  }
  const [size, packed] = (['size', 'packedSize'] as const).map((field) =>
    entries.reduce((total, entry) => total + entry[field], 0),
  ) as [number, number];
  if (size > ABSURD_BYTES && size > ABSURD_RATIO * Math.min(packed, file.size)) {
    const message = `${file.name} expands to ${Math.round(size / 1e6)} MB, which is absurd for its size. Check where it came from.`;
    throw new ProblemError('too-large', message);
  }
  return entries;
}

export async function bytesOf(entry: ZipEntry): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(entry.size);
  let at = 0;
  for await (const piece of entry.pieces()) bytes.set(piece, (at += piece.length) - piece.length);
  return bytes;
}

/** A file of text is compressed. One of bytes is stored, since it is compressed already. */
export type ZipInput = OutputFile | { name: string; pieces: AsyncIterable<Uint8Array> };

export async function* writeZip(
  files: Iterable<ZipInput> | AsyncIterable<ZipInput>,
): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for await (const file of files) {
    const isText = 'text' in file;
    const entry = isText ? new ZipDeflate(file.name, { level: 1 }) : new ZipPassThrough(file.name);
    zip.add(entry);
    for await (const piece of isText ? file.text() : file.pieces) {
      entry.push(typeof piece === 'string' ? strToU8(piece) : piece);
      yield* pieces.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* pieces;
}
