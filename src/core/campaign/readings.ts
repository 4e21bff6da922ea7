import { sum } from '../maths/statistics';

export type NumericArray = Int8Array | Int16Array | Int32Array | Float64Array;

const OPTIONAL_COLUMNS = ['timeMs', 'sequence', 'xM', 'yM', 'zM'] as const;
type OptionalName = (typeof OPTIONAL_COLUMNS)[number];

/**
 * A recording's packets in order of arrival, as columns. `link` indexes the recording's links,
 * and `level` is as the board sent it, offset included. A track may carry the tag's true position.
 * An unknown value is NaN, and a column of unknown values is left out.
 */
export type Readings = { link: NumericArray; level: NumericArray } & Partial<
  Record<OptionalName, NumericArray>
>;

export type Reading = { link: number; level: number } & Partial<
  Record<OptionalName, number | null>
>;

export function valueAt(column: NumericArray | undefined, index: number): number | null {
  const value = column?.[index];
  return value === undefined || Number.isNaN(value) ? null : value;
}

/** A copy in the smallest array type that holds every value exactly. */
function narrow(values: Float64Array): NumericArray {
  let bits = 0;
  for (let at = 0; at < values.length; at++) {
    const whole = values[at]! | 0;
    if (whole !== values[at]) return values.slice();
    bits |= whole ^ (whole >> 31);
  }
  if (bits < 2 ** 7) return new Int8Array(values);
  return bits < 2 ** 15 ? new Int16Array(values) : new Int32Array(values);
}

const FIRST_ROOM = 8;

/** Once it has room, it collects lot after lot of readings without making any garbage. */
export class ReadingsBuilder {
  length = 0;
  #link: Float64Array = new Float64Array(FIRST_ROOM);
  #level: Float64Array = new Float64Array(FIRST_ROOM);
  #optional = OPTIONAL_COLUMNS.map((): Float64Array | null => null);

  add(reading: Reading): void {
    if (this.length === this.#level.length) this.#grow();
    // Named one by one, which is several times as fast as a loop over the names.
    this.#addTo(0, reading.timeMs);
    this.#addTo(1, reading.sequence);
    this.#addTo(2, reading.xM);
    this.#addTo(3, reading.yM);
    this.#addTo(4, reading.zM);
    this.#link[this.length] = reading.link;
    this.#level[this.length++] = reading.level;
  }

  build(): Readings {
    const used = (column: Float64Array): Float64Array => column.subarray(0, this.length);
    const readings: Readings = { link: narrow(used(this.#link)), level: narrow(used(this.#level)) };
    OPTIONAL_COLUMNS.forEach((name, at) => {
      const values = this.#optional[at] && used(this.#optional[at]);
      if (values?.some((value) => !Number.isNaN(value))) readings[name] = narrow(values);
    });
    return readings;
  }

  clear(): void {
    this.length = 0;
  }

  #addTo(at: number, value: number | null | undefined): void {
    const column = this.#optional[at];
    if (column) column[this.length] = value ?? NaN;
    else if (typeof value === 'number') {
      (this.#optional[at] = new Float64Array(this.#level.length).fill(NaN))[this.length] = value;
    }
  }

  #grow(): void {
    const doubled = (column: Float64Array): Float64Array => {
      const wider = new Float64Array(2 * column.length);
      wider.set(column);
      return wider;
    };
    [this.#link, this.#level] = [doubled(this.#link), doubled(this.#level)];
    this.#optional = this.#optional.map((column) => column && doubled(column));
  }
}

const COLUMN_TYPES = [Int8Array, Int16Array, Int32Array, Float64Array];

export function isReadings(value: unknown): value is Readings {
  const columns = Object(value) as Partial<Readings>;
  const isColumn = (column: unknown): boolean =>
    ArrayBuffer.isView(column) && (column as NumericArray).length === columns.level?.length;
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
  const join = (name: keyof Readings): NumericArray => {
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

/** One packet between a tag and an anchor, as it is passed on to whatever follows tags live. */
export interface TagReading {
  timeMs: number;
  tag: string;
  anchorId: string;
  levelDbm: number;
}
