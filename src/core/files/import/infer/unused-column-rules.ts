// The rules about columns that are not used, but may matter. They look at a table's first sheet.
import { group as groupBy } from 'd3-array';
import { compact } from '../../../common/collections';
import { formatList } from '../../../common/text';
import { extent, mean } from '../../../maths/statistics';
import { ColumnValues } from '../../tables/column-values';
import {
  type ColumnMapping,
  type ColumnName,
  hasColumn,
  indexesOf,
  withColumnsChanged,
} from '../../tables/columns';
import {
  isDerivedHeading,
  isDestinationHeading,
  isMeanHeading,
  parseHeading,
} from '../../tables/headings';
import { contextColumnIndexes } from '../../tables/row-context';
import type { SheetRow } from '../../text/csv';
import { parseNumberLeniently } from '../../text/numbers';
import { MAX_JUDGED_ROWS, cellsKey } from '../sheet-source';
import type { TableAnswer, TableEvidence, TableVerdict } from './rule';

interface UnusedColumn {
  index: number;
  heading: string;
  values: ColumnValues;
}

const MAX_JUDGED_COLUMNS = 40;
const MAX_CONDITIONS = 8;
/** Far more than the means of packets on one link differ by. */
export const MIN_LEVEL_SHIFT_DB = 6;

const VALIDITY_HEADING = /^(is.?)?(v[aá]lid[oa]?|ok|good|use[d]?|usar|keep|include|crc.?ok)\??$/i;
const NEGATIVE_ANSWER = /^\s*(no?|n[aã]o|false|falso|0)\s*$/i;
const DISCARD_NOTE = /\b(ignor|inv[aá]lid|discard|descart|exclu[di]|outlier|bad\b)/i;

function judgedRows({ sources, rowsOf }: TableEvidence): SheetRow[] {
  return rowsOf(sources[0]!).slice(0, MAX_JUDGED_ROWS);
}

function unusedColumns(table: TableEvidence): UnusedColumn[] {
  const { header, isCapture } = table.sheet;
  const { columns } = table.rules;
  if (!header || isCapture || !hasColumn(columns, 'rssi')) return [];
  const rows = judgedRows(table);
  return [...columns.entries()]
    .filter(([, column]) => !column.name && column.label !== '')
    .slice(0, MAX_JUDGED_COLUMNS)
    .map(([index, { label }]) => ({
      index,
      heading: label,
      values: new ColumnValues(rows, index),
    }));
}

function listHeadings(columns: UnusedColumn[]): string {
  return formatList(columns.map(({ heading }) => heading));
}

export function unusedLevels(table: TableEvidence): TableVerdict | null {
  const levels = unusedColumns(table).filter(({ values }) => values.isLevels);
  if (levels.length === 0) return null;
  const message = `In ${table.name}, the numbers under ${listHeadings(levels)} are not taken for readings.`;
  return { kind: 'unused-levels', message };
}

/**
 * Whether a column looks like a condition of the experiment, such as a door open or shut. In over
 * a quarter of the pools its values must recur, and the mean level must shift with them.
 */
function shiftsLevels(column: UnusedColumn, pools: SheetRow[][], levelIndex: number): boolean {
  const { heading, values, index } = column;
  if (values.isLevels || isDerivedHeading(heading) || isMeanHeading(heading)) return false;
  const meanLevel = (rows: SheetRow[]): number | null =>
    mean(compact(rows.map(({ cells }) => parseNumberLeniently(cells[levelIndex] ?? ''))));
  const shiftedPools = pools.filter((pool) => {
    const subsets = [...groupBy(pool, ({ cells }) => cells[index]).values()];
    const valuesRecur = subsets.length <= pool.length / 2;
    const [lowest, highest] = extent(compact(subsets.map(meanLevel)));
    return valuesRecur && highest - lowest > MIN_LEVEL_SHIFT_DB;
  });
  return shiftedPools.length > pools.length / 4;
}

