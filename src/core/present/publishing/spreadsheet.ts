// A table as CSV, and as the two forms that go to the clipboard.
import { csvLine } from '../../files/text/write-csv';
import { type MarkupElement, element, toMarkup } from '../drawing/markup';
import { captionOf } from '../results/captions';
import { type TableColumn, type TableSpec, cellText, roundOffNoise } from '../results/table';
import { type FlatTable, flattenTable } from './table-layout';

/** Without it, Excel reads γ and every accent as Windows-1252. */
const BYTE_ORDER_MARK = '\ufeff';

function written({ columns, rows }: FlatTable, delimiter: string): string {
  const header = columns.map(({ title }) => title);
  return [header, ...rows].map((cells) => csvLine(cells, delimiter)).join('');
}

function withNumbers(
  sheet: FlatTable,
  change: (value: number, column: TableColumn) => number,
): FlatTable {
  const rows = sheet.rows.map((cells) =>
    cells.map((cell, at) => (typeof cell === 'number' ? change(cell, sheet.columns[at]!) : cell)),
  );
  return { ...sheet, rows };
}

function asShown(value: number, column: TableColumn): string {
  return cellText(value, column).replace('−', '-');
}

/** Numbers keep twelve digits, for whoever computes with them. */
export function tableCsv(table: TableSpec): string {
  return BYTE_ORDER_MARK + written(withNumbers(flattenTable(table), roundOffNoise), ',');
}

/**
 * Says what a cell holds in the words of Excel, LibreOffice and Google Sheets in turn. Text is then
 * never run, and a decimal point is read as one in any locale, while a word processor sees neither.
 */
function typedCell(tag: string, cell: string | number | null, column: TableColumn): MarkupElement {
  if (cell === null || cell === '') return element(tag, {});
  if (typeof cell === 'number') {
    const shown = asShown(cell, column);
    const sheets = JSON.stringify({ 1: 3, 3: Number(shown) });
    const number = { 'x:num': shown, sdval: shown, 'data-sheets-value': sheets };
    return element(tag, { align: 'right', ...number }, shown);
  }
  const text = {
    style: 'mso-number-format:"\\@"',
    'x:str': cell,
    sdnum: '1033;0;@',
    'data-sheets-value': JSON.stringify({ 1: 2, 2: cell }),
  };
  const align = column.holds === 'text' ? 'left' : 'right';
  return element(tag, { align, ...text }, cell);
}

/** Numbers are rounded as on screen. */
export function clipboardForms(table: TableSpec): Record<'text/plain' | 'text/html', string> {
  const sheet = flattenTable(table);
  const row = (tag: string, cells: FlatTable['rows'][number]): MarkupElement =>
    element(
      'tr',
      {},
      cells.map((cell, at) => typedCell(tag, cell, sheet.columns[at]!)),
    );
  const titles = sheet.columns.map(({ title }) => title);
  const html = element(
    'table',
    { border: 1, cellspacing: 0, cellpadding: 3, title: captionOf(table) },
    element('thead', {}, row('th', titles)),
    element(
      'tbody',
      {},
      sheet.rows.map((cells) => row('td', cells)),
    ),
  );
  return {
    'text/plain': written(
      withNumbers(sheet, (value, column) => Number(asShown(value, column))),
      '\t',
    ),
    'text/html': `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body>${toMarkup(html)}</body></html>`,
  };
}
