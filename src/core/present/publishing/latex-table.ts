// Writes a table as LaTeX for booktabs. A long one runs over pages, and a wide one is cut into
// parts that fit.
import { sum } from '../../maths/statistics';
import { textWidthEm } from '../drawing/labels';
import { captionOf, fullTitle } from '../results/captions';
import { type TableSpec, headingsOf } from '../results/table';
import { latexText } from './latex-text';
import { type PrintedColumn, type TablePart, printedHeading, splitToFitPage } from './table-layout';

/** The 345 pt of a plain article at `\footnotesize`, in the ems of `textWidthEm`. */
const PAGE_WIDTH_EM = 43;
/** A float cannot break across pages, and LaTeX holds only so many of them. */
const MAX_FLOAT_LINES = 36;
const MAX_FLOATS = 4;
/** Wrapped text takes about this much more room than its length, as its lines are not full. */
const WRAPPING_OVERHEAD = 1.2;
/** Anywhere after a word's 14th character and ahead of its last three, except before an accent. */
const BREAK_IN_LONG_WORD = /(?<=\S{14})(?=\S{3})(?!\p{M})/u;
const COMPACT_STYLE = '\\footnotesize\\setlength{\\tabcolsep}{4pt}';

/** Lets a line end inside a word that is too long for its column. */
function breakableText(text: string): string {
  return text.split(BREAK_IN_LONG_WORD).map(latexText).join('\\allowbreak{}');
}

function parbox(text: string, { widthEm, holds }: PrintedColumn, baseline: 't' | 'b'): string {
  const justification = holds === 'text' ? '\\raggedright' : '\\raggedleft';
  return `\\parbox[${baseline}]{${widthEm.toFixed(1)}em}{${justification}\\strut ${breakableText(text)}\\strut}`;
}

function headingCell(column: PrintedColumn): string {
  const text = printedHeading(column);
  return textWidthEm(text) <= column.widthEm ? latexText(text) : parbox(text, column, 'b');
}

function bodyCell(text: string, column: PrintedColumn): string {
  return column.wraps ? parbox(text, column, 't') : latexText(text);
}

function rowLine(cells: string[]): string {
  return `${cells.join(' & ')} \\\\`;
}

/** The headings that span groups of columns, and the rules under them. */
function groupHeaderLines({ columns }: TablePart): string[] {
  const headings = headingsOf(columns);
  const groups = headings.filter(({ grouped }) => grouped);
  if (groups.length === 0) return [];
  const cells = headings.map((heading) =>
    heading.grouped
      ? `\\multicolumn{${heading.columns.length}}{c}{${latexText(heading.text)}}`
      : '',
  );
  const rules = groups.map((group) => {
    // LaTeX counts columns from 1.
    const first = group.columns[0]! + 1;
    const last = group.columns.at(-1)! + 1;
    return `\\cmidrule(l){${first}-${last}}`;
  });
  return [rowLine(cells), rules.join(' ')];
}

function headerLines(part: TablePart): string[] {
  const titles = rowLine(part.columns.map(headingCell));
  return ['\\toprule', ...groupHeaderLines(part), titles, '\\midrule'];
}

function bodyLines({ columns, rows, totals }: TablePart): string[] {
  const bodyLine = (texts: string[]): string =>
    rowLine(texts.map((text, index) => bodyCell(text, columns[index]!)));
  const lines = rows.map(bodyLine);
  if (totals.length > 0) lines.push('\\midrule', ...totals.map(bodyLine));
  return lines;
}

function columnSpecification({ columns }: TablePart): string {
  const alignments = columns.map(({ holds }) => (holds === 'text' ? 'l' : 'r'));
  return `{@{}${alignments.join('')}@{}}`;
}

function estimateLineCount({ columns, rows }: TablePart): number {
  const linesInCell = (text: string, columnIndex: number): number => {
    const { wraps, widthEm } = columns[columnIndex]!;
    return wraps ? Math.ceil((WRAPPING_OVERHEAD * textWidthEm(text)) / widthEm) : 1;
  };
  return sum(rows.map((texts) => Math.max(1, ...texts.map(linesInCell))));
}

function floatingTable(part: TablePart, caption: string, notes: string[]): string[] {
  return [
    '\\begin{table}[htbp]',
    '\\centering',
    caption,
    `\\medskip${COMPACT_STYLE}`,
    `\\begin{tabular}${columnSpecification(part)}`,
    ...headerLines(part),
    ...bodyLines(part),
    '\\bottomrule',
    '\\end{tabular}',
    ...notes,
    '\\end{table}',
  ];
}

function longTable(part: TablePart, caption: string, notes: string[]): string[] {
  return [
    `\\begingroup${COMPACT_STYLE}`,
    `\\begin{longtable}${columnSpecification(part)}`,
    `${caption} \\\\`,
    ...headerLines(part),
    '\\endfirsthead',
    ...headerLines(part),
    '\\endhead',
    '\\bottomrule',
    '\\endfoot',
    ...bodyLines(part),
    '\\end{longtable}',
    ...notes,
    '\\endgroup',
  ];
}

function noteLines({ notes = [] }: TableSpec): string[] {
  if (notes.length === 0) return [];
  return [`\\par\\smallskip{\\raggedright ${breakableText(notes.join(' '))}\\par}`];
}

/** Such as `tab:error-of-each-method-held-out`. */
function labelOf(table: TableSpec): string {
  const words =
    fullTitle(table)
      .normalize('NFKD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/g) ?? [];
  return `tab:${words.join('-')}`;
}

export function tableLatex(table: TableSpec): string {
  const parts = splitToFitPage(table, PAGE_WIDTH_EM);
  const isLong =
    parts.length > MAX_FLOATS || parts.some((part) => estimateLineCount(part) > MAX_FLOAT_LINES);
  const writePart = isLong ? longTable : floatingTable;
  const environments = parts.map((part, index) => {
    const partLabel = parts.length > 1 ? ` Part ${index + 1} of ${parts.length}.` : '';
    const text = breakableText(
      [captionOf(table), table.settings].filter(Boolean).join(' ') + partLabel,
    );
    const caption = `\\caption{${text}}\\label{${labelOf(table)}${index > 0 ? `-${index + 1}` : ''}}`;
    const notes = index === parts.length - 1 ? noteLines(table) : [];
    return writePart(part, caption, notes).join('\n');
  });
  const packages = isLong ? 'booktabs,longtable' : 'booktabs';
  return `% Needs \\usepackage{${packages}}\n${environments.join('\n\n')}\n`;
}
