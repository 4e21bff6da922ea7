// Text lines from sketches and AT modules. The surest shape that a board has printed rules out the
// looser ones, since its other lines are payloads and chatter.
import { asciiBytes } from '../../decoding/bytes';
import { type LineReader, LineDecoder } from '../../decoding/line-decoder';
import type { DecodedReading, Protocol } from '../../decoding/protocol';
import { type ColumnLayout, cellsOf, hasLevel, inferColumnLayout, readColumns } from './columns';
import { LineContext } from './line-context';
import {
  type NamedValue,
  namesLevel,
  readFields,
  readJson,
  readLabelled,
  readPairs,
} from './named-values';
import { type LinePattern, patternReader } from './pattern';
import { type LineShape, SHAPES, UNENDED_RECORD, mayHaveShape, readShape } from './shapes';

/** What serial monitors put before each line: `14:02:10.200 -> ` or `[2025-03-04 14:02:10] `. */
const STAMP =
  /^(?:\[((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)\]|((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)(?: -?>| ))\s*/;
// eslint-disable-next-line no-control-regex
const GARBLED = /[\x00-\x08\x0e-\x1f\ufffd]/;
const SEPARATOR = /\s*[,;|\t]\s*/;
/** A line with a cell or a value that starts as a number is no header. */
const NUMBER = /(?:^|[=:\s,;|])-?\d/;
/** No shape, name or label fits such a line. */
const ONLY_NUMBERS = /^[\d,;.\s-]+$/;
/** Lines with nothing but numbers to go by are believed once so many are alike. */
const LINES_TO_TRUST = 3;
/** Columns are told apart better with each line, up to so many. */
const LINES_TO_LEARN = 48;

/** A kind of line that has not come three times is given up after so many lines without it. */
const LINES_TO_DOUBT = 8;

const RANKS = { none: 0, columns: 1, labelled: 2, named: 3, known: 4 };

export function splitTimestamp(line: string): { stamp: string; rest: string } {
  const match = STAMP.exec(line);
  return { stamp: match?.[1] ?? match?.[2] ?? '', rest: line.slice(match?.[0].length ?? 0) };
}

export class TextLines implements LineReader {
  variant: string | undefined;
  readonly record = {
    firstBytes: [...asciiBytes(UNENDED_RECORD.start)],
    length: UNENDED_RECORD.length,
  };
  #rank = RANKS.none;
  #shape: LineShape | null = null;
  #header: string[] | null = null;
  #labelled: DecodedReading[][] = [];
  #rows: string[][] = [];
  #layout: ColumnLayout | null = null;
  readonly #habits = new LineContext();
  /** How many lines the present rank has read, and how many it has not since. */
  #proof = { read: 0, since: 0 };
  #heedsBeside = true;
  #learning = true;

  /** Keeps what the lines so far have taught, for reading a saved log again from its start. */
  stopLearning(): void {
    this.#learning = false;
  }

  read(stamped: string): DecodedReading[] | null {
    const line = splitTimestamp(stamped).rest;
    const readings = this.#readAny(line);
    if (readings) this.#proof = { read: this.#proof.read + 1, since: 0 };
    else this.#doubt(line);
    return readings && (this.#rank === RANKS.known ? readings : this.#habits.apply(readings));
  }

  /** One line of boot text, or a sketch that only starts like a known one, must not block the rest. */
  #doubt(line: string): void {
    this.#habits.pass(line);
    const isProven = this.#proof.read >= LINES_TO_TRUST || this.#rank === RANKS.none;
    if (
      !this.#learning ||
      isProven ||
      !/[-−]\d\d/.test(line) ||
      ++this.#proof.since < LINES_TO_DOUBT
    )
      return;
    this.#heedsBeside &&= this.#rank !== RANKS.known || this.#proof.read > 0;
    [this.#rank, this.#shape, this.variant] = [RANKS.none, null, undefined];
  }

  #readAny(line: string): DecodedReading[] | null {
    if (this.#rank === RANKS.columns && !this.#header && ONLY_NUMBERS.test(line)) {
      return this.#readColumns(line);
    }
    const known = this.#readKnown(line);
    if (known) return [known];
    if (this.#rank === RANKS.known || GARBLED.test(line)) return null;
    if (!this.#learning && this.#rank === RANKS.columns) return this.#readColumns(line);
    const named = this.#readNamed(line);
    if (named || this.#rank === RANKS.named) return named;
    const labelled = readLabelled(line);
    if (labelled) return this.#trustLabelled(labelled);
    return this.#rank === RANKS.labelled ? null : this.#readColumns(line);
  }

  #found<Read>(rank: number, variant: string, read: Read): Read {
    if (!read) return read;
    if (rank !== this.#rank) this.#proof = { read: 0, since: 0 };
    this.#rank = rank;
    this.variant = variant;
    return read;
  }

  #readKnown(line: string): DecodedReading | null {
    if (this.#rank > RANKS.none && this.#rank < RANKS.known && !this.#learning) return null;
    if (!this.#shape && !mayHaveShape(line)) return null;
    for (const shape of this.#shape ? [this.#shape, ...SHAPES] : SHAPES) {
      const reading = readShape(shape, line);
      if (reading || (this.#heedsBeside && shape.beside?.test(line))) {
        this.#shape = this.#found(RANKS.known, shape.name, shape);
        return reading;
      }
    }
    return null;
  }

  #readNamed(line: string): DecodedReading[] | null {
    if (line.includes('{"')) return this.#found(RANKS.named, 'JSON', readJson(line));
    const mayBeHeader = !NUMBER.test(line);
    const cells =
      this.#header || mayBeHeader ? line.split(SEPARATOR.test(line) ? SEPARATOR : /\s+/) : [];
    if (cells.length === this.#header?.length) {
      const fields = cells.map((cell, index): NamedValue => [this.#header![index]!, cell]);
      const readings = this.#found(RANKS.named, 'columns under a header', readFields(fields));
      if (readings) return readings;
    }
    if (mayBeHeader && cells.some(namesLevel)) this.#header = cells;
    return this.#found(RANKS.named, 'name=value', readPairs(line));
  }

  #trustLabelled(readings: DecodedReading[]): DecodedReading[] | null {
    if (this.#rank === RANKS.labelled) return readings;
    if (this.#labelled.push(readings) < LINES_TO_TRUST) return null;
    return this.#found(RANKS.labelled, 'labelled levels', this.#labelled.splice(0).flat());
  }

  #readColumns(line: string): DecodedReading[] | null {
    const cells = cellsOf(line);
    if (!cells) return null;
    if (this.#layout) {
      if (
        this.#learning &&
        cells.length === this.#layout.width &&
        this.#rows.length < LINES_TO_LEARN
      ) {
        this.#rows.push(cells);
        this.#layout = inferColumnLayout(this.#rows) ?? this.#layout;
      }
      return readColumns(this.#layout, cells);
    }
    if (!hasLevel(cells)) return null;
    this.#rows = [...this.#rows, cells].slice(-LINES_TO_LEARN);
    const alike = this.#rows.filter((row) => row.length === cells.length);
    const layout = alike.length < LINES_TO_TRUST ? null : inferColumnLayout(alike);
    if (!layout) return null;
    [this.#layout, this.#rows] = [layout, alike];
    const readings = alike.flatMap((row) => readColumns(layout, row) ?? []);
    return this.#found(RANKS.columns, 'plain columns', readings);
  }
}

export function patternLineReader(pattern: LinePattern): LineReader {
  const read = patternReader(pattern);
  return {
    variant: 'your pattern',
    read(line) {
      const reading = read(splitTimestamp(line).rest);
      return reading && [reading];
    },
  };
}

/** A pattern takes the place of every built-in shape. */
export function textLines(pattern: LinePattern | null = null): Protocol {
  return {
    id: 'text',
    name: 'Text lines',
    offsetDb: 0,
    // A pattern with no words matches any line with so many numbers, which noise can make.
    framesToConfirm: pattern ? LINES_TO_TRUST : 1,
    createDecoder: () => new LineDecoder(pattern ? patternLineReader(pattern) : new TextLines()),
  };
}
