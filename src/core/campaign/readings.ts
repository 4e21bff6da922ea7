import { max } from 'd3-array';
import { sum } from '../maths/statistics';

export type NumericArray = Int8Array | Int16Array | Int32Array | Float64Array;

const OPTIONAL_COLUMNS = ['timeMs', 'sequence', 'xM', 'yM', 'zM', 'scan'] as const;
type OptionalColumn = (typeof OPTIONAL_COLUMNS)[number];

/**
 * A recording's packets in order of arrival, as columns. `link` indexes the recording's links,
 * and `level` is as the board sent it, offset included. A track may carry the tag's true position.
 * Readings with the same `scan` were heard together. An unknown value is NaN, and a column of
 * unknown values is left out.
 */
export type Readings = { link: NumericArray; level: NumericArray } & Partial<
  Record<OptionalColumn, NumericArray>
>;

export type Reading = { link: number; level: number } & Partial<
  Record<OptionalColumn, number | null>
>;

export function valueAt(column: NumericArray | undefined, index: number): number | null {
  const value = column?.[index];
  return value === undefined || Number.isNaN(value) ? null : value;
}

/** A copy in the smallest array type that holds every value exactly. */
function narrow(values: Float64Array): NumericArray {
  let magnitudeBits = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    const integer = value | 0;
    if (integer !== value) return values.slice();
    // The XOR with the sign inverts a negative value, so −128 needs seven bits, as 127 does.
    magnitudeBits |= integer ^ (integer >> 31);
  }
  if (magnitudeBits < 2 ** 7) return new Int8Array(values);
  return magnitudeBits < 2 ** 15 ? new Int16Array(values) : new Int32Array(values);
}

function withDoubleCapacity(column: Float64Array): Float64Array {
  const longer = new Float64Array(2 * column.length);
  longer.set(column);
  return longer;
}

const INITIAL_CAPACITY = 8;

/** Collects readings into columns. `clear` keeps the buffers, so refilling them allocates nothing. */
export class ReadingsBuilder {
  length = 0;
  #link: Float64Array = new Float64Array(INITIAL_CAPACITY);
  #level: Float64Array = new Float64Array(INITIAL_CAPACITY);
  /** In the order of `OPTIONAL_COLUMNS`. A column is allocated when its first value arrives. */
  #optional = OPTIONAL_COLUMNS.map((): Float64Array | null => null);

  add(reading: Reading): void {
    if (this.length === this.#level.length) this.#grow();
    // Unrolled, which is several times as fast as a loop over the names.
    this.#setOptional(0, reading.timeMs);
    this.#setOptional(1, reading.sequence);
    this.#setOptional(2, reading.xM);
    this.#setOptional(3, reading.yM);
    this.#setOptional(4, reading.zM);
    this.#setOptional(5, reading.scan);
    this.#link[this.length] = reading.link;
    this.#level[this.length] = reading.level;
    this.length += 1;
  }

  build(): Readings {
    const filledPart = (column: Float64Array): Float64Array => column.subarray(0, this.length);
    const readings: Readings = {
      link: narrow(filledPart(this.#link)),
      level: narrow(filledPart(this.#level)),
    };
    OPTIONAL_COLUMNS.forEach((name, columnIndex) => {
      const column = this.#optional[columnIndex];
      const values = column && filledPart(column);
      if (values?.some((value) => !Number.isNaN(value))) readings[name] = narrow(values);
    });
    return readings;
  }

  clear(): void {
    this.length = 0;
  }

  #setOptional(columnIndex: number, value: number | null | undefined): void {
    const column = this.#optional[columnIndex];
    if (column) {
      column[this.length] = value ?? NaN;
    } else if (typeof value === 'number') {
      const newColumn = new Float64Array(this.#level.length).fill(NaN);
      newColumn[this.length] = value;
      this.#optional[columnIndex] = newColumn;
    }
  }

  #grow(): void {
    this.#link = withDoubleCapacity(this.#link);
    this.#level = withDoubleCapacity(this.#level);
    this.#optional = this.#optional.map((column) => column && withDoubleCapacity(column));
  }
}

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
  const columns = Object.entries(readings).map(([name, column]) => [name, column.slice(0, count)]);
  return Object.fromEntries(columns) as Readings;
}

/** Their elements take 1, 2, 4 and 8 bytes. */
const COLUMN_TYPES = [Int8Array, Int16Array, Int32Array, Float64Array];

/** Concatenates one column of the chunks, in the widest array type among them. */
function joinColumn(chunks: Readings[], name: keyof Readings): NumericArray {
  // A chunk that lacks the column needs NaN, which only Float64Array holds.
  const elementBytesOf = (chunk: Readings): number =>
    (chunk[name] ?? Float64Array).BYTES_PER_ELEMENT;
  const elementBytes = max(chunks, elementBytesOf) ?? 1;
  const ColumnType = COLUMN_TYPES[Math.log2(elementBytes)]!;
  const joined = new ColumnType(sum(chunks.map(({ level }) => level.length)));
  let start = 0;
  for (const chunk of chunks) {
    const end = start + chunk.level.length;
    if (chunk[name]) joined.set(chunk[name], start);
    else joined.fill(NaN, start, end);
    start = end;
  }
  return joined;
}

export function joinReadings(allChunks: Readings[]): Readings {
  const chunks = allChunks.filter(({ level }) => level.length > 0);
  if (chunks.length === 1) return chunks[0]!;
  const readings: Readings = {
    link: joinColumn(chunks, 'link'),
    level: joinColumn(chunks, 'level'),
  };
  for (const name of OPTIONAL_COLUMNS) {
    if (chunks.some((chunk) => chunk[name])) readings[name] = joinColumn(chunks, name);
  }
  return readings;
}

/** One packet between a tag and an anchor, as it is passed on to whatever follows tags live. */
export interface TagReading {
  timeMs: number;
  tag: string;
  anchorId: string;
  levelDbm: number;
  /** Only where the radios hop between channels. */
  channel?: number;
}
