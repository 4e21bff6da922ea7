// The rules that check the columns, whether they were inferred or chosen.
import { group as groupBy } from 'd3-array';
import type { Problem } from '../../../common/outcome';
import { ColumnValues } from '../../tables/column-values';
import {
  type ColumnMapping,
  POSITION_COLUMNS,
  addsToTracks,
  columnTitle,
  hasColumn,
  indexesOf,
  isWideTable,
  missingAxis,
  unitFactor,
  unitsOf,
  withColumnsChanged,
} from '../../tables/columns';
import { hasEstimatedDistances } from './guess-columns';
import type { TableAnswer, TableEvidence, TableVerdict } from './rule';
import { hasNamedDistance } from './sheet-names';

const MAX_DESCRIBED_COLUMNS = 12;
const MAX_COLUMN_ANSWERS = 6;
const MAX_UNIT_ANSWERS = 4;
/** Two names may well be a tag and its neighbour. */
const MIN_POINTS = 3;

export function describeColumns(columns: ColumnMapping[]): string {
  const titles = columns.map(({ name }) => (name ? columnTitle(name).toLowerCase() : 'unused'));
  const list = titles.slice(0, MAX_DESCRIBED_COLUMNS).join(', ');
  return titles.length > MAX_DESCRIBED_COLUMNS ? `${list} and so on` : list;
}

export function unusableTable({ name, rules }: TableEvidence): Problem {
  const axis = addsToTracks(rules.columns) && missingAxis(rules.columns);
  if (axis) {
    const message = `${name} seems to list waypoints, but has no column “${axis}”. Add that column, or choose it in the preview.`;
    return { kind: 'unrecognised-file', message };
  }
  const recognised = rules.columns.filter((column) => column.name);
  const found =
    recognised.length > 0 ? `only ${describeColumns(recognised)}` : 'none that Baliza knows';
  return {
    kind: 'unrecognised-file',
    message: `${name} lacks the columns of a table: it has ${found}. Name its column of levels “rssi”, or choose it in the preview.`,
  };
}

/** Only levels may have several columns, and only if their headings are not all the same. */
export function rivalColumns(table: TableEvidence): TableVerdict | null {
  const { columns } = table.rules;
  const { header } = table.sheet;
  const answerLabel = (index: number): string =>
    header?.[index] ? `Column ${index + 1}, ${header[index].trim()}` : `Column ${index + 1}`;

  for (const [name, indexes] of groupBy(columns.keys(), (index) => columns[index]!.name)) {
    if (name === null || indexes.length === 1) continue;
    const headings = new Set(
      indexes.map((index) => header?.[index]?.trim().toLowerCase() ?? index),
    );
    if (name === 'rssi' && (headings.size > 1 || table.chosen.columns)) continue;

    const keepOnly = (keptIndex: number): ColumnMapping[] => {
      const others = indexes.filter((index) => index !== keptIndex);
      return withColumnsChanged(columns, others, { name: null });
    };
    const howMany = indexes.length === 2 ? 'two' : indexes.length;
    const answers: TableAnswer[] = indexes
      .slice(0, MAX_COLUMN_ANSWERS)
      .map((index) => [answerLabel(index), { columns: keepOnly(index) }]);
    if (name === 'rssi') {
      const numbered = columns.map((column, index) =>
        column.name === name ? { ...column, label: `${indexes.indexOf(index) + 1}` } : column,
      );
      answers.push(['All of them', { columns: numbered }]);
    }
    const message = `${table.name} has ${howMany} columns named ${name}. Which is meant?`;
    return { asks: true, kind: 'ambiguous-columns', message, answers };
  }
  return null;
}

export function unknownUnit(table: TableEvidence): TableVerdict | null {
  const { columns } = table.rules;
  const unknown = columns.find((column) => unitFactor(column) === undefined);
  if (!unknown) return null;
  const name = unknown.name!;
  const units = name === 'rssi' ? ['dbm'] : Object.keys(unitsOf(name)).slice(0, MAX_UNIT_ANSWERS);
  return {
    asks: true,
    kind: 'unknown-unit',
    message: `${table.name} gives ${name} in “${unknown.unit}”, a unit that Baliza does not know. Which unit is it in? If none of these, convert it.`,
    answers: units.map((unit) => [
      unit.replace('dbm', 'dBm'),
      { columns: withColumnsChanged(columns, indexesOf(columns, name), { unit }) },
    ]),
  };
}

/** Fingerprints that have no other sign of a place may be labelled with one under “id” or “tag”. */
export function pointsOrSenders(table: TableEvidence): TableVerdict | null {
  const { columns } = table.rules;
  const [index] = indexesOf(columns, 'tag');
  if (index === undefined || !isWideTable(columns) || !table.sheet.header) return null;
  const isPlaced = hasColumn(columns, 'point', 'distance', ...POSITION_COLUMNS);
  if (isPlaced || hasColumn(columns, 'time') || table.sources.some(hasNamedDistance)) return null;
  const values = new ColumnValues(table.rows, index);
  if (values.distinct < MIN_POINTS || values.isAddresses) return null;
  return {
    asks: true,
    kind: 'ambiguous-columns',
    message: `In ${table.name}, does ${columns[index]!.label} name the points that were measured, or the senders?`,
    answers: [
      ['The points', { columns: withColumnsChanged(columns, [index], { name: 'point' }) }],
      ['The senders', { columns }],
    ],
  };
}

export function estimatedDistances({ rows, rules, name }: TableEvidence): TableVerdict | null {
  const { columns } = rules;
  if (!hasEstimatedDistances(rows, columns)) return null;
  const unused = withColumnsChanged(columns, indexesOf(columns, 'distance'), { name: null });
  return {
    kind: 'estimated-distance',
    message: `The distances in ${name} follow the levels so closely that they may be estimates, and not measured. If so, stop using that column in the preview.`,
    answers: [['They are estimates', { columns: unused }]],
  };
}
