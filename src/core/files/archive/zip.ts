// Opens a zip with zip.js, which holds each entry to its stated size and checksum.
import {
  type Entry,
  type FileEntry,
  ERR_UNSUPPORTED_COMPRESSION,
  Reader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { formatInteger } from '../../common/text';
import { sum } from '../../maths/statistics';
import {
  type InputFile,
  ProblemError,
  damagedFileError,
  sliceFile,
  splitIntoPieces,
} from '../file';

/** A file inside a zip. */
export interface ZipEntry {
  name: string;
  /** Its size once it is expanded. */
  size: number;
  /** Expands it piece by piece. A wrong checksum is only found after the last piece. */
  pieces(): AsyncGenerator<Uint8Array>;
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
  /** Its bytes where they lie in the zip, unchecked; null if they are compressed. */
  inPlace(): Promise<InputFile | null>;
}

/** Nothing is written to disk, so no name is unsafe. The importer already runs in a worker. */
const READER_OPTIONS = { checkCrc32: true, strictness: 'tolerant', useWebWorkers: false } as const;
const SIGNATURE = 'PK\x03\x04';
const NO_COMPRESSION = 0;
const MAX_ENTRIES = 50_000;

/** Tables shrink some 20 times, and repeated rows some 300. A zip bomb shrinks about 1,000 times. */
const MAX_EXPANSION_RATIO = 500;
/** A zip that expands to less than this does no harm, whatever its ratio. */
const HARMLESS_BYTES = 5e7;

export function isHidden({ name }: ZipEntry): boolean {
  return /(^|\/)(\.|__MACOSX)/.test(name);
}

/** Reads an entry as a file. It is expanded into memory at the first read, and not before. */
export function lazyReader(entry: ZipEntry): InputFile['read'] {
  let expanded: Promise<Uint8Array> | undefined;
  return async (from, to) => {
    expanded ??= entry.bytes();
    return (await expanded).subarray(from, to);
  };
}

export async function isZip(file: InputFile): Promise<boolean> {
  return String.fromCharCode(...(await file.read(0, SIGNATURE.length))) === SIGNATURE;
}

/** Lets zip.js read any part of a file, so that a large zip is never in memory whole. */
class InputFileReader extends Reader<InputFile> {
  readonly #file: InputFile;

  constructor(file: InputFile) {
    super(file);
    this.#file = file;
    this.size = file.size;
  }

  override readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    return this.#file.read(offset, offset + length);
  }
}

/** Why an entry could not be expanded, in the user's terms. */
function entryError(file: InputFile, entry: FileEntry, error: unknown): ProblemError {
  if (error instanceof ProblemError) return error;
  if (entry.encrypted) {
    const message = `${file.name} has a password. Unpack it, and import its files.`;
    return new ProblemError('encrypted-file', message);
  }
  if (error instanceof Error && error.message === ERR_UNSUPPORTED_COMPRESSION) {
    const message = `${file.name} is compressed in a way that Baliza cannot expand. Unpack it, and import its files.`;
    return new ProblemError('unrecognised-file', message);
  }
  return damagedFileError(file, `${entry.filename} inside it fails its checksum`);
}

async function* expand(entry: FileEntry): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  // An entry may fail before it has written anything, and the reader must not wait for ever.
  const expanding = entry.getData(writable);
  expanding.catch(() => reader.cancel().catch(() => {}));
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      yield* splitIntoPieces(read.value);
    }
    await expanding;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function storedBytes(file: InputFile, entry: FileEntry): Promise<InputFile | null> {
  if (entry.compressionMethod !== NO_COMPRESSION) return null;
  // This reads only the entry's header, which says where its data starts.
  await entry.getData(new WritableStream(), { checkOverlappingEntryOnly: true });
  const start = entry.localDirectory!.dataOffset;
  return sliceFile(file, start, start + entry.compressedSize);
}

function zipEntryOf(file: InputFile, entry: FileEntry): ZipEntry {
  const explain = (error: unknown): never => {
    throw entryError(file, entry, error);
  };
  return {
    name: entry.filename,
    size: entry.uncompressedSize,
    async *pieces() {
      try {
        yield* expand(entry);
      } catch (error) {
        explain(error);
      }
    },
    bytes: () => entry.arrayBuffer().then((buffer) => new Uint8Array(buffer), explain),
    inPlace: () => storedBytes(file, entry).catch(explain),
  };
}

async function listEntries(file: InputFile): Promise<Entry[]> {
  const zip = new ZipReader(new InputFileReader(file), READER_OPTIONS);
  const entries: Entry[] = [];
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      entries.push(entry);
      if (entries.length > MAX_ENTRIES) {
        const message = `${file.name} holds over ${formatInteger(MAX_ENTRIES)} files. Unpack it, and import its files in parts.`;
        throw new ProblemError('too-large', message);
      }
    }
  } catch (error) {
    // The list of a zip's files is at its end.
    throw error instanceof ProblemError ? error : damagedFileError(file, 'it is cut short');
  }
  return entries;
}

function refuseZipBomb(file: InputFile, entries: Entry[]): void {
  const expandedBytes = sum(entries.map((entry) => entry.uncompressedSize));
  const packedBytes = Math.min(file.size, sum(entries.map((entry) => entry.compressedSize)));
  if (expandedBytes <= HARMLESS_BYTES || expandedBytes <= MAX_EXPANSION_RATIO * packedBytes) return;
  const message = `${file.name} expands to ${Math.round(expandedBytes / 1e6)} MB, which is absurd for its size. Check where it came from.`;
  throw new ProblemError('too-large', message);
}

/** The files in a zip, without its folders. None is expanded until it is asked for. */
export async function readZip(file: InputFile): Promise<ZipEntry[]> {
  const entries = await listEntries(file);
  refuseZipBomb(file, entries);
  // One damaged bit can mark a file as a folder, but a folder has no content.
  const files = entries.filter((entry) => !entry.directory || entry.uncompressedSize > 0);
  return (files as FileEntry[]).map((entry) => zipEntryOf(file, entry));
}
