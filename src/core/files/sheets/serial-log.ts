// A saved serial monitor, read as a live board's lines are.
import { type LineReader, MAX_LINE_BYTES, tidyLine } from '../../field/decoding/line-decoder';
import { NRF_LINES, NRF_SNIFFER } from '../../field/protocols/nrf-sniffer';
import { UNENDED_RECORD } from '../../field/protocols/text/known-formats';
import type { LinePattern } from '../../field/protocols/text/pattern';
import {
  TextLines,
  patternLineReader,
  splitTimestamp,
} from '../../field/protocols/text/text-lines';
import { type SheetRow, MAX_ROW_CHARACTERS, endlessLine } from '../text/csv';
import {
  type Sheet,
  CAPTURE_HEADER,
  MAX_SHOWN_CHARACTERS,
  packetRow,
  rowsFromMemory,
  skippedRow,
} from './sheet';
import type { TextSource } from './text-source';

export interface Patterns {
  /** Tried after the built-in formats. */
  remembered: LinePattern[];
  /** Taught for this file, in place of every other format. */
  chosen?: LinePattern;
}

interface LogFormat {
  createReader(): LineReader;
  /** The reader has to find readings in more than this share of the sample's lines. */
  minReadShare: number;
}

const MAX_SAMPLE_LINES = 2000;
/** A format is accepted once it has come three times, so a short file is read that often. */
const LEARNING_PASSES = 3;
const RECORD_END = new RegExp(
  `(?<=${UNENDED_RECORD.start.replace('+', '\\+')}.{${UNENDED_RECORD.length - UNENDED_RECORD.start.length}})`,
);

/** A line is one record, unless its board prints records with no line end between them. */
function splitRecords(line: string): string[] {
  return line.includes(UNENDED_RECORD.start) ? line.split(RECORD_END) : [line];
}

function rowsOfRecord(reader: LineReader, record: string, line: number): SheetRow[] {
  const text = tidyLine(record);
  if (text === '') return [];
  const readings = text.length > MAX_LINE_BYTES ? null : reader.read(text);
  if (!Array.isArray(readings)) return [skippedRow(line, 'it holds no reading')];
  return readings.map((reading) => packetRow(line, splitTimestamp(text).stamp, reading));
}

async function* readLog(source: TextSource, reader: LineReader): AsyncGenerator<SheetRow[]> {
  const rowsOfRecords = (records: string[], line: number): SheetRow[] =>
    records.flatMap((record) => rowsOfRecord(reader, record, line));
  let pending = '';
  let line = 1;
  for await (const piece of source.pieces()) {
    const lines = (pending + piece).split('\n');
    const lastLineRecords = splitRecords(lines.pop()!);
    pending = lastLineRecords.pop()!;
    const rows = lines.flatMap((text, index) => rowsOfRecords(splitRecords(text), line + index));
    line += lines.length;
    if (pending.length > MAX_ROW_CHARACTERS) throw endlessLine(source.name, line);
    yield [...rows, ...rowsOfRecords(lastLineRecords, line)];
  }
  yield rowsOfRecord(reader, pending, line).map((row) => ({ ...row, lacksLineEnd: true }));
}

/** A reader of the built-in formats that has already learned which of them the sample is in. */
function trainedReader(sample: string[]): LineReader {
  const reader = new TextLines();
  for (let pass = 0; pass < LEARNING_PASSES && !reader.variant; pass++) {
    for (const record of sample) reader.read(record);
  }
  reader.stopLearning();
  return reader;
}

function formatsToTry({ chosen, remembered }: Patterns, sample: string[]): LogFormat[] {
  if (chosen) return [{ createReader: () => patternLineReader(chosen), minReadShare: 0 }];
  // A pattern that was taught for another file has to fit this one well.
  const rememberedFormats = remembered.map((pattern) => ({
    createReader: () => patternLineReader(pattern),
    minReadShare: 0.5,
  }));
  return [
    { createReader: () => ({ ...NRF_LINES, variant: NRF_SNIFFER.name }), minReadShare: 0 },
    { createReader: () => trainedReader(sample), minReadShare: 0 },
    ...rememberedFormats,
  ];
}

/** Those of a sheet's lines that a pattern can be taught from, as a pattern sees them. */
export function linesToTeach(lines: string[]): string[] {
  return lines
    .filter((line) => /\d/.test(line) && line.length < MAX_SHOWN_CHARACTERS)
    .map((line) => splitTimestamp(tidyLine(line)).rest);
}

/**
 * Null if no format fits. Unless `acceptsColumns` is set, plain columns are left to the reader of
 * tables, which knows more about them, such as that one may be a distance.
 */
export function openLog(
  source: TextSource,
  patterns: Patterns,
  acceptsColumns: boolean,
): Sheet | null {
  const records = source.sampleLines.slice(0, MAX_SAMPLE_LINES).flatMap(splitRecords);
  const sample = records
    .map(tidyLine)
    .filter((text) => text !== '' && text.length <= MAX_LINE_BYTES);
  for (const { createReader, minReadShare } of formatsToTry(patterns, sample)) {
    const reader = createReader();
    const readRecords = sample.filter((record) =>
      rowsOfRecord(reader, record, 0).some(({ skipReason }) => !skipReason),
    );
    if (readRecords.length <= minReadShare * sample.length) continue;
    if (reader.variant?.includes('columns') && !acceptsColumns) continue;
    return {
      format: `Serial log (${reader.variant})`,
      isCapture: true,
      header: CAPTURE_HEADER,
      rows: () => readLog(source, createReader()),
    };
  }
  return null;
}

export function unknownLog(source: TextSource): Sheet {
  const message = `${source.name} lacks the columns of a table, and its lines hold no level that Baliza recognises. Give it a header such as “distance, rssi”, or point out the level in the preview.`;
  return {
    format: 'Text',
    isCapture: false,
    header: null,
    problem: { kind: 'unrecognised-file', message },
    rows: rowsFromMemory([]),
  };
}
