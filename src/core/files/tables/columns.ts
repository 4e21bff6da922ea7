// What a column can hold, and in which units.

export const LENGTH_UNITS = {
  m: 1,
  cm: 0.01,
  mm: 0.001,
  km: 1000,
  ft: 0.3048,
  in: 0.0254,
  yd: 0.9144,
};
const TIME_UNITS = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, min: 60, h: 3600, days: 86_400 };

/** Each column's name on screen, and the factors that bring its units to metres or seconds. */
export const COLUMNS = {
  rssi: ['Level', null],
  distance: ['Distance', LENGTH_UNITS],
  point: ['Point', null],
  x: ['x', LENGTH_UNITS],
  y: ['y', LENGTH_UNITS],
  z: ['Height', LENGTH_UNITS],
  xy: ['x and y', LENGTH_UNITS],
  anchor: ['Anchor', null],
  anchor_x: ['Anchor’s x', LENGTH_UNITS],
  anchor_y: ['Anchor’s y', LENGTH_UNITS],
  anchor_z: ['Anchor’s height', LENGTH_UNITS],
  anchor_xy: ['Anchor’s x and y', LENGTH_UNITS],
  tag: ['Sender', null],
  time: ['Time', TIME_UNITS],
  date: ['Date', null],
  sequence: ['Sequence', null],
  group: ['Group', null],
  role: ['Role', null],
  take: ['Take', null],
  samples: ['Packets averaged', null],
  packets_sent: ['Packets sent', null],
  channel: ['Channel', null],
  power_dbm: ['Transmit power', null],
  source: ['Source', null],
  reference_dbm: ['Level at 1 m', null],
  exponent: ['Exponent', null],
} satisfies Record<string, [string, Record<string, number> | null]>;

export type ColumnName = keyof typeof COLUMNS;

export interface ColumnMapping {
  /** Null for a column that is not used. */
  name: ColumnName | null;
  /** Empty for metres, seconds or dBm. */
  unit: string;
  /** What tells it from the other columns of levels, such as its anchor. */
  label: string;
}

export function unitsOf(name: ColumnName | null): Record<string, number> {
  return (name && COLUMNS[name][1]) ?? {};
}

/** Undefined for a unit that the column cannot be in. */
export function factorOf({ name, unit }: Pick<ColumnMapping, 'name' | 'unit'>): number | undefined {
  if (name === 'rssi') return ['', 'dbm', 'db', 'raw'].includes(unit) ? 1 : undefined;
  if (unit === '' || !name || !COLUMNS[name][1]) return 1;
  return Object.hasOwn(unitsOf(name), unit) ? unitsOf(name)[unit] : undefined;
}

export function indexesOf(columns: ColumnMapping[], name: ColumnName): number[] {
  return columns.flatMap((column, index) => (column.name === name ? [index] : []));
}

export function hasColumn(columns: ColumnMapping[], ...anyOf: ColumnName[]): boolean {
  return columns.some(({ name }) => name !== null && anyOf.includes(name));
}
