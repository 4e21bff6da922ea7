import { type InputFile, piecesOf } from '../file';

async function isUtf8(file: InputFile): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for await (const piece of piecesOf(file)) {
    try {
      decoder.decode(piece, { stream: true });
    } catch {
      return false;
    }
  }
  return true;
}

export async function detectEncoding(file: InputFile): Promise<string> {
  const [a, b, c, d] = await file.read(0, 4);
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return (await isUtf8(file)) ? 'utf-8' : 'windows-1252';
}

/** Decodes bytes as they come, and turns every kind of line ending into a line feed. */
export async function* decodeText(
  pieces: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  const mended = (text: string): string => text.replace(/\r{1,2}\n|\r/g, '\n');
  let held = '';
  for await (const piece of pieces) {
    const text = held + decoder.decode(piece, { stream: true });
    // The line feed that goes with a last carriage return may be in the next piece.
    held = /\r{0,2}$/.exec(text.slice(-2))![0];
    yield mended(text.slice(0, text.length - held.length));
  }
  yield mended(held + decoder.decode());
}
