// The rules about rows: which are readings, and which leave out cells that repeat those above.
import { group as groupBy, pairs, range } from 'd3-array';
import { formatList } from '../../../common/text';
import { ColumnValues } from '../../tables/column-values';
import {
  type ColumnName,
  POSITION_COLUMNS,
  contentOf,
  indexesOf,
  isOwnExport,
} from '../../tables/columns';
import { isDerivedHeading, isMeanHeading } from '../../tables/headings';
import { areEmpty, isWord } from '../../tables/row-selection';
import type { SheetRow } from '../../text/csv';
import type { RowFilter } from '../../tables/reading-rules';
import { MAX_JUDGED_ROWS, cellsKey } from '../sheet-source';
import type { TableEvidence, TableVerdict } from './rule';

/** A phone's log gives a row's kind first, or after one or two cells of time. */
const MAX_KIND_COLUMN = 2;
const MAX_KINDS = 30;
const MAX_WRITTEN_SHARE = 0.6;
/** The columns in which a word marks a row as something else. In the rest it is a name or an error. */
const NUMBER_COLUMNS: (ColumnName | null)[] = [
  null,
  'point',
  'time',
  'sequence',
  'samples',
  'take',
];
/** Columns that are there for words, however few rows have one. */
const TEXT_HEADING = /not[ae]|coment|comment|obs|remark|descri|n[ao]me|ssid|payload|message/i;

/** Radios give whole levels. A magnetometer's numbers are as negative, but have decimals. */
function hasWholeLevels(rows: SheetRow[]): boolean {
  return rows[0]!.cells.some((_, index) => {
    const values = new ColumnValues(rows, index);
    return values.isLevels && !values.hasFractions;
  });
}

/** The kinds of row with levels, if a column names kinds and others of them are laid out otherwise. */
function kindsWithLevels(rows: SheetRow[], column: number): string[] {
  const kinds = [...groupBy(rows, ({ cells }) => cells[column]?.trim() ?? '')];
  if (kinds.length > MAX_KINDS || !kinds.every(([kind]) => isWord(kind))) return [];
  const withLevels = kinds.filter(([, ofKind]) => hasWholeLevels(ofKind));
  const widths = new Set(withLevels.map(([, [first]]) => first!.cells.length));
  const otherRows = rows.filter(({ cells }) => !widths.has(cells.length));
  const hasOtherKinds = otherRows.length > 1 && withLevels.length < kinds.length;
  return hasOtherKinds ? withLevels.map(([kind]) => kind) : [];
}

/** A phone logs all its sensors in one file, with no header and with other cells for each sensor. */
export function severalKindsOfRow({ sheet, rows, name }: TableEvidence): TableVerdict | null {
  if (sheet.header) return null;
  for (const column of range(MAX_KIND_COLUMN + 1)) {
    const kinds = kindsWithLevels(rows, column);
    if (kinds.length === 0) continue;
    const only = (kind: string): RowFilter[] => [{ column, values: [kind], keeps: true }];
    const evidence = `Column ${column + 1} of ${name} names several kinds of row`;
    const set = { filters: only(kinds[0]!) };
    if (kinds.length === 1) {
      const message = `${evidence}. Only those of ${kinds[0]} have levels, so only they are read.`;
      return { set, kind: 'assumed-rows', message };
    }
    return {
      set,
      asks: true,
      kind: 'ambiguous-rows',
      message: `${evidence}, and ${formatList(kinds)} seem to have levels. Which is meant?`,
      answers: kinds.map((kind) => [kind, { filters: only(kind) }]),
    };
  }
  return null;
}

function namesSummary(cell: string): boolean {
  return isMeanHeading(cell) || isDerivedHeading(cell) || /^(total|sum|soma)\b/i.test(cell);
}

