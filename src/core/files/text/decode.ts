/** The characters of the bytes 80 to 9F, which Node's decoder reads as control codes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

/**
 * From a file's first bytes. A serial log may start with noise, which does not make the UTF-8 after
 * it another encoding.
 */
export function detectEncoding(start: Uint8Array): Encoding {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'UTF-16BE';
  const text = new TextDecoder().decode(start, { stream: true });
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\ufffd/g) > count(/[\xa0-\ufffc]/g) ? 'Windows-1252' : 'UTF-8';
}

function decoderOf(encoding: Encoding): (bytes?: Uint8Array) => string {
  const decoder = new TextDecoder(encoding);
  return (bytes) => {
    const text = decoder.decode(bytes, { stream: bytes !== undefined });
    if (encoding !== 'Windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]!);
  };
}

/** Decodes bytes as they come, and turns every kind of line ending into a line feed. */
export async function* decodeText(
  pieces: AsyncIterable<Uint8Array>,
  encoding: Encoding,
): AsyncGenerator<string> {
  let decode = decoderOf(encoding);
  const mended = (text: string): string =>
    text.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : text;
  let [held, isPlain] = ['', encoding === 'UTF-8'];
  for await (const piece of pieces) {
    let decoded = decode(piece);
    // A file's first accent, which tells its encoding, may come long after its start.
    const mayHaveAccent = decoded.length !== piece.length || decoded.includes('\ufffd');
    if (isPlain && mayHaveAccent && /[^\0-\x7f]/.test(decoded)) {
      isPlain = false;
      const isSplit = decoded.length > 0 && piece[0]! >= 0x80 && !decoded.startsWith('\ufffd');
      if (!isSplit && detectEncoding(piece) === 'Windows-1252') {
        decoded = (decode = decoderOf('Windows-1252'))(piece);
      }
    }
    const text = held + decoded;
    // The line feed that goes with a last carriage return may be in the next piece.
    held = /\r{0,2}$/.exec(text.slice(-2))![0];
    yield mended(text.slice(0, text.length - held.length));
  }
  yield mended(held + decode());
}
