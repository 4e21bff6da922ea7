import type { Problem } from '../outcome';

/** A file to import. It is read in pieces, so that a large one is never in memory whole. */
export interface InputFile {
  name: string;
  size: number;
  read(from: number, to: number): Promise<Uint8Array>;
}

/** A text file to export, made piece by piece when it is asked for. */
export interface OutputFile {
  name: string;
  text(): Iterable<string>;
}

/** The part of a `Blob` that the browser and Node share. */
interface BlobLike {
  size: number;
  slice(from: number, to: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

export const MAX_FILE_BYTES = 1e9;
const PIECE_BYTES = 1 << 16;

/** Unwinds a reader from deep within a file. `importFiles` turns it back into plain data. */
export class Refusal extends Error implements Problem {
  readonly kind: string;

  constructor(kind: string, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function inputFile(name: string, blob: BlobLike): InputFile {
  const read = async (from: number, to: number): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await blob.slice(from, to).arrayBuffer());
    } catch {
      const message = `${name} could not be read. If it is a folder, choose the files in it; otherwise check that it has not moved.`;
      throw new Refusal('unreadable-file', message);
    }
  };
  return { name, size: blob.size, read };
}

export async function* piecesOf(
  file: InputFile,
  from = 0,
  to = file.size,
): AsyncGenerator<Uint8Array> {
  for (let at = from; at < to; at += PIECE_BYTES) {
    yield await file.read(at, Math.min(to, at + PIECE_BYTES));
  }
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/\.[^.]*$/, '');
}

/** A name that every file system accepts. */
export function safeFileName(name: string): string {
  const words = name.match(/[\p{L}\p{N}]+(\.\p{N}+)?/gu) ?? ['campaign'];
  return [...words.join('-')].slice(0, 60).join('');
}
