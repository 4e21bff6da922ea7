import { sum } from '../statistics';

export type Column = Int8Array | Int16Array | Int32Array | Float64Array;

const OPTIONAL_COLUMNS = ['timeMs', 'sequence', 'xM', 'yM', 'zM'] as const;
type OptionalName = (typeof OPTIONAL_COLUMNS)[number];

/**
 * A recording's packets in order of arrival, as columns. `link` indexes the recording's links,
 * and `level` is as the board sent it, offset included. A track may carry the tag's true position.
 * An unknown value is NaN, and a column of unknown values is left out.
 */
export type Readings = { link: Column; level: Column } & Partial<Record<OptionalName, Column>>;

export type Reading = { link: number; level: number } & Partial<
  Record<OptionalName, number | null>
>;

export function valueAt(column: Column | undefined, index: number): number | null {
  const value = column?.[index];
  return value === undefined || Number.isNaN(value) ? null : value;
}

/** The smallest array type that holds every value exactly. */
function narrow(values: number[]): Column {
  let largest = 0;
  for (const value of values) {
    if (!Number.isInteger(value)) return new Float64Array(values);
    largest = Math.max(largest, value, -value - 1);
  }
  if (largest < 2 ** 7) return new Int8Array(values);
  if (largest < 2 ** 15) return new Int16Array(values);
  return largest < 2 ** 31 ? new Int32Array(values) : new Float64Array(values);
}

export class ReadingsBuilder {
  readonly #link: number[] = [];
  readonly #level: number[] = [];
  readonly #optional = OPTIONAL_COLUMNS.map((): number[] | null => null);

  get length(): number {
    return this.#level.length;
  }

  add(reading: Reading): void {
    // Named one by one, which is several times as fast as a loop over the names.
    this.#addTo(0, reading.timeMs);
    this.#addTo(1, reading.sequence);
    this.#addTo(2, reading.xM);
    this.#addTo(3, reading.yM);
    this.#addTo(4, reading.zM);
    this.#link.push(reading.link);
    this.#level.push(reading.level);
  }

  #addTo(column: number, value: number | null | undefined): void {
    if (typeof value === 'number' && !Number.isNaN(value)) {
      (this.#optional[column] ??= new Array<number>(this.length).fill(NaN)).push(value);
    } else this.#optional[column]?.push(NaN);
  }

  build(): Readings {
    const readings: Readings = { link: narrow(this.#link), level: narrow(this.#level) };
    OPTIONAL_COLUMNS.forEach((name, column) => {
      if (this.#optional[column]) readings[name] = narrow(this.#optional[column]);
    });
    return readings;
  }
}

const COLUMN_TYPES = [Int8Array, Int16Array, Int32Array, Float64Array];

export function isReadings(value: unknown): value is Readings {
  const columns = Object(value) as Partial<Readings>;
  const isColumn = (column: unknown): boolean =>
    ArrayBuffer.isView(column) && (column as Column).length === columns.level?.length;
  return (
    isColumn(columns.link) &&
    isColumn(columns.level) &&
    OPTIONAL_COLUMNS.every((name) => columns[name] === undefined || isColumn(columns[name]))
  );
}

export function firstReadings(readings: Readings, count: number): Readings {
  return Object.fromEntries(
    Object.entries(readings).map(([name, column]) => [name, column.slice(0, count)]),
  ) as Readings;
}

export function joinReadings(all: Readings[]): Readings {
  const chunks = all.filter(({ level }) => level.length > 0);
  if (chunks.length === 1) return chunks[0]!;
  const length = sum(chunks.map((chunk) => chunk.level.length));
  const join = (name: keyof Readings): Column => {
    // A chunk that lacks the column needs NaN, which only the widest type has.
    const bytes = chunks.reduce(
      (most, chunk) => Math.max(most, chunk[name]?.BYTES_PER_ELEMENT ?? 8),
      1,
    );
    const values = new COLUMN_TYPES[Math.log2(bytes)]!(length);
    let start = 0;
    for (const chunk of chunks) {
      if (chunk[name]) values.set(chunk[name], start);
      else values.fill(NaN, start, start + chunk.level.length);
      start += chunk.level.length;
    }
    return values;
  };
  const readings: Readings = { link: join('link'), level: join('level') };
  for (const name of OPTIONAL_COLUMNS) {
    if (chunks.some((chunk) => chunk[name])) readings[name] = join(name);
  }
  return readings;
}
