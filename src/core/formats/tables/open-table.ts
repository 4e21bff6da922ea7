// Finds the table in a text file: its encoding, separator, header and decimal mark.
import { type Outcome, fail, succeed } from '../../outcome';
import { listed } from '../../text';
import { type InputFile, piecesOf } from '../file';
import { type Row, previewRows, readRows } from '../text/csv';
import { decodeText, detectEncoding } from '../text/decode';
import { detectDecimalMark } from '../text/numbers';
import { type ColumnName, type TableKind, columnsOf, isUnitsRow, kindOf, namesIn } from './columns';
import { TableRow } from './table-row';

export interface Table {
  fileName: string;
  kind: TableKind;
  forEachRow(visit: (row: TableRow, line: number) => void): Promise<void>;
}

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 50;

function isBlank({ cells }: Row): boolean {
  return cells.every((cell) => cell.trim() === '');
}

function whyUnrecognised(fileName: string, text: string, names: ColumnName[]): string {
  if (text.trim() === '') return `${fileName} is empty. Save or copy it again.`;
  if (text.includes('\0')) {
    return `${fileName} is neither a campaign file nor a text table. Choose a .baliza file or a CSV table.`;
  }
  const found = names.length > 0 ? `only ${listed(names, 8)}` : 'none that Baliza knows';
  return (
    `${fileName} lacks the columns of a table: its header has ${found}. Name them ` +
    '“distance, rssi”, “point, x, y, anchor, rssi”, “time, anchor, rssi” or “anchor, x, y”.'
  );
}

export async function openTable(file: InputFile): Promise<Outcome<Table>> {
  const encoding = await detectEncoding(file);
  const texts = (): AsyncGenerator<string> => decodeText(piecesOf(file), encoding);
  const start: string = (await texts().next()).value;
  const [best] = DELIMITERS.flatMap((delimiter) => {
    const rows = previewRows(start, delimiter).filter((row) => !isBlank(row));
    return rows.slice(0, MAX_TITLE_ROWS).map((header, index) => {
      const names = namesIn(header.cells);
      return { delimiter, rows, index, names, kind: kindOf(names) };
    });
  }).sort((a, b) => Number(!a.kind) - Number(!b.kind) || b.names.length - a.names.length);
  if (!best?.kind)
    return fail('unrecognised-file', whyUnrecognised(file.name, start, best?.names ?? []));

  const [header, ...body] = best.rows.slice(best.index) as [Row, ...Row[]];
  const units = body[0] && isUnitsRow(header.cells, body[0].cells) ? body[0] : null;
  const columns = columnsOf(file.name, header.cells, units?.cells ?? []);
  const cellsOf = (...names: ColumnName[]): string[] =>
    names.flatMap((name) => body.flatMap(({ cells }) => cells[columns[name]?.index ?? -1] ?? []));
  const mark = detectDecimalMark(cellsOf('rssi'), cellsOf('x', 'y', 'z', 'distance', 'time'));
  const width = header.cells.findLastIndex((cell) => cell.trim() !== '') + 1;

  const forEachRow: Table['forEachRow'] = async (visit) => {
    for await (const batch of readRows(file.name, texts(), best.delimiter)) {
      for (const row of batch) {
        if (row.line <= (units ?? header).line || isBlank(row)) continue;
        const { cells } = row;
        const named = new TableRow(cells, columns, mark);
        // Decimal commas in a file of commas shift the later cells into the wrong columns.
        if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== '')) {
          named.reject('it has more cells than the header');
        } else if (cells.length <= (columns.rssi?.index ?? -1)) {
          named.reject('it ends before its level');
        }
        visit(named, row.line);
      }
    }
  };
  return succeed({ fileName: file.name, kind: best.kind, forEachRow });
}
