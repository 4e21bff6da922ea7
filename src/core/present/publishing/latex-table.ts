// A table for booktabs. A long one runs over pages, and a wide one is cut into parts that fit.
import { sum } from '../../maths/statistics';
import { captionOf } from '../results/captions';
import { type TableSpec, headingsOf } from '../results/table';
import { latexText } from './latex-text';
import {
  type PrintedColumn,
  type TablePart,
  printedHeading,
  splitToFitPage,
  widthEm,
} from './table-layout';

/** The 345 pt of a plain article at `\footnotesize`, in the ems of `widthEm`. */
const PAGE_EM = 43;
/** A float cannot break across pages, and LaTeX holds only so many of them. */
const MAX_FLOAT_LINES = 36;
const MAX_FLOATS = 4;
const DEEP_IN_A_WORD = /(?<=\S{14})(?=\S{3})(?!\p{M})/u;

/** Lets a line end inside a word that is too long for its column. */
function breakable(text: string): string {
  return text.split(DEEP_IN_A_WORD).map(latexText).join('\\allowbreak{}');
}

function paragraph(text: string, em: number, side: string, line: 't' | 'b'): string {
  return `\\parbox[${line}]{${em.toFixed(1)}em}{${side}\\strut ${breakable(text)}\\strut}`;
}

function heading(text: string, { widthEm: em, holds }: PrintedColumn): string {
  if (widthEm(text) <= em) return latexText(text);
  return paragraph(text, em, holds === 'text' ? '\\raggedright' : '\\raggedleft', 'b');
}

function line(cells: string[]): string {
  return `${cells.join(' & ')} \\\\`;
}

function header({ columns }: TablePart): string[] {
  const headings = headingsOf(columns);
  const groups = headings.filter(({ grouped }) => grouped);
  const titles = columns.map((column) => heading(printedHeading(column), column));
  const spanning = headings.map(({ text, columns: { length }, grouped }) =>
    grouped ? `\\multicolumn{${length}}{c}{${latexText(text)}}` : '',
  );
  const rules = groups.map(({ columns: at }) => `\\cmidrule(l){${at[0]! + 1}-${at.at(-1)! + 1}}`);
  return [
    '\\toprule',
    ...(groups.length > 0 ? [line(spanning), rules.join(' ')] : []),
    line(titles),
    '\\midrule',
  ];
}

function body({ columns, rows, totals }: TablePart): string[] {
  const row = (texts: string[]): string =>
    line(
      texts.map((text, at) => {
        const { wraps, widthEm: em } = columns[at]!;
        return wraps ? paragraph(text, em, '\\raggedright', 't') : latexText(text);
      }),
    );
  return [...rows.map(row), ...(totals.length > 0 ? ['\\midrule', ...totals.map(row)] : [])];
}

function alignment({ columns }: TablePart): string {
  return `{@{}${columns.map(({ holds }) => (holds === 'text' ? 'l' : 'r')).join('')}@{}}`;
}

function linesOf({ columns, rows }: TablePart): number {
  const linesAt = (text: string, at: number): number =>
    columns[at]!.wraps ? Math.ceil((1.2 * widthEm(text)) / columns[at]!.widthEm) : 1;
  return sum(rows.map((texts) => Math.max(1, ...texts.map(linesAt))));
}

const SMALL = '\\footnotesize\\setlength{\\tabcolsep}{4pt}';

function floating(part: TablePart, caption: string, notes: string[]): string[] {
  return [
    '\\begin{table}[htbp]',
    '\\centering',
    `\\caption{${caption}}`,
    `\\medskip${SMALL}`,
    `\\begin{tabular}${alignment(part)}`,
    ...header(part),
    ...body(part),
    '\\bottomrule',
    '\\end{tabular}',
    ...notes,
    '\\end{table}',
  ];
}

function long(part: TablePart, caption: string, notes: string[]): string[] {
  return [
    `\\begingroup${SMALL}`,
    `\\begin{longtable}${alignment(part)}`,
    `\\caption{${caption}} \\\\`,
    ...header(part),
    '\\endfirsthead',
    ...header(part),
    '\\endhead',
    '\\bottomrule',
    '\\endfoot',
    ...body(part),
    '\\end{longtable}',
    ...notes,
    '\\endgroup',
  ];
}

export function tableLatex(table: TableSpec): string {
  const parts = splitToFitPage(table, PAGE_EM);
  const isLong = parts.length > MAX_FLOATS || parts.some((part) => linesOf(part) > MAX_FLOAT_LINES);
  const notes = table.notes?.length
    ? [`\\par\\smallskip{\\raggedright ${breakable(table.notes.join(' '))}\\par}`]
    : [];
  const tables = parts.map((part, index) => {
    const which = parts.length > 1 ? ` Part ${index + 1} of ${parts.length}.` : '';
    const caption = breakable(`${captionOf(table)}${which}`);
    return (isLong ? long : floating)(part, caption, index === parts.length - 1 ? notes : []);
  });
  const needs = `% Needs \\usepackage{booktabs${isLong ? ',longtable' : ''}}`;
  return `${needs}\n${tables.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
