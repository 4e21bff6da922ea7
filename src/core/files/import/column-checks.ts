// What is to be said or asked about the columns that a batch was given.
import { group as groupBy } from 'd3-array';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import {
  type ColumnMapping,
  COLUMNS,
  factorOf,
  hasColumn,
  indexesOf,
  unitsOf,
} from '../tables/columns';
import type { Question } from './choices';
import { type SheetSource, namesOf } from './open-files';

function described(columns: ColumnMapping[]): string {
  const names = columns.map(({ name }) => (name ? COLUMNS[name][0].toLowerCase() : 'unused'));
  return names.length > 12 ? `${names.slice(0, 12).join(', ')} and so on` : names.join(', ');
}

export function whyUnusable(
  { name, sheet }: SheetSource,
  columns: ColumnMapping[],
): Problem | null {
  if (sheet.problem) return sheet.problem;
  const has = (...anyOf: Parameters<typeof indexesOf>[1][]): boolean =>
    hasColumn(columns, ...anyOf);
  const isPlaces =
    has('anchor') !== has('point') &&
    has('x', 'xy', 'anchor_x', 'anchor_xy') &&
    !has('time', 'samples');
  if (has('rssi') || isPlaces) return null;
  const found = columns.filter((column) => column.name);
  return {
    kind: 'unrecognised-file',
    message: `${name} lacks the columns of a table: it has ${found.length > 0 ? `only ${described(found)}` : 'none that Baliza knows'}. Name its column of levels “rssi”, or choose it in the preview.`,
  };
}

export function columnNotes(sources: SheetSource[], columns: ColumnMapping[]): Problem[] {
  const { header } = sources[0]!.sheet;
  if (!header) {
    const message = `There is no header in ${namesOf(sources)}, so the columns are taken to be: ${described(columns)}.`;
    return columns.length > 1 ? [{ kind: 'assumed-columns', message }] : [];
  }
  const degrees = header.filter((cell, at) => !columns[at]!.name && /^\s*l(on|at)/i.test(cell));
  if (degrees.length === 0) return [];
  const message = `${formatList(degrees)} in ${namesOf(sources)} look like degrees, and are not used. Baliza needs metres.`;
  return [{ kind: 'degrees', message }];
}

export function columnQuestion(
  sources: SheetSource[],
  columns: ColumnMapping[],
  isDoubtful: boolean,
): Question | null {
  const [name, { header }] = [namesOf(sources), sources[0]!.sheet];
  const titleOf = (at: number): string =>
    `Column ${at + 1}${header?.[at] ? `, ${header[at].trim()}` : ''}`;
  for (const [own, indexes] of groupBy(columns.keys(), (at) => columns[at]!.name)) {
    const isAlike =
      new Set(indexes.map((at) => header?.[at]?.trim().toLowerCase() ?? at)).size === 1;
    if (own === null || indexes.length === 1 || (own === 'rssi' && !isAlike)) continue;
    const keeping = (kept: number): ColumnMapping[] =>
      columns.map((c, at) => (c.name === own && at !== kept ? { ...c, name: null } : c));
    return {
      kind: 'ambiguous-columns',
      message: `${name} has ${indexes.length === 2 ? 'two' : indexes.length} columns named ${own}. Which is meant?`,
      answers: indexes.slice(0, 6).map((at) => [titleOf(at), { columns: keeping(at) }]),
    };
  }
  const odd = columns.findIndex((column) => factorOf(column) === undefined);
  if (odd >= 0) {
    const { name: own, unit: given } = columns[odd]!;
    const units = own === 'rssi' ? ['dbm'] : Object.keys(unitsOf(own)).slice(0, 4);
    return {
      kind: 'unknown-unit',
      message: `${name} gives ${own} in “${given}”, a unit that Baliza does not know. Convert it, or say which unit it is in.`,
      answers: units.map((unit) => [
        unit.replace('dbm', 'dBm'),
        { columns: columns.map((c) => (c.name === own ? { ...c, unit } : c)) },
      ]),
    };
  }
  if (!isDoubtful) return null;
  return {
    kind: 'ambiguous-columns',
    message: `There is no header in ${name}, and the columns can be read in more than one way. Are they: ${described(columns)}? If not, add a header or choose them in the preview.`,
    answers: [['Yes, they are', { columns }]],
  };
}
