// A board's bytes as people read them.
import { range } from '../collections';
import { hex } from '../protocols/bytes';
import { tidyLine } from '../protocols/line-decoder';
import { splitStamp } from '../protocols/text/text-lines';

const ROW_BYTES = 16;

/** The last rows of a dump, with the hex on the left and the text on the right. */
export function hexDump(bytes: Uint8Array, rows: number): string {
  const shown = [...bytes.subarray(-rows * ROW_BYTES)];
  return range(Math.ceil(shown.length / ROW_BYTES))
    .map((row) => {
      const own = shown.slice(row * ROW_BYTES, (row + 1) * ROW_BYTES);
      const digits = own.map((byte) => hex(byte)).join(' ');
      const text = own.map((byte) =>
        byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·',
      );
      return `${digits.padEnd(3 * ROW_BYTES + 1)}${text.join('')}`;
    })
    .join('\n');
}

/** The lines that hold a number. The first and the last may be cut, so they are left out. */
export function sampleLines(bytes: Uint8Array): string[] {
  return new TextDecoder()
    .decode(bytes)
    .split(/[\r\n]+/)
    .slice(1, -1)
    .map((line) => splitStamp(tidyLine(line)).rest)
    .filter((line) => /\d/.test(line) && !line.includes('\ufffd'));
}
