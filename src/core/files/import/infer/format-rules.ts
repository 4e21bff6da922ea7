// The rules about how numbers and times are written.
import { compact, evenSample } from '../../../common/collections';
import {
  type ColumnName,
  ANCHOR_POSITION_COLUMNS,
  MOTION_COLUMNS,
  POSITION_COLUMNS,
  indexesOf,
  withColumnsChanged,
} from '../../tables/columns';
import { parseHeading } from '../../tables/headings';
import { detectDecimalMark, hasAmbiguousComma } from '../../text/numbers';
import { isDayFirst } from '../../text/times';
import { MAX_JUDGED_ROWS } from '../sheet-source';
import { MIN_UNIX_TIME_S } from './guess-columns';
import type { TableEvidence, TableVerdict } from './rule';

/** The columns, other than levels, whose numbers may have decimals. */
const DECIMAL_COLUMNS: ColumnName[] = [
  ...[...POSITION_COLUMNS, ...ANCHOR_POSITION_COLUMNS].filter((name) => !name.endsWith('xy')),
  ...MOTION_COLUMNS,
  'z',
  'anchor_z',
  'distance',
  'time',
];
const MAX_JUDGED_DATES = 200;

function distinctCells({ rows, rules }: TableEvidence, ...names: ColumnName[]): string[] {
  return indexesOf(rules.columns, ...names).flatMap((index) => {
    const cells = new Set(compact(rows.map((row) => row.cells[index])));
    return [...cells].slice(0, MAX_JUDGED_ROWS);
  });
}

/** Where no cell shows the decimal mark, `1,234` is read as a decimal, which may be wrong. */
export function decimalMark(table: TableEvidence): TableVerdict {
  const cells = distinctCells(table, ...DECIMAL_COLUMNS);
  const set = { decimalMark: detectDecimalMark(distinctCells(table, 'rssi'), cells) };
  const ambiguousCell = set.decimalMark === null ? cells.find(hasAmbiguousComma) : undefined;
  if (ambiguousCell === undefined) return { set };
  return {
    set,
    kind: 'assumed-decimal-comma',
    message: `Commas are taken for decimal marks, so ${ambiguousCell.trim()} is not in the thousands.`,
    answers: [['They separate thousands', { decimalMark: '.' }]],
  };
}

export function orderOfDates(table: TableEvidence): TableVerdict {
  const cells = evenSample(distinctCells(table, 'date', 'time'), MAX_JUDGED_DATES);
  return { set: { dayFirst: isDayFirst(cells) } };
}

/** Reports milliseconds that were inferred from the steps alone, which is the weakest evidence. */
export function milliseconds({ name, sheet, rows, rules }: TableEvidence): TableVerdict | null {
  const { columns } = rules;
  const [timeIndex] = indexesOf(columns, 'time');
  if (timeIndex === undefined || columns[timeIndex]!.unit !== 'ms') return null;
  const statesUnit = parseHeading(sheet.header?.[timeIndex] ?? '').unit || sheet.units?.[timeIndex];
  const isElapsedTime = Number(rows[0]?.cells[timeIndex]) < MIN_UNIX_TIME_S;
  if (statesUnit || !isElapsedTime) return null;
  const inSeconds = withColumnsChanged(columns, [timeIndex], { unit: 's' });
  return {
    kind: 'assumed-milliseconds',
    message: `The times of ${name} have no unit, and rise so fast that they are taken for milliseconds.`,
    answers: [['They are seconds', { columns: inSeconds }]],
  };
}
