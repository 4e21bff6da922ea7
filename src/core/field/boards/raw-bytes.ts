// Formats a board's raw bytes for display.
import { range } from 'd3-array';
import { toHex } from '../decoding/bytes';
import { tidyLine } from '../decoding/line-decoder';
import { splitTimestamp } from '../protocols/text/text-lines';

function printableCharacter(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
}

/** The last rows of a dump, with the hex on the left and the text on the right. */
export function hexDump(bytes: Uint8Array, rowCount: number, bytesPerRow: number): string {
  const shownBytes = [...bytes.subarray(-rowCount * bytesPerRow)];
  return range(0, shownBytes.length, bytesPerRow)
    .map((start) => {
      const row = shownBytes.slice(start, start + bytesPerRow);
      const hex = row.map((byte) => toHex(byte)).join(' ');
      const text = row.map(printableCharacter).join('');
      return `${hex.padEnd(3 * bytesPerRow + 1)}${text}`;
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