/** A pool is the rows that would be averaged together, since they agree in all their context. */
function poolsOf(table: TableEvidence): SheetRow[][] {
  const contextIndexes = contextColumnIndexes(table.rules.columns, false);
  return [...groupBy(judgedRows(table), (row) => cellsKey(row, contextIndexes)).values()];
}

/** A name may be shared by several radios, which only their addresses tell apart. */
export function unusedAddresses(table: TableEvidence): TableVerdict | null {
  const { columns } = table.rules;
  const splitsPool = ({ index }: UnusedColumn): boolean =>
    poolsOf(table).some((pool) => new ColumnValues(pool, index).distinct > 1);
  const column = unusedColumns(table)
    .filter(({ heading, values }) => values.isAddresses && !isDestinationHeading(heading))
    .find(splitsPool);
  if (!column) return null;
  const usedAs = (name: ColumnName): ColumnMapping[] => {
    const freed = withColumnsChanged(columns, indexesOf(columns, name), { name: null });
    return withColumnsChanged(freed, [column.index], { name });
  };
  return {
    kind: 'unused-column',
    message: `In ${table.name}, the addresses under ${column.heading} are not used, so the levels of different radios are averaged together. If they matter, say so in the preview.`,
    answers: [
      ['It names the sender', { columns: usedAs('tag') }],
      ['It names the anchor', { columns: usedAs('anchor') }],
    ],
  };
}

export function hiddenCondition(table: TableEvidence): TableVerdict | null {
  const { columns, isTrack } = table.rules;
  const candidates = unusedColumns(table);
  if (candidates.length === 0) return null;
  const pools = poolsOf(table);
  const [levelIndex] = indexesOf(columns, 'rssi');
  const shifting = candidates.filter((column) => shiftsLevels(column, pools, levelIndex!));
  if (shifting.length === 0) return null;

  // A few names are settings. Numbers may as well be measured, as a signal-to-noise ratio is.
  const setting = shifting.find(
    ({ values }) => !values.isNumeric && values.distinct <= MAX_CONDITIONS,
  );
  const { index, heading } = setting ?? shifting[0]!;
  const answers = (['condition', 'group', 'anchor', 'point'] as const)
    .filter((name) => !hasColumn(columns, name))
    .map((name): TableAnswer => [
      `It names the ${name}`,
      { columns: withColumnsChanged(columns, [index], { name }) },
    ]);
  if (!setting || isTrack || hasColumn(columns, 'condition')) {
    const message = `In ${table.name}, the levels change with ${listHeadings(shifting)}, which is not used, so they are averaged together. If it tells points, anchors or conditions apart, say so in the preview.`;
    return { kind: 'unused-column', message, answers };
  }
  return {
    set: { columns: withColumnsChanged(columns, [index], { name: 'condition' }) },
    kind: 'assumed-condition',
    message: `In ${table.name}, the levels change with ${heading}, so each of its values is kept apart as a condition.`,
    answers: [...answers.slice(1), ['Average them', { columns }]],
  };
}

/** A column may say “no” under a heading such as “Valid”, or “ignore” under any other. */
export function rowsMarkedAsBad(table: TableEvidence): TableVerdict | null {
  for (const { index, heading, values } of unusedColumns(table)) {
    // A radio may be called anything.
    if (parseHeading(heading).name === 'tag') continue;
    const mark = VALIDITY_HEADING.test(heading) ? NEGATIVE_ANSWER : DISCARD_NOTE;
    const marks = [...new Set(values.cells.filter((cell) => mark.test(cell)))];
    if (marks.length === 0) continue;
    const filters = [...table.rules.filters, { column: index, values: marks, keeps: false }];
    return {
      kind: 'marked-rows',
      message: `Some rows of ${table.name} seem to be marked as bad under ${heading}, and are read all the same. Leave them out in the preview if they should not count.`,
      answers: [['Leave them out', { filters }]],
    };
  }
  return null;
}
