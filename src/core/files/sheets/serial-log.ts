// A saved serial monitor, read as a live board's lines are.
import { type LineReader, MAX_LINE_BYTES, tidyLine } from '../../field/decoding/line-decoder';
import { NRF_LINES, NRF_SNIFFER } from '../../field/protocols/nrf-sniffer';
import type { LinePattern } from '../../field/protocols/text/pattern';
import { UNENDED_RECORD } from '../../field/protocols/text/known-formats';
import {
  TextLines,
  patternLineReader,
  splitTimestamp,
} from '../../field/protocols/text/text-lines';
import { quoted } from '../tables/row-parser';
import { type SheetRow, MAX_ROW_CHARACTERS, endlessLine } from '../text/csv';
import { type Sheet, CAPTURE_HEADER, packetRow, unreadableSheet } from './sheet';

const TAUGHT_LINES = 2000;
const SHOWN_LINES = 200;
/** A table's reader knows more about columns, such as that one may be a distance. */
const COLUMNS = /columns/;
const RECORD_END = new RegExp(
  `(?<=${UNENDED_RECORD.start.replace('+', '\\+')}.{${UNENDED_RECORD.length - UNENDED_RECORD.start.length}})`,
);

function recordsIn(line: string): string[] {
  return line.includes(UNENDED_RECORD.start) ? line.split(RECORD_END) : [line];
}

function rowsOf(reader: LineReader, given: string, line: number): SheetRow[] {
  const text = tidyLine(given);
  const read = text === '' ? [] : text.length > MAX_LINE_BYTES ? null : reader.read(text);
  if (!Array.isArray(read))
    return [{ line, cells: [], skipReason: `${quoted(text)} holds no reading` }];
  return read.map((reading) => packetRow(line, splitTimestamp(text).stamp, reading));
}

async function* readLog(
  name: string,
  texts: AsyncIterable<string>,
  reader: LineReader,
): AsyncGenerator<SheetRow[]> {
  let [held, line] = ['', 1];
  for await (const text of texts) {
    const lines = (held + text).split('\n');
    const last = recordsIn(lines.pop()!);
    held = last.pop()!;
    const rows = lines.flatMap((each, at) =>
      recordsIn(each).flatMap((record) => rowsOf(reader, record, line + at)),
    );
    line += lines.length;
    if (held.length > MAX_ROW_CHARACTERS) throw endlessLine(name, line);
    yield [...rows, ...last.flatMap((record) => rowsOf(reader, record, line))];
  }
  yield rowsOf(reader, held, line).map((row) => ({ ...row, lacksLineEnd: true }));
}

export interface Patterns {
  /** Tried after the built-in shapes. */
  remembered: LinePattern[];
  /** Taught for this file, in place of every other shape. */
  chosen: LinePattern | undefined;
}

/** Null if no shape fits. */
export function openLog(
  name: string,
  lines: string[],
  textsOf: () => AsyncIterable<string>,
  patterns: Patterns,
  takesColumns: boolean,
): Sheet | null {
  const start = lines
    .slice(0, TAUGHT_LINES)
    .flatMap(recordsIn)
    .map(tidyLine)
    .filter((line) => line !== '' && line.length <= MAX_LINE_BYTES);
  const builtIn = (): LineReader => {
    const reader = new TextLines();
    // A shape is believed once it has come three times, which in a short file it may not.
    for (let pass = 0; pass < 3 && !reader.variant; pass++)
      for (const line of start) reader.read(line);
    reader.stopLearning();
    return reader;
  };
  const makers = patterns.chosen
    ? [() => patternLineReader(patterns.chosen!)]
    : [
        () => ({ ...NRF_LINES, variant: NRF_SNIFFER.name }),
        builtIn,
        ...patterns.remembered.map((pattern) => () => patternLineReader(pattern)),
      ];
  for (const [index, make] of makers.entries()) {
    const reader = make();
    const read = start.filter((line) =>
      rowsOf(reader, line, 0).some(({ skipReason }) => !skipReason),
    );
    // A pattern that was taught for another file has to fit this one well.
    if (read.length <= (index > 1 ? start.length / 2 : 0)) continue;
    if (COLUMNS.test(reader.variant ?? '') && !takesColumns) continue;
    return {
      format: `Serial log (${reader.variant})`,
      isCapture: true,
      header: CAPTURE_HEADER,
      lines: sampleOf(lines),
      rows: () => readLog(name, textsOf(), make()),
    };
  }
  return null;
}

function sampleOf(lines: string[]): string[] {
  return lines
    .filter((line) => /\d/.test(line) && line.length < 400)
    .slice(0, SHOWN_LINES)
    .map((line) => splitTimestamp(tidyLine(line)).rest);
}

export function unknownLog(name: string, lines: string[]): Sheet {
  const message = `${name} lacks the columns of a table, and its lines hold no level that Baliza recognises. Give it a header such as “distance, rssi”, or point out the level in the preview.`;
  return { ...unreadableSheet('Text', 'unrecognised-file', message), lines: sampleOf(lines) };
}
