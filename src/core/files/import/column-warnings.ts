// Columns that are read, or passed over, in a way that the user may not expect.
import { group as groupBy } from 'd3-array';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { extent, mean } from '../../maths/statistics';
import { ColumnValues, levelDistanceCorrelation } from '../tables/column-values';
import { type ColumnMapping, indexesOf } from '../tables/columns';
import { isDerived, isMean } from '../tables/headings';
import { packetColumns } from '../tables/row-context';
import type { SheetRow } from '../text/csv';
import { roughNumber } from '../text/numbers';
import { type SheetSource, dataRows, namesOf } from './open-files';

const JUDGED_ROWS = 2000;
const JUDGED_COLUMNS = 40;
/** Far more than the means of like packets differ by. */
const TELLING_DB = 6;
/** A heading under which “no” rejects a row, and the remarks that do so under any heading. */
const VERDICT = /^(is.?)?(v[aá]lid[oa]?|ok|good|use[d]?|usar|keep|include|crc.?ok)\??$/i;
const REFUSAL = /^\s*(no?|n[aã]o|false|falso|0)\s*$/i;
const REMARK = /\b(ignor|inv[aá]lid|discard|descart|exclu[di]|outlier|bad\b)/i;

/** Whether the distances jump about with the levels, as a sketch's own estimates do. */
export function isEstimated(rows: SheetRow[], columns: ColumnMapping[]): boolean {
  const [[distanceAt], [levelAt]] = [indexesOf(columns, 'distance'), indexesOf(columns, 'rssi')];
  if (distanceAt === undefined || levelAt === undefined) return false;
  const pairs = rows
    .slice(0, JUDGED_ROWS)
    .map(({ cells }): [number | null, number | null] => [
      parseFloat(cells[distanceAt]?.replace(',', '.') ?? '') || null,
      roughNumber(cells[levelAt] ?? ''),
    ])
    .filter(([distance]) => distance !== null);
  const steps = pairs.slice(1).map(([distance], at) => distance! - pairs[at]![0]!);
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => sign * step > 0).length);
  const isRestless = Math.min(rises!, falls!) > Math.max(1, 0.1 * pairs.length);
  const byLevel = [...groupBy(pairs, ([, level]) => level).values()];
  const isFunction = byLevel.every((own) => own.every(([distance]) => distance === own[0]![0]));
  return isRestless && isFunction && levelDistanceCorrelation(pairs) < -0.98;
}

/** The sets of rows that are alike in every used column but those of the packets. */
function alikeRows(rows: SheetRow[], columns: ColumnMapping[]): SheetRow[][] {
  const context = [...columns.keys()].filter(
    (at) => columns[at]!.name && !packetColumns(false).includes(columns[at]!.name),
  );
  return [...groupBy(rows, ({ cells }) => context.map((at) => cells[at]).join('\n')).values()];
}

/** Whether rows that are alike have other levels for other cells of one column. */
function splitsLevels(alike: SheetRow[][], columns: ColumnMapping[], index: number): boolean {
  const [levelAt] = indexesOf(columns, 'rssi');
  const splits = alike.filter((own) => {
    const parts = [...groupBy(own, ({ cells }) => cells[index]).values()];
    const meansDbm = parts.map((part) =>
      mean(compact(part.map(({ cells }) => roughNumber(cells[levelAt!] ?? '')))),
    );
    const [least, most] = extent(compact(meansDbm));
    return parts.length <= own.length / 2 && most - least > TELLING_DB;
  });
  return splits.length > alike.length / 4;
}

export function columnWarnings(sources: SheetSource[], columns: ColumnMapping[]): Problem[] {
  const [{ sheet }, name] = [sources[0]!, namesOf(sources)];
  if (!sheet.header || sheet.isCapture || indexesOf(columns, 'rssi').length === 0) return [];
  const rows = dataRows(sources[0]!).slice(0, JUDGED_ROWS);
  const unused = [...columns.keys()]
    .filter((at) => !columns[at]!.name && columns[at]!.label !== '')
    .slice(0, JUDGED_COLUMNS);
  const levels = unused.filter((at) => new ColumnValues(rows, at).isLevels);
  const isPlain = (at: number): boolean =>
    !isDerived(columns[at]!.label) && !isMean(columns[at]!.label);
  const alike = alikeRows(rows, columns);
  const splitting = unused.filter(
    (at) => !levels.includes(at) && isPlain(at) && splitsLevels(alike, columns, at),
  );
  const marking = unused.filter((at) => {
    const pattern = VERDICT.test(columns[at]!.label) ? REFUSAL : REMARK;
    return rows.some(({ cells }) => pattern.test(cells[at] ?? ''));
  });
  const titles = (indexes: number[]): string => formatList(indexes.map((at) => columns[at]!.label));
  return compact([
    levels.length === 0
      ? null
      : {
          kind: 'unused-levels',
          message: `In ${name}, the numbers under ${titles(levels)} are not taken for readings.`,
        },
    splitting.length === 0
      ? null
      : {
          kind: 'unused-column',
          message: `In ${name}, the levels change with ${titles(splitting)}, which is not used, so they are averaged together. If it tells points, anchors or groups apart, say so in the preview.`,
        },
    marking.length === 0
      ? null
      : {
          kind: 'marked-rows',
          message: `Some rows of ${name} seem to be marked as bad under ${titles(marking)}, and are read all the same. Delete them from the file if they should not count.`,
        },
    isEstimated(rows, columns)
      ? {
          kind: 'estimated-distance',
          message: `The distances in ${name} follow the levels so closely that they may be estimates, and not measured. If so, stop using that column in the preview.`,
        }
      : null,
  ]);
}
