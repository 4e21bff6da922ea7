// A table as CSV, and as the plain text and HTML that go to the clipboard.
import { csvLine } from '../../files/text/write-csv';
import { type Attributes, type MarkupElement, element, toMarkup } from '../drawing/markup';
import { captionOf } from '../results/captions';
import {
  type TableColumn,
  type TableSpec,
  asShown,
  cellText,
  roundOffNoise,
} from '../results/table';
import { type FlatCell, type FlatTable, flattenTable } from './flat-table';

/** Without it, Excel reads γ and every accent as Windows-1252. */
const BYTE_ORDER_MARK = '\ufeff';

// Google Sheets describes a cell in JSON. Key 1 holds its type, and the type is the value's key.
const GOOGLE_TYPE_KEY = 1;
const GOOGLE_TEXT = 2;
const GOOGLE_NUMBER = 3;
const GOOGLE_NUMBER_FORMAT = 2;

/** Rounded as on screen, but with the ASCII minus sign that a spreadsheet reads. */
function roundedText(value: number, column: TableColumn): string {
  return cellText(value, column).replace('−', '-');
}

/** Numbers keep twelve significant digits, for whoever computes with them. */
export function tableCsv(table: TableSpec): string {
  const { columns, rows } = flattenTable(table);
  const header = columns.map(({ title }) => title);
  const withoutNoise = (cell: FlatCell): FlatCell =>
    typeof cell === 'number' ? roundOffNoise(cell) : cell;
  const lines = [header, ...rows].map((cells) => csvLine(cells.map(withoutNoise)));
  return BYTE_ORDER_MARK + lines.join('');
}

function googleSheetsValue(type: number, value: string | number): string {
  return JSON.stringify({ [GOOGLE_TYPE_KEY]: type, [type]: value });
}

/** A spreadsheet drops a number's trailing zeros, unless its cell has a format such as 0.000. */
function numberFormatAttributes(text: string): Attributes {
  if (!/\.\d*0$/.test(text)) return {};
  const format = text.replace(/^-?\d+/, '0').replace(/\d/g, '0');
  return {
    style: `mso-number-format:"${format}"`,
    sdnum: `1033;0;${format}`,
    'data-sheets-numberformat': googleSheetsValue(GOOGLE_NUMBER_FORMAT, format),
  };
}

/**
 * An HTML cell whose attributes state its type for Excel, LibreOffice and Google Sheets, in that
 * order. Text is then never run as a formula, and a decimal point is read as one in any locale. A
 * word processor ignores the attributes.
 */
function typedCell(tag: string, cell: FlatCell, column: TableColumn): MarkupElement {
  if (cell === null || cell === '') return element(tag, {});
  if (typeof cell === 'number') {
    const text = roundedText(cell, column);
    const numberAttributes = {
      'x:num': text,
      sdval: text,
      'data-sheets-value': googleSheetsValue(GOOGLE_NUMBER, Number(text)),
      ...numberFormatAttributes(text),
    };
    return element(tag, { align: 'right', ...numberAttributes }, text);
  }
  const textAttributes = {
    style: 'mso-number-format:"\\@"',
    'x:str': cell,
    sdnum: '1033;0;@',
    'data-sheets-value': googleSheetsValue(GOOGLE_TEXT, cell),
  };
  const align = column.holds === 'text' ? 'left' : 'right';
  return element(tag, { align, ...textAttributes }, cell);
}

function clipboardHtml({ columns, rows }: FlatTable, caption: string): string {
  const htmlRow = (tag: string, cells: FlatCell[]): MarkupElement => {
    const htmlCells = cells.map((cell, index) => typedCell(tag, cell, columns[index]!));
    return element('tr', {}, htmlCells);
  };
  const titles = columns.map(({ title }) => title);
  const bodyRows = rows.map((cells) => htmlRow('td', cells));
  const table = element(
    'table',
    { border: 1, cellspacing: 0, cellpadding: 3, title: caption },
    element('thead', {}, htmlRow('th', titles)),
    element('tbody', {}, bodyRows),
  );
  return `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body>${toMarkup(table)}</body></html>`;
}

function tabbedText({ columns, rows }: FlatTable): string {
  // A number is written here, since a CSV line would guard its minus sign as it does a formula's.
  const field = (cell: FlatCell, index: number): string =>
    typeof cell === 'number' ? roundedText(cell, columns[index]!) : csvLine([cell]).slice(0, -1);
  const header = columns.map(({ title }) => title);
  return [header, ...rows].map((cells) => `${cells.map(field).join('\t')}\n`).join('');
}

/** A table for the clipboard, by MIME type. Numbers have the digits that they have on screen. */
export function clipboardForms(table: TableSpec): Record<'text/plain' | 'text/html', string> {
  const flatTable = flattenTable(asShown(table));
  return {
    'text/plain': tabbedText(flatTable),
    'text/html': clipboardHtml(flatTable, captionOf(table)),
  };
}
