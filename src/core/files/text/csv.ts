import Papa from 'papaparse';
import { ProblemError } from '../file';

export interface SheetRow {
  /** Where the row starts in its file, counting from 1. */
  line: number;
  cells: string[];
  /** Set where the file ends before the row's line does, so that it may have been cut. */
  lacksLineEnd?: boolean;
  /** Why it is no row, where its reader already knows. */
  skipReason?: string;
}

/** Runs of blanks, as in a table that was lined up by hand or printed by a program. */
export const WHITESPACE_SEPARATOR = ' ';

export const MAX_ROW_CHARACTERS = 1 << 20;

interface Parsed {
  rows: SheetRow[];
  nextLine: number;
  /** The line of a row with a stray quotation mark. */
  brokenLine: number | undefined;
  rest: string;
}

/** Text with no quotation marks needs no parser, and is split in half the time. */
function split(text: string, delimiter: string, firstLine: number, hasMore: boolean): Parsed {
  const rows: SheetRow[] = [];
  const last = hasMore ? text.lastIndexOf('\n') : text.length || -1;
  let [from, width] = [0, 1];
  let next = text.indexOf(delimiter);
  while (from <= last) {
    const feed = text.indexOf('\n', from);
    const end = feed < 0 ? text.length : feed;
    const cells = new Array<string>(width);
    for (width = 0; next >= 0 && next < end; next = text.indexOf(delimiter, from)) {
      cells[width++] = text.slice(from, next);
      from = next + 1;
    }
    cells[width++] = text.slice(from, end);
    if (cells.length > width) cells.length = width;
    rows.push({ line: firstLine + rows.length, cells });
    from = end + 1;
  }
  return { rows, nextLine: firstLine + rows.length, brokenLine: undefined, rest: text.slice(from) };
}

function parse(given: string, delimiter: string, firstLine: number, hasMore: boolean): Parsed {
  const end =
    delimiter === WHITESPACE_SEPARATOR && hasMore ? given.lastIndexOf('\n') + 1 : given.length;
  const text =
    delimiter === WHITESPACE_SEPARATOR
      ? given
          .slice(0, end)
          .replace(/[ \t]+/g, ' ')
          .replace(/^ | $/gm, '')
      : given;
  if (!text.includes('"')) {
    const parsed = split(text, delimiter, firstLine, hasMore);
    return { ...parsed, rest: parsed.rest + given.slice(end) };
  }
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, hasMore);
  let line = firstLine;
  const rows = data.map((cells): SheetRow => {
    const row = { line: line++, cells };
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    return row;
  });
  const brokenLine = rows[errors[0]?.row ?? -1]?.line;
  return { rows, nextLine: line, brokenLine, rest: text.slice(meta.cursor) + given.slice(end) };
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
  return parse(text, delimiter, 1, false).rows;
}

/** Yields a file's rows in batches. A stray quote is refused, because it swallows later rows. */
export async function* readRows(
  fileName: string,
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<SheetRow[]> {
  let [held, line] = ['', 1];
  const take = (hasMore: boolean): SheetRow[] => {
    const { rows, nextLine, brokenLine, rest } = parse(held, delimiter, line, hasMore);
    [held, line] = [rest, nextLine];
    if (brokenLine || held.length > MAX_ROW_CHARACTERS)
      throw endlessLine(fileName, brokenLine ?? line);
    return rows;
  };
  for await (const text of texts) {
    held += text;
    yield take(true);
  }
  yield take(false).map((row) => ({ ...row, lacksLineEnd: true }));
}

/** Yields a file's lines in batches, each as a row of one cell. */
export async function* readLines(
  fileName: string,
  texts: AsyncIterable<string>,
): AsyncGenerator<SheetRow[]> {
  let [held, line] = ['', 1];
  for await (const text of texts) {
    const lines = (held + text).split('\n');
    held = lines.pop()!;
    yield lines.map((each) => ({ line: line++, cells: [each] }));
    if (held.length > MAX_ROW_CHARACTERS) throw endlessLine(fileName, line);
  }
  yield [{ line, cells: [held], lacksLineEnd: true }];
}
