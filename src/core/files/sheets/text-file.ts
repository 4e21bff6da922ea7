// Opens a text file as JSON, a table or a serial log, whichever its first lines show it to be.
import { splitTimestamp } from '../../field/protocols/text/text-lines';
import type { InputFile } from '../file';
import { lengthsInName } from '../tables/lengths';
import {
  type SheetRow,
  MAX_ROW_CHARACTERS,
  WHITESPACE_SEPARATOR,
  endlessLine,
  previewRows,
  readRows,
} from '../text/csv';
import {
  type DelimitedLayout,
  DELIMITER_NAMES,
  MIN_REGULAR_SHARE,
  detectDelimiter,
} from './detect-delimiter';
import { MAX_COLUMNS } from './find-header';
import { openJson, openRecords } from './records';
import { type Patterns, openLog, unknownLog } from './serial-log';
import { type Sheet, unreadableSheet } from './sheet';
import { splitIntoTables } from './split-tables';
import { type TextSource, joinPieces, textSourceOf } from './text-source';

const MAX_JSON_BYTES = 3e7;
/** An array, or an object that has several lines or holds an array. Other JSON is read as a log. */
const JSON_DOCUMENT_START = /^\s*(\[\s*[-{]|\{\s*\n|\{.*\[)/;
/** A code fence, or the rule below the header of a Markdown table. */
const DECORATION = /^(```|(?=.*--)[-|:= ]+$)/;
/** Signs of an HM-10's records or of a binary file, neither of which needs line ends. */
const NEEDS_NO_LINE_ENDS = /OK\+DISC|\0/;
/** The Arduino serial monitor starts each line like this. */
const MONITOR_TIMESTAMP = /^[\d:.]+ -> /;
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x1a]/g;
const TWO_WORDS_AND_A_NUMBER = /\p{L}{2,}\W+\p{L}{2,}.*\d|\d.*\p{L}{2,}\W+\p{L}{2,}/u;

async function openJsonDocument(file: InputFile, source: TextSource): Promise<Sheet | null> {
  if (file.size > MAX_JSON_BYTES || !JSON_DOCUMENT_START.test(source.sample.slice(0, 1000))) {
    return null;
  }
  return openJson(await joinPieces(source.pieces()));
}

function hasEndlessFirstLine(file: InputFile, { sample }: TextSource): boolean {
  return (
    !sample.includes('\n') && file.size > MAX_ROW_CHARACTERS && !NEEDS_NO_LINE_ENDS.test(sample)
  );
}

function isBinary({ sample }: TextSource): boolean {
  const controlCount = sample.match(CONTROL_CHARACTERS)?.length ?? 0;
  return controlCount > sample.length / 50;
}

/** Null if the file is no log, or is better read as a table. */
function detectLog(
  file: InputFile,
  source: TextSource,
  patterns: Patterns,
  layout: DelimitedLayout,
): Sheet | null {
  const stampedLines = source.sampleLines.filter((line) => MONITOR_TIMESTAMP.test(line));
  const isFromMonitor = stampedLines.length > source.sampleLines.length / 2;
  if (layout.headerScore >= 1 && !isFromMonitor) return null;
  const nameHasDistance = [file.name, file.folder].some(
    (name) => lengthsInName(name).distancesM.length > 0,
  );
  return openRecords(source, nameHasDistance) ?? openLog(source, patterns, isFromMonitor);
}

function splitLog(log: Sheet, source: TextSource): Sheet[] {
  if (!source.isSampleWholeFile) return [log];
  const rows = source.sampleLines.map((text, index) => ({
    line: index + 1,
    cells: [splitTimestamp(text).rest],
  }));
  // A log's header is not in doubt, so it is never taken for a transposed table.
  return splitIntoTables(log, rows, Infinity);
}

function isDecoration({ cells }: SheetRow): boolean {
  return cells.length === 1 && DECORATION.test(cells[0]!);
}

function tableSheet(source: TextSource, layout: DelimitedLayout): Sheet {
  const { header, units, width, delimiter, firstLine } = layout;
  const columnCount = header?.length ?? width;
  const delimiterNote = columnCount > 1 ? `, with ${DELIMITER_NAMES[delimiter]}` : '';
  return {
    format: `Table in ${source.encoding}${delimiterNote}`,
    isCapture: false,
    header,
    units,
    async *rows() {
      for await (const rows of readRows(source.name, source.pieces(), delimiter)) {
        yield rows.filter((row) => row.line >= firstLine && !isDecoration(row));
      }
    },
  };
}

/** Whether the rows are too irregular, too wide or too much like sentences to be a table. */
function lacksColumns(source: TextSource, layout: DelimitedLayout): boolean {
  if (layout.regularShare < MIN_REGULAR_SHARE || layout.width > MAX_COLUMNS) return true;
  if (layout.delimiter !== WHITESPACE_SEPARATOR || layout.header) return false;
  const firstDataLine = source.sampleLines[layout.firstLine - 1] ?? '';
  return TWO_WORDS_AND_A_NUMBER.test(firstDataLine.slice(0, 300));
}

function openTables(source: TextSource, layout: DelimitedLayout): Sheet[] {
  const table = tableSheet(source, layout);
  const parts = source.isSampleWholeFile
    ? splitIntoTables(table, previewRows(source.sample, layout.delimiter), layout.headerScore)
    : [table];
  const isUnrecognised = parts[0] === table && layout.headerScore === 0;
  return isUnrecognised && lacksColumns(source, layout) ? [unknownLog(source)] : parts;
}

export async function openText(file: InputFile, patterns: Patterns): Promise<Sheet[]> {
  const source = await textSourceOf(file);
  if (source.sample.trim() === '') {
    return [unreadableSheet('Text', 'empty-file', `${file.name} is empty. Save or copy it again.`)];
  }
  const json = patterns.chosen ? null : await openJsonDocument(file, source);
  if (json) return [json];
  if (hasEndlessFirstLine(file, source)) throw endlessLine(file.name, 1);
  if (patterns.chosen) {
    const taughtLog = openLog(source, patterns, true);
    return taughtLog ? splitLog(taughtLog, source) : [unknownLog(source)];
  }

  const layout = detectDelimiter(source.sampleLines);
  const log = detectLog(file, source, patterns, layout);
  if (log) return splitLog(log, source);
  if (layout.headerScore === 0 && isBinary(source)) {
    const message = `${file.name} is neither a campaign file, a table, a log nor a capture in a format that Baliza knows. Save it as CSV.`;
    return [unreadableSheet('Binary', 'unrecognised-file', message)];
  }
  return openTables(source, layout);
}
