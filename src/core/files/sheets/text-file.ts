// Opens a text file as JSON, a table or a serial log, whichever its first lines show it to be.
import type { LinePattern } from '../../field/protocols/text/pattern';
import { splitTimestamp } from '../../field/protocols/text/text-lines';
import { type InputFile, ProblemError } from '../file';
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
import { MAX_COLUMNS, withoutHeader } from './find-header';
import { openJsonDocument } from './json/json-document';
import { openRecordLines, saysMoreThanLog } from './json/record-lines';
import type { Layout } from './layout';
import { openLog, unknownLog } from './serial-log';
import { type Sheet, cutIntoSheets, passedOverRow } from './sheet';
import { splitIntoTables } from './split-tables';
import { type TextSource, textSourceOf } from './text-source';

/** A code fence, or the rule below the header of a Markdown table. */
const DECORATION = /^(```|(?=.*--)[-|:= ]+$)/;
/** Signs of an HM-10's records or of a binary file, neither of which needs line ends. */
const NEEDS_NO_LINE_ENDS = /OK\+DISC|\0/;
/** The Arduino serial monitor starts each line like this. */
const MONITOR_TIMESTAMP = /^[\d:.]+ -> /;
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x1a]/g;
const MIN_RAGGED_WIDTH = 3;
const MIN_SEPARATED_SHARE = 0.9;
const TWO_WORDS_AND_A_NUMBER = /\p{L}{2,}\W+\p{L}{2,}.*\d|\d.*\p{L}{2,}\W+\p{L}{2,}/u;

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
async function detectLog(
  file: InputFile,
  source: TextSource,
  remembered: LinePattern[],
  table: DelimitedLayout,
): Promise<Sheet[] | null> {
  const stampedLines = source.sampleLines.filter((line) => MONITOR_TIMESTAMP.test(line));
  const isFromMonitor = stampedLines.length > source.sampleLines.length / 2;
  const isJsonLines = /^\s*\{"/.test(source.sample);
  if (table.headerScore >= 1 && !isFromMonitor && !isJsonLines) return null;
  if (saysMoreThanLog(file, source)) return openRecordLines(source);
  const log = openLog(source, { remembered }, isFromMonitor);
  if (log) return splitLog(log, source);
  return isJsonLines ? openRecordLines(source) : null;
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

function markDecoration(row: SheetRow): SheetRow {
  const isDecoration = row.cells.length === 1 && DECORATION.test(row.cells[0]!);
  return isDecoration ? passedOverRow(row.line, 'it only rules off the table') : row;
}

function tableSheet(source: TextSource, table: DelimitedLayout): Sheet {
  const { header, headerLine, units, width, delimiter } = table;
  const columnCount = header?.length ?? width;
  const delimiterName = DELIMITER_NAMES[delimiter] ?? `“${delimiter}”`;
  return {
    format: `Table in ${source.encoding}${columnCount > 1 ? `, with ${delimiterName}` : ''}`,
    isCapture: false,
    header,
    units,
    layout: { separator: delimiter, headerLine },
    async *rows() {
      for await (const rows of readRows(source.name, source.pieces(), delimiter)) {
        yield withoutHeader(rows, table).map(markDecoration);
      }
    },
  };
}

/** A phone's log has rows of several kinds and widths, but the separator is in nearly all of them. */
function isRaggedTable(
  { sampleLines }: TextSource,
  { delimiter, width }: DelimitedLayout,
): boolean {
  if (delimiter === WHITESPACE_SEPARATOR || width < MIN_RAGGED_WIDTH) return false;
  const lines = sampleLines.filter((line) => line.trim() !== '');
  const separatedLines = lines.filter((line) => line.includes(delimiter));
  return separatedLines.length >= MIN_SEPARATED_SHARE * lines.length;
}

/** Whether the rows are too irregular, too wide or too much like sentences to be a table. */
function lacksColumns(source: TextSource, table: DelimitedLayout): boolean {
  if (table.width > MAX_COLUMNS) return true;
  if (table.regularShare < MIN_REGULAR_SHARE) return !isRaggedTable(source, table);
  if (table.delimiter !== WHITESPACE_SEPARATOR || table.header) return false;
  const firstDataLine = source.sampleLines[table.firstLine - 1] ?? '';
  return TWO_WORDS_AND_A_NUMBER.test(firstDataLine.slice(0, 300));
}

function splitTable(source: TextSource, sheet: Sheet, table: DelimitedLayout): Sheet[] {
  if (!source.isSampleWholeFile) return [sheet];
  return splitIntoTables(sheet, previewRows(source.sample, table.delimiter), table.headerScore);
}

async function cutText(
  file: InputFile,
  source: TextSource,
  remembered: LinePattern[],
  layout: Layout,
): Promise<Sheet[]> {
  if (layout.pattern) {
    const log = openLog(source, { remembered, chosen: layout.pattern }, true);
    return log ? splitLog(log, source) : [unknownLog(source)];
  }
  const table = detectDelimiter(source.sampleLines, layout);
  const sheet = tableSheet(source, table);
  if (layout.headerLine !== undefined) return [sheet];
  if (layout.separator !== undefined) return splitTable(source, sheet, table);

  const log = await detectLog(file, source, remembered, table);
  if (log) return log;
  if (table.headerScore === 0 && isBinary(source)) {
    const message = `${file.name} is neither a campaign file, a table, a log nor a capture in a format that Baliza knows. Save it as CSV.`;
    throw new ProblemError('unrecognised-file', message);
  }
  const parts = splitTable(source, sheet, table);
  const isUnrecognised = parts[0] === sheet && table.headerScore === 0;
  return isUnrecognised && lacksColumns(source, table) ? [unknownLog(source)] : parts;
}

/** `remembered` are the patterns that the user has taught before, the latest first. */
export async function openText(file: InputFile, remembered: LinePattern[]): Promise<Sheet[]> {
  const source = await textSourceOf(file);
  if (source.sample.trim() === '') {
    throw new ProblemError('empty-file', `${file.name} is empty. Save or copy it again.`);
  }
  const json = await openJsonDocument(file, source);
  if (json?.ok) return json.value;
  if (hasEndlessFirstLine(file, source)) {
    throw json
      ? new ProblemError(json.problem.kind, json.problem.message)
      : endlessLine(file.name, 1);
  }
  const cut = (layout: Layout): Promise<Sheet[]> => cutText(file, source, remembered, layout);
  const sheets = await cutIntoSheets({ cut }, source.sampleLines);
  if (!json) return sheets;
  // The lines of broken JSON may still give its levels, though not what stood beside them.
  return sheets.map((sheet) =>
    sheet.isCapture ? { ...sheet, notes: [json.problem] } : { ...sheet, problem: json.problem },
  );
}
