// Tries each delimiter on the first lines of a text file, and keeps the one that gives the best table.
import { greatest } from 'd3-array';
import { WHITESPACE_SEPARATOR, previewRows } from '../text/csv';
import { type TableLayout, findHeader } from './find-header';
import type { Layout } from './layout';

export const DELIMITER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
  [WHITESPACE_SEPARATOR]: 'spaces',
};

export interface DelimitedLayout extends TableLayout {
  delimiter: string;
}

/** With fewer of its rows alike, a text has no clear columns. */
export const MIN_REGULAR_SHARE = 0.5;
const SAMPLE_LINES = 200;
/** So large that any difference between headers outweighs the shape of the rows. */
const HEADER_WEIGHT = 100;
/** Two known headings are proof enough. Spaces would make more, by cutting long headings up. */
const CLEAR_HEADER_SCORE = 2.5;
const LEVEL_WITH_DECIMAL_COMMA = /^\s*[-−]\d+(,\d+)?\s*$/;
/** The decimals of a half or a quarter. */
const COMMON_DECIMALS = /^(5|25|75)0*$/;

/** Digits after a comma that never fall are a second column, unless they are halves and quarters. */
function hasSecondColumn(lines: string[]): boolean {
  const values = lines.map((line) => Number(line.split(',')[1]));
  const neverFall = values.every((value, index) => value >= (values[index - 1] ?? 1));
  const areCommonDecimals = values.every((value) => COMMON_DECIMALS.test(String(value)));
  return lines.length > 1 && neverFall && !areCommonDecimals;
}

/** Whether the lines are one column of levels such as −57,5, which commas must not split. */
function isSingleLevelColumn([firstLine = '', ...otherLines]: string[]): boolean {
  const body = otherLines.filter((line) => line.trim() !== '');
  const hasTwoHeadings = /\p{L}/u.test(firstLine) && firstLine.includes(',');
  if (body.length === 0 || hasTwoHeadings || hasSecondColumn(body)) return false;
  return body.every((line) => LEVEL_WITH_DECIMAL_COMMA.test(line));
}

/**
 * Higher for a character that is less likely to be there for another reason. A comma may be a
 * decimal mark, and a space may be part of a name or follow a comma.
 */
function delimiterRank({ width, delimiter }: DelimitedLayout, text: string): number {
  if (width < 2) return 1;
  if (delimiter === WHITESPACE_SEPARATOR && /[^\d\s.,−-]|, /.test(text)) return 2;
  return delimiter === ',' ? 3 : 4;
}

/** How well a delimiter suits the rows, whatever their header. */
function shapeScore(layout: DelimitedLayout, text: string): number {
  const { regularShare } = layout;
  if (regularShare < MIN_REGULAR_SHARE) return regularShare;
  return delimiterRank(layout, text) + regularShare / 2;
}

function delimitersToTry(lines: string[]): string[] {
  const delimitersInText = Object.keys(DELIMITER_NAMES).filter(
    (delimiter) => delimiter !== ',' && lines.some((line) => line.includes(delimiter)),
  );
  // One is tried even if it is absent, since a table may have a single column.
  return [isSingleLevelColumn(lines) ? ';' : ',', ...delimitersInText];
}

/** Whatever the user has chosen stands. */
export function detectDelimiter(
  lines: string[],
  { separator, headerLine }: Layout,
): DelimitedLayout {
  const sampleLines = lines.slice(0, (headerLine ?? 0) + SAMPLE_LINES);
  const text = sampleLines.join('\n');
  const delimiters = separator === undefined ? delimitersToTry(sampleLines) : [separator];
  const layouts = delimiters.map((delimiter): DelimitedLayout => ({
    delimiter,
    ...findHeader(previewRows(text, delimiter), headerLine),
  }));
  return greatest(
    layouts,
    (layout) =>
      HEADER_WEIGHT * Math.min(layout.headerScore, CLEAR_HEADER_SCORE) + shapeScore(layout, text),
  )!;
}
