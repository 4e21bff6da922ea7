import Papa from 'papaparse';
import { ProblemError } from '../file';

export interface SheetRow {
  /** Where the row starts in its file, counting from 1. */
  line: number;
  cells: string[];
  /** Set for a last row with no line end, which may have been cut short. */
  lacksLineEnd?: boolean;
  /** Why it gives no reading, if that is known as soon as it is read. */
  skipReason?: string;
  /** Set where a row that is skipped deserves no warning, as a title does not. */
  isExpected?: boolean;
}

/** Runs of blanks, as in a table that was lined up by hand or printed by a program. */
export const WHITESPACE_SEPARATOR = ' ';

export const MAX_ROW_CHARACTERS = 1 << 20;

interface ParsedText {
  rows: SheetRow[];
  nextLine: number;
  /** The line of a row with a stray quotation mark. */
  brokenLine: number | undefined;
  /** The start of a row that the next piece of text will finish. */
  remainder: string;
}

/** Text with no quotation marks needs no parser, and is split in half the time. */
function splitUnquoted(
  text: string,
  delimiter: string,
  firstLine: number,
  hasMore: boolean,
): ParsedText {
  const rows: SheetRow[] = [];
  const lastRowEnd = hasMore || text === '' ? text.lastIndexOf('\n') : text.length;
  let cellStart = 0;
  let width = 1;
  let nextDelimiter = text.indexOf(delimiter);
  while (cellStart <= lastRowEnd) {
    const lineFeed = text.indexOf('\n', cellStart);
    const rowEnd = lineFeed < 0 ? text.length : lineFeed;
    // A row is usually as wide as the one before it, so its array seldom has to grow.
    const cells = new Array<string>(width);
    width = 0;
    while (nextDelimiter >= 0 && nextDelimiter < rowEnd) {
      cells[width++] = text.slice(cellStart, nextDelimiter);
      cellStart = nextDelimiter + delimiter.length;
      nextDelimiter = text.indexOf(delimiter, cellStart);
    }
    cells[width++] = text.slice(cellStart, rowEnd);
    if (cells.length > width) cells.length = width;
    rows.push({ line: firstLine + rows.length, cells });
    cellStart = rowEnd + 1;
  }
  const nextLine = firstLine + rows.length;
  return { rows, nextLine, brokenLine: undefined, remainder: text.slice(cellStart) };
}

function parseQuoted(
  text: string,
  delimiter: string,
  firstLine: number,
  hasMore: boolean,
): ParsedText {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, hasMore);
  const rows: SheetRow[] = [];
  let line = firstLine;
  for (const cells of data) {
    rows.push({ line, cells });
    line += 1;
    // A quoted cell may span several lines.
    for (const cell of cells) {
      if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
  }
  const brokenIndex = errors[0]?.row;
  const brokenLine = brokenIndex === undefined ? undefined : rows[brokenIndex]?.line;
  return { rows, nextLine: line, brokenLine, remainder: text.slice(meta.cursor) };
}

function parseDelimited(
  text: string,
  delimiter: string,
  firstLine: number,
  hasMore: boolean,
): ParsedText {
  const parse = text.includes('"') ? parseQuoted : splitUnquoted;
  return parse(text, delimiter, firstLine, hasMore);
}

function collapseBlanks(text: string): string {
  return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
}

/** `hasMore` says that the file goes on, so that the text's last line may be unfinished. */
function parseText(
  text: string,
  delimiter: string,
  firstLine: number,
  hasMore: boolean,
): ParsedText {
  if (delimiter !== WHITESPACE_SEPARATOR) {
    return parseDelimited(text, delimiter, firstLine, hasMore);
  }
  // An unfinished line is left as it is, since a blank at its end may separate two cells.
  const wholeLinesEnd = hasMore ? text.lastIndexOf('\n') + 1 : text.length;
  const wholeLines = collapseBlanks(text.slice(0, wholeLinesEnd));
  const parsed = parseDelimited(wholeLines, delimiter, firstLine, hasMore);
  return { ...parsed, remainder: parsed.remainder + text.slice(wholeLinesEnd) };
}

export function isBlank({ cells }: SheetRow): boolean {
  return cells.every((cell) => cell.trim() === '');
}

export function endlessLine(fileName: string, line: number): ProblemError {
  const message = `Line ${line} of ${fileName} never ends, or has a quotation mark that is not closed. Mend that line and import again.`;
  return new ProblemError('broken-row', message);
}

/** The rows at the start of a file, read leniently to see what kind of table it is. */
export function previewRows(text: string, delimiter: string): SheetRow[] {
  return parseText(text, delimiter, 1, false).rows;
}

/** Yields a file's rows in batches. A stray quote is refused, because it swallows later rows. */
export async function* readRows(
  fileName: string,
  pieces: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<SheetRow[]> {
  let pending = '';
  let line = 1;
  const takeRows = (hasMore: boolean): SheetRow[] => {
    const { rows, nextLine, brokenLine, remainder } = parseText(pending, delimiter, line, hasMore);
    pending = remainder;
    line = nextLine;
    if (brokenLine || pending.length > MAX_ROW_CHARACTERS) {
      throw endlessLine(fileName, brokenLine ?? line);
    }
    return rows;
  };
  for await (const piece of pieces) {
    pending += piece;
    yield takeRows(true);
  }
  yield takeRows(false).map((row) => ({ ...row, lacksLineEnd: true }));
}

/** Yields a file's lines in batches, each as a row of one cell. */
export async function* readLines(
  fileName: string,
  pieces: AsyncIterable<string>,
): AsyncGenerator<SheetRow[]> {
  let pending = '';
  let line = 1;
  for await (const piece of pieces) {
    const lines = (pending + piece).split('\n');
    pending = lines.pop()!;
    yield lines.map((text, index) => ({ line: line + index, cells: [text] }));
    line += lines.length;
    if (pending.length > MAX_ROW_CHARACTERS) throw endlessLine(fileName, line);
  }
  yield [{ line, cells: [pending], lacksLineEnd: true }];
}
