// The columns of the plain tables, and how a header row is recognised.
import { Refusal } from '../file';

const LENGTH = { m: 1, metres: 1, meters: 1, cm: 0.01, mm: 0.001, km: 1000, ft: 0.3048 };
const LEVEL = { dbm: 1, db: 1 };

/** For a column with a unit, the factors that bring each usual unit to metres, seconds or dBm. */
const UNITS = {
  point: null,
  role: null,
  group: null,
  tag: null,
  anchor: null,
  take: null,
  source: null,
  samples: null,
  sequence: null,
  channel: null,
  packets_sent: null,
  exponent: null,
  x: LENGTH,
  y: LENGTH,
  z: LENGTH,
  distance: LENGTH,
  rssi: LEVEL,
  reference_dbm: LEVEL,
  power_dbm: LEVEL,
  time: { s: 1, sec: 1, seconds: 1, ms: 0.001, min: 60 },
} satisfies Record<string, Record<string, number> | null>;

export type ColumnName = keyof typeof UNITS;
export type Columns = Partial<Record<ColumnName, { index: number; factor: number }>>;
export type TableKind = 'anchors' | 'samples' | 'ranging' | 'track';

function isColumnName(name: string): name is ColumnName {
  return Object.hasOwn(UNITS, name);
}

function factorOf(name: ColumnName, unit: string): number | undefined {
  const units: Record<string, number> | null = UNITS[name];
  if (units === null || unit === '') return 1;
  return Object.hasOwn(units, unit) ? units[unit] : undefined;
}

function wordsOf(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
}

/** Reads `Distance (cm)`, `distance_cm` and `Power [dBm]` alike. */
function headingOf(cell: string): { name: ColumnName; unit: string } | null {
  const whole = wordsOf(cell);
  if (isColumnName(whole)) return { name: whole, unit: '' };
  const cut = whole.lastIndexOf('_');
  const [name, unit] = [whole.slice(0, Math.max(0, cut)), whole.slice(cut + 1)];
  if (!isColumnName(name)) return null;
  const bracketed = /[([][^([]*[)\]]\s*$/.test(cell);
  return bracketed || (UNITS[name] && factorOf(name, unit)) ? { name, unit } : null;
}

export function namesIn(cells: string[]): ColumnName[] {
  return cells.flatMap((cell) => headingOf(cell)?.name ?? []);
}

export function kindOf(names: ColumnName[]): TableKind | null {
  const has = (...wanted: ColumnName[]): boolean => wanted.every((name) => names.includes(name));
  if (!has('rssi')) {
    const recorded = has('point') || has('time') || has('samples');
    return has('anchor', 'x', 'y') && !recorded ? 'anchors' : null;
  }
  if (has('point', 'anchor')) return 'samples';
  if (has('distance')) return 'ranging';
  return has('time', 'anchor') ? 'track' : null;
}

/** Whether the row below a header holds the columns' units. */
export function isUnitsRow(header: string[], cells: string[]): boolean {
  const measured = header.flatMap((cell, index) => {
    const name = headingOf(cell)?.name;
    return name && UNITS[name] ? [{ name, unit: wordsOf(cells[index] ?? '') }] : [];
  });
  return (
    measured.every(({ unit }) => !/\d/.test(unit)) &&
    measured.some(({ name, unit }) => unit !== '' && factorOf(name, unit))
  );
}

export function columnsOf(fileName: string, header: string[], units: string[]): Columns {
  const columns: Columns = {};
  header.forEach((cell, index) => {
    const heading = headingOf(cell);
    if (!heading) return;
    const { name } = heading;
    if (columns[name]) {
      const message = `${fileName} has two columns named ${name}. Rename or remove the one that is not meant.`;
      throw new Refusal('ambiguous-columns', message);
    }
    const unit = heading.unit || wordsOf(units[index] ?? '');
    const factor = factorOf(name, unit);
    if (factor === undefined) {
      const message = `${fileName} gives ${name} in “${unit}”, a unit that Baliza does not know. Convert it to metres, seconds or dBm.`;
      throw new Refusal('unknown-unit', message);
    }
    columns[name] = { index, factor };
  });
  return columns;
}
