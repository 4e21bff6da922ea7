// Warns of columns that are read, or passed over, in a way that the user may not expect.
import { group as groupBy } from 'd3-array';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { extent, mean } from '../../maths/statistics';
import { ColumnValues } from '../tables/column-values';
import { type ColumnMapping, indexesOf } from '../tables/columns';
import { isDerivedHeading, isMeanHeading } from '../tables/headings';
import { contextColumnIndexes } from '../tables/row-context';
import type { SheetRow } from '../text/csv';
import { parseNumberLeniently } from '../text/numbers';
import { hasEstimatedDistances } from './guess-columns';
import { type SheetSource, MAX_JUDGED_ROWS, dataRows, describeSources } from './sheet-source';

interface UnusedColumn {
  index: number;
  heading: string;
}

const MAX_JUDGED_COLUMNS = 40;
/** Far more than the means of packets on one link differ by. */
const MIN_LEVEL_SHIFT_DB = 6;

const VALIDITY_HEADING = /^(is.?)?(v[aá]lid[oa]?|ok|good|use[d]?|usar|keep|include|crc.?ok)\??$/i;
const NEGATIVE_ANSWER = /^\s*(no?|n[aã]o|false|falso|0)\s*$/i;
const DISCARD_NOTE = /\b(ignor|inv[aá]lid|discard|descart|exclu[di]|outlier|bad\b)/i;

/** The sets of rows that will be averaged together, since they agree in every column of context. */
function poolRows(rows: SheetRow[], columns: ColumnMapping[]): SheetRow[][] {
  const indexes = contextColumnIndexes(columns, false);
  const pools = groupBy(rows, ({ cells }) => indexes.map((index) => cells[index]).join('\n'));
  return [...pools.values()];
}

/**
 * Whether a column looks like a condition of the experiment, such as a door open or shut. In over
 * a quarter of the pools its values must recur, and the mean level must shift with them.
 */
function shiftsLevels(column: UnusedColumn, pools: SheetRow[][], levelIndex: number): boolean {
  if (isDerivedHeading(column.heading) || isMeanHeading(column.heading)) return false;
  const meanLevel = (rows: SheetRow[]): number | null =>
    mean(compact(rows.map(({ cells }) => parseNumberLeniently(cells[levelIndex] ?? ''))));
  const shiftedPools = pools.filter((pool) => {
    const subsets = [...groupBy(pool, ({ cells }) => cells[column.index]).values()];
    const valuesRecur = subsets.length <= pool.length / 2;
    const [lowest, highest] = extent(compact(subsets.map(meanLevel)));
    return valuesRecur && highest - lowest > MIN_LEVEL_SHIFT_DB;
  });
  return shiftedPools.length > pools.length / 4;
}

/** Whether a column says “no” under a heading such as “Valid”, or “ignore” under any other. */
function flagsBadRows({ index, heading }: UnusedColumn, rows: SheetRow[]): boolean {
  const flag = VALIDITY_HEADING.test(heading) ? NEGATIVE_ANSWER : DISCARD_NOTE;
  return rows.some(({ cells }) => flag.test(cells[index] ?? ''));
}

function listHeadings(columns: UnusedColumn[]): string {
  return formatList(columns.map(({ heading }) => heading));
}

/** It looks at the first sheet of the batch. */
export function columnWarnings(sources: SheetSource[], columns: ColumnMapping[]): Problem[] {
  const source = sources[0]!;
  const [levelIndex] = indexesOf(columns, 'rssi');
  if (!source.sheet.header || source.sheet.isCapture || levelIndex === undefined) return [];
  const name = describeSources(sources);
  const rows = dataRows(source).slice(0, MAX_JUDGED_ROWS);
  const unused = [...columns.entries()]
    .filter(([, column]) => !column.name && column.label !== '')
    .slice(0, MAX_JUDGED_COLUMNS)
    .map(([index, { label }]) => ({ index, heading: label }));
  const warnings: Problem[] = [];

  const unusedLevels = unused.filter(({ index }) => new ColumnValues(rows, index).isLevels);
  if (unusedLevels.length > 0) {
    const message = `In ${name}, the numbers under ${listHeadings(unusedLevels)} are not taken for readings.`;
    warnings.push({ kind: 'unused-levels', message });
  }

  const pools = poolRows(rows, columns);
  const conditions = unused.filter(
    (column) => !unusedLevels.includes(column) && shiftsLevels(column, pools, levelIndex),
  );
  if (conditions.length > 0) {
    const message = `In ${name}, the levels change with ${listHeadings(conditions)}, which is not used, so they are averaged together. If it tells points, anchors or groups apart, say so in the preview.`;
    warnings.push({ kind: 'unused-column', message });
  }

  const flags = unused.filter((column) => flagsBadRows(column, rows));
  if (flags.length > 0) {
    const message = `Some rows of ${name} seem to be marked as bad under ${listHeadings(flags)}, and are read all the same. Delete them from the file if they should not count.`;
    warnings.push({ kind: 'marked-rows', message });
  }

  if (hasEstimatedDistances(rows, columns)) {
    const message = `The distances in ${name} follow the levels so closely that they may be estimates, and not measured. If so, stop using that column in the preview.`;
    warnings.push({ kind: 'estimated-distance', message });
  }
  return warnings;
}
