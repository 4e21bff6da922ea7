// Text lines from sketches and AT modules. The surest shape that a board has printed rules out the
// looser ones, since its other lines are payloads and chatter.
import { ascii } from '../bytes';
import type { Reading } from '../framed-decoder';
import { LineDecoder, type LineReader } from '../line-decoder';
import type { Protocol } from '../protocol';
import { type ColumnLayout, cellsOf, hasLevel, layoutOf, readColumns } from './columns';
import { type Field, namesLevel, readFields, readJson, readLabelled, readPairs } from './fields';
import { type LinePattern, patternReader } from './pattern';
import { SHAPES, type Shape, UNENDED_RECORD, readShape } from './shapes';

/** What serial monitors put before each line: `14:02:10.200 -> ` or `[2025-03-04 14:02:10] `. */
const STAMP =
  /^(?:\[((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)\]|((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)(?: -?>| ))\s*/;
// eslint-disable-next-line no-control-regex
const GARBLED = /[\x00-\x08\x0e-\x1f\ufffd]/;
/** Lines with nothing but numbers to go by are believed once so many are alike. */
const LINES_TO_TRUST = 3;
/** Columns are told apart better with each line, up to so many. */
const LINES_TO_LEARN = 48;

const RANKS = { none: 0, columns: 1, labelled: 2, named: 3, known: 4 };

export function splitStamp(line: string): { stamp: string; rest: string } {
  const match = STAMP.exec(line);
  return { stamp: match?.[1] ?? match?.[2] ?? '', rest: line.slice(match?.[0].length ?? 0) };
}

export class TextLines implements LineReader {
  variant: string | undefined;
  readonly record = { firstBytes: [...ascii(UNENDED_RECORD.start)], length: UNENDED_RECORD.length };
  #rank = RANKS.none;
  #shape: Shape | null = null;
  #header: string[] | null = null;
  #labelled: Reading[][] = [];
  #rows: string[][] = [];
  #layout: ColumnLayout | null = null;
  #namesRadios = false;
  #learning = true;

  /** Keeps what the lines so far have taught, for reading a saved log again from its start. */
  stopLearning(): void {
    this.#learning = false;
  }

  read(stamped: string): Reading[] | null {
    const line = splitStamp(stamped).rest;
    const known = this.#readKnown(line);
    if (known) return [known];
    if (this.#rank === RANKS.known || GARBLED.test(line)) return null;
    const named = this.#readNamed(line);
    if (named) return this.#unlessCut(named);
    if (this.#rank === RANKS.named) return null;
    const labelled = readLabelled(line);
    if (labelled) return this.#trustLabelled(labelled);
    return this.#rank === RANKS.labelled ? null : this.#readColumns(line);
  }

  #found<Read>(rank: keyof typeof RANKS, variant: string, read: Read): Read {
    if (read) [this.#rank, this.variant] = [RANKS[rank], variant];
    return read;
  }

  #readKnown(line: string): Reading | null {
    if (this.#rank > RANKS.none && this.#rank < RANKS.known && !this.#learning) return null;
    for (const shape of this.#shape ? [this.#shape, ...SHAPES] : SHAPES) {
      const reading = readShape(shape, line);
      if (reading || shape.beside?.test(line)) {
        this.#shape = this.#found('known', shape.name, shape);
        return reading;
      }
    }
    return null;
  }

  #readNamed(line: string): Reading[] | null {
    if (line.includes('{"')) return this.#found('named', 'JSON', readJson(line));
    const cells = line.split(/\s*[,;|\t]\s*/.test(line) ? /\s*[,;|\t]\s*/ : /\s+/);
    if (cells.length === this.#header?.length) {
      const fields = cells.map((cell, index): Field => [this.#header![index]!, cell]);
      const readings = this.#found('named', 'columns under a header', readFields(fields));
      if (readings) return readings;
    }
    if (cells.some(namesLevel) && !cells.some((cell) => /(^|[=:\s])-?\d/.test(cell))) {
      this.#header = cells;
    }
    return this.#found('named', 'name=value', readPairs(line));
  }

  /** Where lines name their radios, one that names none has lost its start. */
  #unlessCut(readings: Reading[]): Reading[] | null {
    const isNamed = readings.some(({ sender, receiver }) => sender !== '' || receiver !== '');
    this.#namesRadios ||= isNamed;
    return isNamed || !this.#namesRadios ? readings : null;
  }

  #trustLabelled(readings: Reading[]): Reading[] | null {
    if (this.#rank === RANKS.labelled) return readings;
    if (this.#labelled.push(readings) < LINES_TO_TRUST) return null;
    return this.#found('labelled', 'labelled levels', this.#labelled.splice(0).flat());
  }

  #readColumns(line: string): Reading[] | null {
    const cells = cellsOf(line);
    if (!cells) return null;
    if (this.#layout) {
      if (
        this.#learning &&
        cells.length === this.#layout.width &&
        this.#rows.length < LINES_TO_LEARN
      ) {
        this.#rows.push(cells);
        this.#layout = layoutOf(this.#rows) ?? this.#layout;
      }
      return readColumns(this.#layout, cells);
    }
    if (!hasLevel(cells)) return null;
    this.#rows = [...this.#rows, cells].slice(-LINES_TO_LEARN);
    const alike = this.#rows.filter((row) => row.length === cells.length);
    const layout = alike.length < LINES_TO_TRUST ? null : layoutOf(alike);
    if (!layout) return null;
    [this.#layout, this.#rows] = [layout, alike];
    const readings = alike.flatMap((row) => readColumns(layout, row) ?? []);
    return this.#found('columns', 'plain columns', readings);
  }
}

export function taughtLines(pattern: LinePattern): LineReader {
  const read = patternReader(pattern);
  return {
    variant: 'your pattern',
    read(line) {
      const reading = read(splitStamp(line).rest);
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
    framesToTrust: pattern ? LINES_TO_TRUST : 1,
    createDecoder: () => new LineDecoder(pattern ? taughtLines(pattern) : new TextLines()),
  };
}
