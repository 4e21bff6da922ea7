// Turns a file's bytes into text, with chardet to find the encoding.
import chardet from 'chardet';

/**
 * The encodings that Baliza reads. A table has too few words to tell one 8-bit code page from
 * another, so all of them are read as the one that Excel uses in western Europe and the Americas.
 */
export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

const LINE_FEED = 0x0a;
const REPLACEMENT_CHARACTER = '\ufffd';

/** Only this line is judged, because a serial log often starts with a board's boot noise. */
function lastAccentedLine(bytes: Uint8Array): Uint8Array {
  const accentIndex = bytes.findLastIndex((byte) => byte > 0x7f);
  const lineStart = bytes.lastIndexOf(LINE_FEED, Math.max(0, accentIndex)) + 1;
  return bytes.subarray(lineStart, accentIndex + 2);
}

export function detectEncoding(start: Uint8Array): Encoding {
  // chardet knows UTF-16 only by its byte-order mark, which some programs leave out.
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'UTF-16BE';
  const candidates = chardet.analyse(lastAccentedLine(start));
  return candidates.some(({ name }) => name === 'UTF-8') ? 'UTF-8' : 'Windows-1252';
}

async function* decodePieces(
  pieces: AsyncIterable<Uint8Array>,
  encoding: Encoding,
): AsyncGenerator<string> {
  let decoder = new TextDecoder(encoding);
  // ASCII passes for UTF-8, and the first accent may come long after the start of the file.
  let isAsciiSoFar = encoding === 'UTF-8';
  for await (const piece of pieces) {
    let text = decoder.decode(piece, { stream: true });
    if (isAsciiSoFar && text.includes(REPLACEMENT_CHARACTER)) {
      decoder = new TextDecoder(detectEncoding(piece));
      text = decoder.decode(piece, { stream: true });
    }
    isAsciiSoFar &&= text.length === piece.length && decoder.encoding === 'utf-8';
    yield text;
  }
  yield decoder.decode();
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : text;
}

/** Decodes bytes as they come, and turns every kind of line ending into a line feed. */
export async function* decodeText(
  pieces: AsyncIterable<Uint8Array>,
  encoding: Encoding,
): AsyncGenerator<string> {
  // The line feed that goes with a last carriage return may be in the next piece.
  let heldReturns = '';
  for await (const piece of decodePieces(pieces, encoding)) {
    const text = heldReturns + piece;
    heldReturns = /\r+$/.exec(text.slice(-2))?.[0] ?? '';
    yield withLineFeeds(text.slice(0, text.length - heldReturns.length));
  }
  yield withLineFeeds(heldReturns);
}
