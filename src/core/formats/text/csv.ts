import Papa from 'papaparse';
import { Refusal } from '../file';

export interface Row {
  /** Where the row starts in its file, counting from 1. */
  line: number;
  cells: string[];
}

const MAX_ROW_CHARACTERS = 1 << 20;

function parse(text: string, delimiter: string, hasMore: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, hasMore);
}

function numbered(rows: string[][], firstLine: number): { rows: Row[]; nextLine: number } {
  let line = firstLine;
  const counted = rows.map((cells) => {
    const row = { line: line++, cells };
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    return row;
  });
  return { rows: counted, nextLine: line };
}

/** The rows at the start of a file, read leniently to see what kind of table it is. */
export function previewRows(text: string, delimiter: string): Row[] {
  return numbered(parse(text, delimiter, false).data, 1).rows;
}

/** Yields a file's rows in batches. A stray quote is refused, because it swallows later rows. */
export async function* readRows(
  fileName: string,
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<Row[]> {
  let [held, line] = ['', 1];
  const take = (hasMore: boolean): Row[] => {
    const { data, errors, meta } = parse(held, delimiter, hasMore);
    const { rows, nextLine } = numbered(data, line);
    const broken = rows[errors[0]?.row ?? -1];
    [held, line] = [held.slice(meta.cursor), nextLine];
    if (broken || held.length > MAX_ROW_CHARACTERS) {
      const message = `Line ${broken?.line ?? line} of ${fileName} never ends, or has a quotation mark that is not closed. Mend that line and import again.`;
      throw new Refusal('broken-row', message);
    }
    return rows;
  };
  for await (const text of texts) {
    held += text;
    yield take(true);
  }
  yield take(false);
}