/** A mean or a total has its label where the readings have a row number, or nothing. */
export function wordsAmongNumbers(table: TableEvidence): TableVerdict | null {
  const { sheet, name, rules } = table;
  const { columns } = rules;
  if (sheet.isCapture || isOwnExport(columns) || contentOf(columns) !== 'levels') return null;
  const rows = table.rows.slice(0, MAX_JUDGED_ROWS);
  const placeIndexes = indexesOf(columns, ...POSITION_COLUMNS, 'distance');
  const [firstLevelIndex] = indexesOf(columns, 'rssi');
  const words = new Set<string>();

  const isWordless = (index: number): boolean => {
    const { name: columnName, label } = columns[index]!;
    if (!NUMBER_COLUMNS.includes(columnName) || TEXT_HEADING.test(label)) return false;
    const wordRows = rows.filter(({ cells }) => isWord(cells[index] ?? ''));
    const { cells, numbers } = new ColumnValues(rows, index);
    const hasOtherText = numbers.length + wordRows.length < cells.length;
    if (cells.length === 0 || hasOtherText || wordRows.length > rows.length / 3) return false;
    // In a log, words after the level are a name that only some packets have.
    const mayBeNotes = !sheet.header && index > firstLevelIndex! && numbers.length === 0;
    if (mayBeNotes && !cells.some(namesSummary)) return false;
    // Among numbered points, one with a place of its own may well have a name.
    const isPlaced = (row: SheetRow): boolean => !areEmpty(row, placeIndexes);
    const mayNamePoints = columnName === 'point' || columnName === 'take';
    if (mayNamePoints && (numbers.length === 0 || wordRows.some(isPlaced))) return false;
    for (const row of wordRows) words.add(`“${row.cells[index]!.trim()}”`);
    return true;
  };
  const set = { wordlessColumns: [...columns.keys()].filter(isWordless) };
  if (words.size === 0) return { set };
  return {
    set,
    message: `Some rows of ${name} have ${formatList([...words])} where the others have a number or nothing, so they are taken for no readings.`,
    answers: [['Read them too', { wordlessColumns: [] }]],
  };
}

/**
 * Merged cells start in the first row, leave many rows empty, and never repeat the row above. A
 * column in which some values are merely missing does repeat.
 */
function isWrittenOnlyOnChange(rows: SheetRow[], indexes: number[]): boolean {
  const writtenRows = rows.filter((row) => !areEmpty(row, indexes));
  if (rows.length === 0 || writtenRows[0] !== rows[0]) return false;
  if (writtenRows.length > MAX_WRITTEN_SHARE * rows.length) return false;
  return !pairs(rows).some(
    ([above, row]) =>
      !areEmpty(row, indexes) && cellsKey(row, indexes) === cellsKey(above, indexes),
  );
}

/** The columns of the point may be merged together, and those that sort the points each alone. */
export function mergedCells({ sources, rowsOf, rules, name }: TableEvidence): TableVerdict | null {
  const { columns, isTrack } = rules;
  if (isTrack || isOwnExport(columns) || contentOf(columns) !== 'levels') return null;
  const isMerged = (indexes: number[]): boolean =>
    indexes.length > 0 && sources.every((source) => isWrittenOnlyOnChange(rowsOf(source), indexes));
  const mergedColumns = indexesOf(columns, 'group', 'floor', 'condition')
    .map((index) => [index])
    .filter(isMerged);
  const pointIndexes = indexesOf(columns, 'point', 'distance', ...POSITION_COLUMNS);
  // A height or a role is often empty anyway, so it is no evidence, but it goes with its point.
  if (isMerged(pointIndexes)) {
    mergedColumns.unshift([...pointIndexes, ...indexesOf(columns, 'z', 'role')]);
  }
  if (mergedColumns.length === 0) return null;
  const headings = formatList(mergedColumns.flat().map((index) => columns[index]!.label));
  return {
    set: { mergedColumns },
    kind: 'assumed-merged',
    message: `In ${name}, empty cells under ${headings} are taken to repeat the one above.`,
    answers: [['They are just empty', { mergedColumns: [] }]],
  };
}
