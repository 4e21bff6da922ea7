// Writes a zip piece by piece, with fflate.
import { Zip, ZipDeflate, ZipPassThrough, strToU8 } from 'fflate';
import type { OutputFile } from '../file';

/** A file of text is compressed. A file of bytes is stored as it is, since it is a zip already. */
export type ZipInput = OutputFile | { name: string; pieces: AsyncIterable<Uint8Array> };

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
    for await (const piece of isText ? file.text() : file.pieces) {
      entry.push(typeof piece === 'string' ? strToU8(piece) : piece);
      yield* written.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* written;
}
