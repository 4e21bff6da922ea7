// A file's origin is a hash by which it is known again under any name. Recordings store it, so what
// format 1 hashed must go on being hashed in the same way.
import CRC32 from 'crc-32';
import { withoutWholeHash } from '../../campaign/merging/incoming';
import { toHex } from '../../field/decoding/bytes';
import { type InputFile, readInPieces, sliceFile, withoutExtension } from '../file';
import { lengthsInName } from '../tables/lengths';

const HEAD_BYTES = 1 << 20;
const TAIL_BYTES = 4096;
const SIZE_RADIX = 36;
/** The size, the two hashes of format 1, and perhaps the hash of the whole. A part may follow. */
const FILE_ORIGIN = /^([\da-z]+)\.[\dA-F]{8}\.([\dA-F]{8})(\+[\dA-F]{8})?/;

export function crcToHex(crc: number): string {
  return toHex(crc >>> 0, 8);
}

async function crcOf(file: InputFile, from: number, to: number, seed = 0): Promise<number> {
  let crc = seed;
  for await (const piece of readInPieces(file, from, to)) crc = CRC32.buf(piece, crc);
  return crc;
}

/** Equal files named `1m` and `2m` are two measurements, so the lengths in a name are hashed too. */
export function hashNamedLengths({ name, folder }: InputFile): string {
  const lengths = [lengthsInName(withoutExtension(name)), lengthsInName(folder)];
  return crcToHex(CRC32.str(JSON.stringify(lengths)));
}

/** All that format 1 knew a file by: its size, its two ends and the lengths in its name. */
async function originByEnds(file: InputFile): Promise<string> {
  const tailCrc = await crcOf(file, Math.max(0, file.size - TAIL_BYTES), file.size);
  const crc = await crcOf(file, 0, Math.min(HEAD_BYTES, file.size), tailCrc);
  return `${file.size.toString(SIZE_RADIX)}.${crcToHex(crc)}.${hashNamedLengths(file)}`;
}

export async function originOfFile(file: InputFile): Promise<string> {
  const byEnds = await originByEnds(file);
  if (file.size <= HEAD_BYTES) return byEnds;
  return `${byEnds}+${crcToHex(await crcOf(file, 0, file.size))}`;
}

export interface ParsedOrigin {
  fileOrigin: string;
  size: number;
  namedLengthsHash: string;
}

/** From the origin of a sheet or a recording. Null for one that came from no file. */
export function parseOrigin(origin: string): ParsedOrigin | null {
  const [fileOrigin, size, namedLengthsHash] = FILE_ORIGIN.exec(origin) ?? [];
  if (!fileOrigin) return null;
  return { fileOrigin, size: parseInt(size!, SIZE_RADIX), namedLengthsHash: namedLengthsHash! };
}

/** Whether a file starts with all the bytes of an earlier one, and has more. */
export async function hasGrownFrom(file: InputFile, earlier: ParsedOrigin): Promise<boolean> {
  if (earlier.size >= file.size) return false;
  const start = sliceFile(file, 0, earlier.size);
  const byEnds = await originByEnds(start);
  if (byEnds !== withoutWholeHash(earlier.fileOrigin)) return false;
  return byEnds === earlier.fileOrigin || (await originOfFile(start)) === earlier.fileOrigin;
}
