// Checks whether a batch's columns can be read, and words what has to be said or asked about them.
import { group as groupBy } from 'd3-array';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { type ColumnMapping, columnTitle, hasColumn, unitFactor, unitsOf } from '../tables/columns';
import type { Question } from './choices';
import { type SheetSource, describeSources } from './sheet-source';

const MAX_DESCRIBED_COLUMNS = 12;
const MAX_COLUMN_ANSWERS = 6;
const MAX_UNIT_ANSWERS = 4;

function describeColumns(columns: ColumnMapping[]): string {
  const titles = columns.map(({ name }) => (name ? columnTitle(name).toLowerCase() : 'unused'));
  const list = titles.slice(0, MAX_DESCRIBED_COLUMNS).join(', ');
  return titles.length > MAX_DESCRIBED_COLUMNS ? `${list} and so on` : list;
}

/**
 * A table of anchors, or of points, names one of the two and gives coordinates. One that names
 * both, or has times or packet counts, is a table of readings whose levels were not found.
 */
function isLayoutTable(columns: ColumnMapping[]): boolean {
  return (
    hasColumn(columns, 'anchor') !== hasColumn(columns, 'point') &&
    hasColumn(columns, 'x', 'xy', 'anchor_x', 'anchor_xy') &&
    !hasColumn(columns, 'time', 'samples')
  );
}

export function whyUnusable(
  { name, sheet }: SheetSource,
  columns: ColumnMapping[],
): Problem | null {
  if (sheet.problem) return sheet.problem;
  if (hasColumn(columns, 'rssi') || isLayoutTable(columns)) return null;
  const recognised = columns.filter((column) => column.name);
  const found =
    recognised.length > 0 ? `only ${describeColumns(recognised)}` : 'none that Baliza knows';
  return {
    kind: 'unrecognised-file',
    message: `${name} lacks the columns of a table: it has ${found}. Name its column of levels “rssi”, or choose it in the preview.`,
  };
}

/** Reports columns that were guessed with no header, or passed over as latitude and longitude. */
export function columnAssumption(sources: SheetSource[], columns: ColumnMapping[]): Problem | null {
  const { header } = sources[0]!.sheet;
  if (!header) {
    const message = `There is no header in ${describeSources(sources)}, so the columns are taken to be: ${describeColumns(columns)}.`;
    return columns.length > 1 ? { kind: 'assumed-columns', message } : null;
  }
  const inDegrees = header.filter(
    (cell, index) => !columns[index]!.name && /^\s*l(on|at)/i.test(cell),
  );
  if (inDegrees.length === 0) return null;
  const message = `${formatList(inDegrees)} in ${describeSources(sources)} look like degrees, and are not used. Baliza needs metres.`;
  return { kind: 'degrees', message };
}

/** Only levels may have several columns, and only if their headings are not all the same. */
function duplicateColumnQuestion(
  sources: SheetSource[],
  columns: ColumnMapping[],
): Question | null {
  const { header } = sources[0]!.sheet;
  const answerLabel = (index: number): string =>
    header?.[index] ? `Column ${index + 1}, ${header[index].trim()}` : `Column ${index + 1}`;

  for (const [name, indexes] of groupBy(columns.keys(), (index) => columns[index]!.name)) {
    if (name === null || indexes.length === 1) continue;
    const headings = new Set(
      indexes.map((index) => header?.[index]?.trim().toLowerCase() ?? index),
    );
    if (name === 'rssi' && headings.size > 1) continue;

    const keepOnly = (keptIndex: number): ColumnMapping[] =>
      columns.map((column, index) =>
        column.name === name && index !== keptIndex ? { ...column, name: null } : column,
      );
    const howMany = indexes.length === 2 ? 'two' : indexes.length;
    return {
      kind: 'ambiguous-columns',
      message: `${describeSources(sources)} has ${howMany} columns named ${name}. Which is meant?`,
      answers: indexes
        .slice(0, MAX_COLUMN_ANSWERS)
        .map((index) => [answerLabel(index), { columns: keepOnly(index) }]),
    };
  }
  return null;
}

function unknownUnitQuestion(sources: SheetSource[], columns: ColumnMapping[]): Question | null {
  const unknown = columns.find((column) => unitFactor(column) === undefined);
  if (!unknown) return null;
  const { name } = unknown;
  const units = name === 'rssi' ? ['dbm'] : Object.keys(unitsOf(name)).slice(0, MAX_UNIT_ANSWERS);
  const withUnit = (unit: string): ColumnMapping[] =>
    columns.map((column) => (column.name === name ? { ...column, unit } : column));
  return {
    kind: 'unknown-unit',
    message: `${describeSources(sources)} gives ${name} in “${unknown.unit}”, a unit that Baliza does not know. Convert it, or say which unit it is in.`,
    answers: units.map((unit) => [unit.replace('dbm', 'dBm'), { columns: withUnit(unit) }]),
  };
}

function confirmColumnsQuestion(sources: SheetSource[], columns: ColumnMapping[]): Question {
  return {
    kind: 'ambiguous-columns',
    message: `There is no header in ${describeSources(sources)}, and the columns can be read in more than one way. Are they: ${describeColumns(columns)}? If not, add a header or choose them in the preview.`,
    answers: [['Yes, they are', { columns }]],
  };
}

/** The first question about the columns, if there is any. */
export function columnQuestion(
  sources: SheetSource[],
  columns: ColumnMapping[],
  needsConfirming: boolean,
): Question | null {
  const question =
    duplicateColumnQuestion(sources, columns) ?? unknownUnitQuestion(sources, columns);
  if (question) return question;
  return needsConfirming ? confirmColumnsQuestion(sources, columns) : null;
}
