// A board's bytes as people read them.
import { range } from 'd3-array';
import { toHex } from '../decoding/bytes';
import { tidyLine } from '../decoding/line-decoder';
import { splitTimestamp } from '../protocols/text/text-lines';

/** The last rows of a dump, with the hex on the left and the text on the right. */
export function hexDump(bytes: Uint8Array, rows: number, rowBytes: number): string {
  const shown = [...bytes.subarray(-rows * rowBytes)];
  return range(Math.ceil(shown.length / rowBytes))
    .map((row) => {
      const own = shown.slice(row * rowBytes, (row + 1) * rowBytes);
      const digits = own.map((byte) => toHex(byte)).join(' ');
      const text = own.map((byte) =>
        byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·',
      );
      return `${digits.padEnd(3 * rowBytes + 1)}${text.join('')}`;
    })
    .join('\n');
}

/** The lines that hold a number. The first and the last may be cut, so they are left out. */
export function sampleLines(bytes: Uint8Array): string[] {
  return new TextDecoder()
    .decode(bytes)
    .split(/[\r\n]+/)
    .slice(1, -1)
    .map((line) => splitTimestamp(tidyLine(line)).rest)
    .filter((line) => /\d/.test(line) && !line.includes('\ufffd'));
}
