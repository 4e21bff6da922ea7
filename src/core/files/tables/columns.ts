// The kinds of column that a table can have, and the units that each may be in.

/** Metres per unit. */
export const LENGTH_UNITS = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  km: 1000,
  ft: 0.3048,
  in: 0.0254,
  yd: 0.9144,
};
/** Seconds per unit. */
const TIME_UNITS = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, min: 60, h: 3600, days: 86_400 };

/** The keys are the headings of the plain tables, which Baliza itself exports. */
const COLUMNS = {
  rssi: ['Level', null],
  distance: ['Distance', LENGTH_UNITS],
  point: ['Point', null],
  x: ['x', LENGTH_UNITS],
  y: ['y', LENGTH_UNITS],
  z: ['Height', LENGTH_UNITS],
  xy: ['x and y', LENGTH_UNITS],
  latitude: ['Latitude', null],
  longitude: ['Longitude', null],
  floor: ['Floor', null],
  anchor: ['Anchor', null],
  anchor_x: ['Anchor’s x', LENGTH_UNITS],
  anchor_y: ['Anchor’s y', LENGTH_UNITS],
  anchor_z: ['Anchor’s height', LENGTH_UNITS],
  anchor_xy: ['Anchor’s x and y', LENGTH_UNITS],
  anchor_latitude: ['Anchor’s latitude', null],
  anchor_longitude: ['Anchor’s longitude', null],
  unit: ['Unit of lengths', null],
  tag: ['Sender', null],
  time: ['Time', TIME_UNITS],
  date: ['Date', null],
  sequence: ['Sequence', null],
  group: ['Group', null],
  role: ['Role', null],
  condition: ['Condition', null],
  take: ['Take', null],
  scan: ['Scan', null],
  track: ['Track', null],
  samples: ['Packets averaged', null],
  packets_sent: ['Packets sent', null],
  channel: ['Channel', null],
  frequency_mhz: ['Frequency', null],
  power_dbm: ['Transmit power', null],
  source: ['Source', null],
  reference_dbm: ['Level at 1 m', null],
  exponent: ['Exponent', null],
  ax: ['Acceleration in x', null],
  ay: ['Acceleration in y', null],
  az: ['Acceleration in z', null],
  heading: ['Heading', null],
} satisfies Record<string, [title: string, unitFactors: Record<string, number> | null]>;

export type ColumnName = keyof typeof COLUMNS;

export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];

/** How one column of a sheet is read. */
export interface ColumnMapping {
  /** Null for a column that is not used. */
  name: ColumnName | null;
  /** Empty for metres, seconds or dBm. */
  unit: string;
  /** Its heading. A column of levels keeps only what sets it apart, such as its anchor's name. */
  label: string;
}

/** What a table's rows are. */
export type TableContent = 'levels' | 'anchors' | 'points' | 'waypoints' | 'motion';

/** The columns that give the tag's position on the plan, in one way or another. */
export const POSITION_COLUMNS: ColumnName[] = ['x', 'y', 'xy', 'latitude', 'longitude'];
export const ANCHOR_POSITION_COLUMNS = POSITION_COLUMNS.map(
  (name) => `anchor_${name}` as ColumnName,
);
export const TAG_AXIS_COLUMNS: (ColumnName | null)[] = [...POSITION_COLUMNS, 'z'];
export const MOTION_COLUMNS: ColumnName[] = ['ax', 'ay', 'az', 'heading'];

const LEVEL_UNITS = ['', 'dbm', 'db', 'raw', '%'];

/** The column's name on screen. */
export function columnTitle(name: ColumnName): string {
  const [title] = COLUMNS[name];
  return title;
}

function unitFactorsOf(name: ColumnName | null): Record<string, number> | null {
  if (name === null) return null;
  const [, unitFactors] = COLUMNS[name];
  return unitFactors;
}

/** The units that a column may be in, each with the factor that converts it to metres or seconds. */
export function unitsOf(name: ColumnName | null): Record<string, number> {
  return unitFactorsOf(name) ?? {};
}

/** Converts a column's numbers to metres or seconds. Undefined for a unit that it cannot be in. */
export function unitFactor({ name, unit }: ColumnMapping): number | undefined {
  if (name === 'rssi') return LEVEL_UNITS.includes(unit) ? 1 : undefined;
  const factors = unitFactorsOf(name);
  if (unit === '' || factors === null) return 1;
  return Object.hasOwn(factors, unit) ? factors[unit] : undefined;
}

/** The indexes of the columns with these names, in the order of the names. */
export function indexesOf(columns: ColumnMapping[], ...names: ColumnName[]): number[] {
  return names.flatMap((name) =>
    [...columns.keys()].filter((index) => columns[index]!.name === name),
  );
}

export function hasColumn(columns: ColumnMapping[], ...anyOf: ColumnName[]): boolean {
  return columns.some(({ name }) => name !== null && anyOf.includes(name));
}

export function levelColumns<Column extends ColumnMapping>(columns: Column[]): Column[] {
  return columns.filter(({ name }) => name === 'rssi');
}

/** A wide table has several columns of levels, usually one for each anchor. A long table has one. */
export function isWideTable(columns: ColumnMapping[]): boolean {
  return levelColumns(columns).length > 1;
}

/** Whether a table is one that Baliza exported, as a column of recording sources shows. */
export function isOwnExport(columns: ColumnMapping[]): boolean {
  return hasColumn(columns, 'source');
}

export function hasPosition(columns: ColumnMapping[]): boolean {
  return hasColumn(columns, 'x', 'xy', 'latitude');
}

export function hasAnchorPosition(columns: ColumnMapping[]): boolean {
  return hasColumn(columns, 'anchor_x', 'anchor_xy', 'anchor_latitude');
}

/** Whether a table adds to tracks that it names, as those of waypoints and of motion do. */
export function addsToTracks(columns: ColumnMapping[]): boolean {
  const hasReadings = hasColumn(columns, 'rssi', 'anchor');
  return hasColumn(columns, 'track') && hasColumn(columns, 'time') && !hasReadings;
}

/** The one of x and y that is missing beside the other, if any. */
export function missingAxis(columns: ColumnMapping[]): 'x' | 'y' | null {
  const hasX = hasColumn(columns, 'x');
  if (hasX === hasColumn(columns, 'y') || hasColumn(columns, 'xy')) return null;
  if (hasX) return 'y';
  return hasColumn(columns, 'latitude') ? null : 'x';
}

/** Null where the columns make no table that Baliza knows. */
export function contentOf(columns: ColumnMapping[]): TableContent | null {
  const has = (name: ColumnName): boolean => hasColumn(columns, name);
  if (has('rssi')) return 'levels';
  if (addsToTracks(columns)) {
    if (MOTION_COLUMNS.every(has)) return 'motion';
    return hasPosition(columns) && !missingAxis(columns) ? 'waypoints' : null;
  }
  // A table that names both an anchor and a point, or has times or packet counts, is one of
  // readings whose levels were not found.
  if (has('anchor') === has('point') || has('time') || has('samples')) return null;
  if (!hasPosition(columns) && !hasAnchorPosition(columns) && !has('floor')) return null;
  return has('anchor') ? 'anchors' : 'points';
}

/** A copy in which some columns are changed. */
export function withColumnsChanged(
  columns: ColumnMapping[],
  indexes: number[],
  change: Partial<ColumnMapping>,
): ColumnMapping[] {
  const changed = new Set(indexes);
  return columns.map((column, index) => (changed.has(index) ? { ...column, ...change } : column));
}
