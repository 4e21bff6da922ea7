// Says of each column whether it is used and, if it is not, why.
import { rollups, sort } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import {
  type ColumnName,
  type TableContent,
  ANCHOR_POSITION_COLUMNS,
  MOTION_COLUMNS,
  POSITION_COLUMNS,
  contentOf,
} from '../tables/columns';
import { isDerivedHeading, isMeanHeading, parseHeading } from '../tables/headings';
import type { SheetRow } from '../text/csv';
import type { PlannedTable } from './infer/table-rules';
import { MAX_JUDGED_ROWS, dataRows } from './sheet-source';
import type { ColumnAccount } from './views';

const MAX_LISTED_VALUES = 30;
const MODEL_COLUMNS: ColumnName[] = ['reference_dbm', 'exponent'];
const PLACE_COLUMNS: ColumnName[] = [...POSITION_COLUMNS, 'floor', 'unit'];

const USED_COLUMNS: Record<Exclude<TableContent, 'levels'>, ColumnName[]> = {
  anchors: [
    'anchor',
    'z',
    'anchor_z',
    ...PLACE_COLUMNS,
    ...ANCHOR_POSITION_COLUMNS,
    ...MODEL_COLUMNS,
  ],
  points: ['point', 'role', 'group', 'z', ...PLACE_COLUMNS],
  waypoints: ['track', 'time', 'date', ...PLACE_COLUMNS],
  motion: ['track', 'time', 'date', ...MOTION_COLUMNS],
};

/** A table of levels uses every column but those for other tables, and these. */
const UNUSED_COLUMNS: Record<Campaign['kind'] | 'track', ColumnName[]> = {
  ranging: ['role', 'track'],
  positioning: ['distance', 'track'],
  track: ['distance', 'point', 'group', 'take', 'floor', 'samples'],
};

function whyUnused(
  name: ColumnName,
  { rules }: PlannedTable,
  kind: Campaign['kind'],
): string | null {
  const content = contentOf(rules.columns);
  if (content === null) return null;
  if (content !== 'levels') {
    return USED_COLUMNS[content].includes(name) ? null : `A table of ${content} has no use for it`;
  }
  const unused = [
    ...MODEL_COLUMNS,
    ...MOTION_COLUMNS,
    ...UNUSED_COLUMNS[rules.isTrack ? 'track' : kind],
  ];
  if (!unused.includes(name)) return null;
  return rules.isTrack ? 'A track has no use for it' : `Readings for ${kind} have no use for it`;
}

function whyUnnamed(heading: string, values: string[], isChosen: boolean): string {
  if (values.every((value) => value === '')) return 'It is empty';
  if (isChosen) return 'The recipe does not use it';
  if (isDerivedHeading(heading) || isMeanHeading(heading)) {
    return 'It is worked out from the readings, or comes from another sensor';
  }
  if (heading === '') return 'Its cells do not show what it holds';
  if (parseHeading(heading).name === null) return 'Its heading is not one that Baliza knows';
  return 'Another column holds the same, or its cells do not fit its heading';
}

function commonestValues(rows: SheetRow[], index: number): string[] {
  const counts = rollups(
    rows,
    ({ length }) => length,
    ({ cells }) => cells[index]?.trim() ?? '',
  );
  return sort(counts, ([, count]) => -count)
    .slice(0, MAX_LISTED_VALUES)
    .map(([value]) => value);
}

/** `isChosen` is whether the user has set the columns. */
export function columnAccounts(
  table: PlannedTable,
  kind: Campaign['kind'],
  isChosen: boolean,
): ColumnAccount[] {
  const { header } = table.sources[0]!.sheet;
  const rows = table.sources.flatMap(dataRows).slice(0, MAX_JUDGED_ROWS);
  return table.rules.columns.map(({ name }, index) => {
    const heading = header?.[index] ?? '';
    const values = name === 'rssi' ? [] : commonestValues(rows, index);
    const unusedReason =
      name === null ? whyUnnamed(heading.trim(), values, isChosen) : whyUnused(name, table, kind);
    return { heading, unusedReason, values };
  });
}
