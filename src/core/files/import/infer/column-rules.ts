// The rules that say what each column holds.
import { greatest, group as groupBy } from 'd3-array';
import { formatList } from '../../../common/text';
import { extent } from '../../../maths/statistics';
import { isNumber } from '../../sheets/header-rows';
import { ColumnValues } from '../../tables/column-values';
import {
  type ColumnMapping,
  type ColumnName,
  hasColumn,
  indexesOf,
  isOwnExport,
  withColumnsChanged,
} from '../../tables/columns';
import { parseLength } from '../../tables/lengths';
import { isRoleWord } from '../../tables/row-parser';
import { MAX_JUDGED_ROWS, cellsKey } from '../sheet-source';
import { describeColumns } from './column-checks';
import { guessColumns } from './guess-columns';
import type { TableEvidence, TableVerdict } from './rule';

/** About 200 km. No survey is so wide, but one of a room is, if its metres are taken for degrees. */
const MAX_SITE_DEGREES = 2;

const isCount = (cell: string): boolean => isNumber(cell) && !/^[-−]/.test(cell);

/** The columns that a reading can do without, each with a test of its cells. */
const OPTIONAL_COLUMNS: Partial<Record<ColumnName, (cell: string) => boolean>> = {
  z: (cell) => isNumber(cell) || parseLength(cell) !== null,
  anchor_z: (cell) => isNumber(cell) || parseLength(cell) !== null,
  role: isRoleWord,
  sequence: isCount,
  samples: isCount,
  packets_sent: isCount,
  channel: isCount,
  frequency_mhz: isNumber,
  power_dbm: isNumber,
};

const METRES_FOR_DEGREES: Partial<Record<ColumnName, ColumnName>> = {
  longitude: 'x',
  latitude: 'y',
  anchor_longitude: 'anchor_x',
  anchor_latitude: 'anchor_y',
};

function listLabels(columns: ColumnMapping[], indexes: number[]): string {
  return formatList(indexes.map((index) => columns[index]!.label));
}

export function headingsAndCells({ sources, rowsOf, sheet, name }: TableEvidence): TableVerdict {
  // The sheets agree on the columns. The longest sample best shows whether they are ambiguous.
  const longest = greatest(sources, (source) => rowsOf(source).length)!;
  const { columns, isAmbiguous } = guessColumns(longest, rowsOf(longest));
  const set = { columns };
  if (isAmbiguous) {
    return {
      set,
      asks: true,
      kind: 'ambiguous-columns',
      message: `There is no header in ${name}, and the columns can be read in more than one way. Are they: ${describeColumns(columns)}? If not, add a header or choose them in the preview.`,
      answers: [['Yes, they are', set]],
    };
  }
  if (sheet.header || columns.length < 2) return { set };
  const message = `There is no header in ${name}, so the columns are taken to be: ${describeColumns(columns)}.`;
  return { set, kind: 'assumed-columns', message };
}

/** An optional column that cannot be read costs that column, and not its rows. */
export function unreadableColumns({ rows, rules, name }: TableEvidence): TableVerdict | null {
  const { columns } = rules;
  const unreadable = [...columns.keys()].filter((index) => {
    const isReadable = OPTIONAL_COLUMNS[columns[index]!.name!];
    if (!isReadable) return false;
    const values = new ColumnValues(rows.slice(0, MAX_JUDGED_ROWS), index);
    return values.cells.length > 0 && !values.mostly(isReadable);
  });
  if (unreadable.length === 0) return null;
  return {
    set: { columns: withColumnsChanged(columns, unreadable, { name: null }) },
    kind: 'unreadable-column',
    message: `In ${name}, the cells under ${listLabels(columns, unreadable)} cannot be read, so the rows are kept without them.`,
  };
}

export function degreesOrMetres({ rows, rules, name }: TableEvidence): TableVerdict | null {
  const { columns } = rules;
  const latitudes = indexesOf(columns, 'latitude', 'anchor_latitude');
  const longitudes = indexesOf(columns, 'longitude', 'anchor_longitude');
  const indexes = [...latitudes, ...longitudes];
  if (indexes.length === 0 || isOwnExport(columns)) return null;
  // Another program's x and y need not point east and north, so degrees beside them are of no use.
  if (latitudes.length !== longitudes.length || hasColumn(columns, 'x', 'xy')) {
    return { set: { columns: withColumnsChanged(columns, indexes, { name: null }) } };
  }

  const headings = listLabels(columns, indexes);
  const inMetres = columns.map((column) => ({
    ...column,
    name: METRES_FOR_DEGREES[column.name!] ?? column.name,
  }));
  const numbersOf = (index: number): number[] =>
    new ColumnValues(rows, index).numbers.filter((value) => value !== 0);
  const exceeds = (limit: number) => (index: number) => {
    const numbers = numbersOf(index);
    return numbers.filter((value) => Math.abs(value) > limit).length > numbers.length / 10;
  };
  if (latitudes.some(exceeds(90)) || longitudes.some(exceeds(180))) {
    const message = `In ${name}, ${headings} cannot be degrees, so they are taken for metres.`;
    return { set: { columns: inMetres }, kind: 'assumed-metres', message };
  }

  const [southDeg, northDeg] = extent(numbersOf(latitudes[0]!));
  if (northDeg - southDeg < MAX_SITE_DEGREES || northDeg < southDeg) {
    const message = `In ${name}, ${headings} are degrees, which become metres east and north of the first place.`;
    return { message };
  }
  return {
    asks: true,
    kind: 'ambiguous-units',
    message: `As degrees, the places in ${name} would lie hundreds of kilometres apart. Are ${headings} degrees, or metres?`,
    answers: [
      ['Metres', { columns: inMetres }],
      ['Degrees', { columns }],
    ],
  };
}

/**
 * Each beacon advertises a power of its own, which is no setting of the experiment. A power that
 * changes for one sender is, and sets its takes apart as a condition.
 */
export function powerOfEachSender({ rows, rules, name }: TableEvidence): TableVerdict | null {
  const { columns } = rules;
  const powerIndexes = indexesOf(columns, 'power_dbm');
  if (powerIndexes.length === 0 || isOwnExport(columns)) return null;
  const withPower = rows.filter((row) => cellsKey(row, powerIndexes) !== '');
  const powerCount = (some: typeof rows): number =>
    new Set(some.map((row) => cellsKey(row, powerIndexes))).size;
  const radioIndexes = indexesOf(columns, 'anchor', 'tag');
  const rowsByRadios = groupBy(withPower, (row) => cellsKey(row, radioIndexes));
  const isEachConstant = [...rowsByRadios.values()].every((some) => powerCount(some) === 1);
  if (powerCount(withPower) < 2 || !isEachConstant) return null;
  return {
    set: { columns: withColumnsChanged(columns, powerIndexes, { name: null }) },
    message: `In ${name}, each sender keeps to its own ${listLabels(columns, powerIndexes)}, so that column is not needed.`,
  };
}
