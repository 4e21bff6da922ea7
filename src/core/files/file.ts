import type { Recording } from '../campaign/recording';
import { type Outcome, type Problem, fail, succeed } from '../common/outcome';
import type { ProblemKind } from '../common/problem-kinds';

/** A file to import. It is read in pieces, so that a large one is never in memory whole. */
export interface InputFile {
  name: string;
  /** The path of the folders that it came in, such as `lab/wifi`; empty if that is not known. */
  folder: string;
  size: number;
  read(from: number, to: number): Promise<Uint8Array>;
}

/** A text file to export, made piece by piece when it is asked for. */
export interface OutputFile {
  name: string;
  text(): Iterable<string> | AsyncIterable<string>;
}

/** The part of a `Blob` that the browser and Node share. */
interface BlobLike {
  size: number;
  slice(from: number, to: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

export const MAX_FILE_BYTES = 4e9;
export const MAX_READINGS = 5e7;
/** Reads are large, because each costs a round trip to the browser. */
const READ_BYTES = 1 << 18;
/** Pieces are small, so that the garbage collector frees a piece's rows cheaply, in its young generation. */
const PIECE_BYTES = 1 << 12;

/** Stops a reader from deep within a file. `catchProblem` turns it back into plain data. */
export class ProblemError extends Error implements Problem {
  readonly kind: ProblemKind;

  constructor(kind: ProblemKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function damagedFileError(file: InputFile, cause: string): ProblemError {
  const message = `${file.name} is damaged: ${cause}. Copy it again, or export it again.`;
  return new ProblemError('damaged-file', message);
}

export function valueOrThrow<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new ProblemError(outcome.problem.kind, outcome.problem.message);
  return outcome.value;
}

export async function catchProblem<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return succeed(await work());
  } catch (error) {
    if (error instanceof ProblemError) return fail(error.kind, error.message);
    throw error;
  }
}

export function inputFile(name: string, blob: BlobLike, folder = ''): InputFile {
  const read = async (from: number, to: number): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await blob.slice(from, to).arrayBuffer());
    } catch {
      const message = `${name} could not be read. If it is a folder, choose the files in it; otherwise check that it has not moved.`;
      throw new ProblemError('unreadable-file', message);
    }
  };
  return { name, folder, size: blob.size, read };
}

/** What lies between two offsets of a file, as a file. */
export function sliceFile(file: InputFile, from: number, to: number): InputFile {
  const size = Math.max(0, Math.min(to, file.size) - from);
  const read = (start: number, end: number): Promise<Uint8Array> =>
    file.read(from + start, from + Math.min(end, size));
  return { ...file, size, read };
}

export function* splitIntoPieces(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield bytes.subarray(start, start + PIECE_BYTES);
  }
}

export async function* readInPieces(
  file: InputFile,
  from = 0,
  to = file.size,
): AsyncGenerator<Uint8Array> {
  for (let offset = from; offset < to; offset += READ_BYTES) {
    const bytes = await file.read(offset, Math.min(to, offset + READ_BYTES));
    for (const piece of splitIntoPieces(bytes)) yield piece;
  }
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/\.[a-z][a-z\d]*$/i, '');
}

/** A name that every file system accepts. A minus sign is spelt out, to tell −4 dBm from 4 dBm. */
export function safeFileName(name: string): string {
  const spelt = name.replace(/(?<=^|[\s(=])[-−](?=\d)/g, 'minus ');
  const words = spelt.match(/[\p{L}\p{N}]+(\.\p{N}+)?/gu) ?? ['campaign'];
  return [...words.join('-')].slice(0, 60).join('');
}

export function trackFileName({ number, name }: Recording): string {
  return `track-${number}-${safeFileName(name)}.csv`;
}
