// Opens a text file as a table or as a serial log, whichever its first lines show it to be.
import { least } from 'd3-array';
import { splitTimestamp } from '../../field/protocols/text/text-lines';
import { type InputFile, readInPieces, sliceFile } from '../file';
import { lengthsInName } from '../tables/lengths';
import {
  type SheetRow,
  WHITESPACE_SEPARATOR,
  MAX_ROW_CHARACTERS,
  endlessLine,
  previewRows,
  readRows,
} from '../text/csv';
import { decodeText, detectEncoding } from '../text/decode';
import { type HeaderLocation, MAX_COLUMNS, findHeader } from './find-header';
import { openJson, openRecords } from './records';
import { type Patterns, openLog, unknownLog } from './serial-log';
import { type Sheet, unreadableSheet } from './sheet';
import { splitIntoTables } from './split-tables';

const DELIMITERS = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  [WHITESPACE_SEPARATOR]: 'spaces',
};
const START_BYTES = 1 << 18;
const MAX_JSON_BYTES = 3e7;
const START_LINES = 200;
/** A code fence, or the rule below the header of a Markdown table. */
const DECORATION = /^(```|(?=.*--)[-|:= ]+$)/;

async function* below(
  batches: AsyncIterable<SheetRow[]>,
  { firstLine }: HeaderLocation,
): AsyncGenerator<SheetRow[]> {
  for await (const rows of batches) {
    yield rows.filter(
      ({ line, cells }) => line >= firstLine && !(cells.length === 1 && DECORATION.test(cells[0]!)),
    );
  }
}

function isLoneColumn(lines: string[]): boolean {
  const rows = lines.slice(1, START_LINES).filter((line) => line.trim() !== '');
  // Decimals neither keep rising nor stay the same, as a second column may.
  const after = rows.map((line) => Number(line.split(',')[1]));
  const isSecondColumn =
    rows.length > 1 &&
    after.every((value, at) => value >= (after[at - 1] ?? 1)) &&
    !after.every((value) => /^(5|25|75)0*$/.test(String(value)));
  return (
    rows.length > 0 &&
    !isSecondColumn &&
    !(/\p{L}/u.test(lines[0]!) && lines[0]!.includes(',')) &&
    rows.every((line) => /^\s*[-−]\d+(,\d+)?\s*$/.test(line))
  );
}

/**
 * How well a separator suits a table with no header. A comma may be a decimal mark instead, and a
 * space may be part of a name or follow a comma.
 */
function plainness({ width, evenness }: HeaderLocation, delimiter: string, text: string): number {
  if (evenness < 0.5) return evenness;
  const isDoubtful = delimiter === WHITESPACE_SEPARATOR && /[^\d\s.,−-]|, /.test(text);
  const trust = width < 2 ? 1 : isDoubtful ? 2 : delimiter === ',' ? 3 : 4;
  return trust + evenness / 2;
}

/** Lines of JSON are left to be read as a log. */
async function wholeJson(
  { size }: InputFile,
  start: string,
  textsOf: () => AsyncIterable<string>,
): Promise<Sheet | null> {
  if (size > MAX_JSON_BYTES || !/^\s*(\[\s*[-{]|\{\s*\n|\{.*\[)/.test(start.slice(0, 1000)))
    return null;
  let text = '';
  for await (const piece of textsOf()) text += piece;
  return openJson(text);
}

export async function openText(file: InputFile, patterns: Patterns): Promise<Sheet[]> {
  const encoding = detectEncoding(await file.read(0, START_BYTES));
  const textsOf = (part = file): AsyncGenerator<string> => decodeText(readInPieces(part), encoding);
  let start = '';
  for await (const text of textsOf(sliceFile(file, 0, START_BYTES))) start += text;
  if (start.trim() === '')
    return [unreadableSheet('Text', 'empty-file', `${file.name} is empty. Save or copy it again.`)];
  const json = patterns.chosen ? null : await wholeJson(file, start, textsOf);
  if (json) return [json];
  const lines = start.split('\n');
  if (lines.length === 1 && file.size > MAX_ROW_CHARACTERS && !/OK\+DISC|\0/.test(start)) {
    throw endlessLine(file.name, 1);
  }
  if (lines.length > 1 && file.size > START_BYTES) lines.pop();
  const isWhole = file.size <= START_BYTES;
  const inSections = (log: Sheet): Sheet[] => {
    if (!isWhole) return [log];
    const rows = lines.map((text, at) => ({ line: at + 1, cells: [splitTimestamp(text).rest] }));
    return splitIntoTables(log, rows, Infinity);
  };
  if (patterns.chosen) {
    const log = openLog(file.name, lines, textsOf, patterns, true);
    return log ? inSections(log) : [unknownLog(file.name, lines)];
  }

  const head = lines.slice(0, START_LINES).join('\n');
  const tries = Object.keys(DELIMITERS)
    .filter((delimiter) => delimiter === ',' || head.includes(delimiter))
    // A lone column of levels such as −57,5 is not two columns.
    .map((delimiter) => (delimiter === ',' && isLoneColumn(lines) ? ';' : delimiter))
    .map((delimiter) => ({ delimiter, ...findHeader(previewRows(head, delimiter)) }));
  const best = least(
    tries,
    (each) => -100 * each.recognised - plainness(each, each.delimiter, head),
  )!;

  const isStamped = lines.filter((line) => /^[\d:.]+ -> /.test(line)).length > lines.length / 2;
  const isNamed = [file.name, file.folder].some(
    (name) => lengthsInName(name).distancesM.length > 0,
  );
  const log =
    best.recognised >= 1 && !isStamped
      ? null
      : (openRecords(file.name, lines, textsOf, isNamed) ??
        openLog(file.name, lines, textsOf, patterns, isStamped));
  if (log) return inSections(log);
  // eslint-disable-next-line no-control-regex
  if (!best.recognised && (start.match(/[\0-\x08\x0e-\x1a]/g)?.length ?? 0) > start.length / 50) {
    const message = `${file.name} is neither a campaign file, a table, a log nor a capture in a format that Baliza knows. Save it as CSV.`;
    return [unreadableSheet('Binary', 'unrecognised-file', message)];
  }
  const isSentences =
    best.delimiter === WHITESPACE_SEPARATOR &&
    !best.header &&
    /\p{L}{2,}\W+\p{L}{2,}.*\d|\d.*\p{L}{2,}\W+\p{L}{2,}/u.test(
      (lines[best.firstLine - 1] ?? '').slice(0, 300),
    );
  const separated =
    (best.header?.length ?? best.width) > 1 ? `, with ${DELIMITERS[best.delimiter as ',']}` : '';
  const table: Sheet = {
    format: `Table in ${encoding}${separated}`,
    isCapture: false,
    header: best.header,
    units: best.units,
    rows: () => below(readRows(file.name, textsOf(), best.delimiter), best),
  };
  const parts = isWhole
    ? splitIntoTables(table, previewRows(start, best.delimiter), best.recognised)
    : [table];
  const isShapeless = best.evenness < 0.5 || isSentences || best.width > MAX_COLUMNS;
  return parts[0] === table && !best.recognised && isShapeless
    ? [unknownLog(file.name, lines)]
    : parts;
}
