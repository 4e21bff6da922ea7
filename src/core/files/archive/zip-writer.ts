// Writes a zip piece by piece, with fflate.
import { Zip, ZipDeflate, ZipPassThrough, strToU8 } from 'fflate';
import { type OutputFile, MAX_FILE_BYTES, ProblemError } from '../file';

/** A file of text is compressed. A file of bytes is stored as it is, since it is a zip already. */
export type ZipInput = OutputFile | { name: string; pieces: AsyncIterable<Uint8Array> };

/** Each push to the compressor has a fixed cost, so short texts are gathered first. */
const MIN_PUSH_CHARACTERS = 1 << 16;

async function* encoded(text: ReturnType<OutputFile['text']>): AsyncGenerator<Uint8Array> {
  let gathered = '';
  for await (const piece of text) {
    gathered += piece;
    if (gathered.length < MIN_PUSH_CHARACTERS) continue;
    yield strToU8(gathered);
    gathered = '';
  }
  yield strToU8(gathered);
}

/** A zip's sizes have 32 bits, so a larger file could not be read back. */
function tooLarge(name: string): ProblemError {
  const message = `${name} would be over ${MAX_FILE_BYTES / 1e9} GB, which could not be imported again. Export the plain tables instead.`;
  return new ProblemError('too-large', message);
}

export async function* writeZip(
  files: Iterable<ZipInput> | AsyncIterable<ZipInput>,
): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    written.push(piece);
  });
  for await (const file of files) {
    const isText = 'text' in file;
    const entry = isText ? new ZipDeflate(file.name, { level: 1 }) : new ZipPassThrough(file.name);
    zip.add(entry);
    let entryBytes = 0;
    for await (const piece of isText ? encoded(file.text()) : file.pieces) {
      entryBytes += piece.length;
      if (entryBytes > MAX_FILE_BYTES) throw tooLarge(file.name);
      entry.push(piece);
      yield* written.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* written;
}
