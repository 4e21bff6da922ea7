// Reads the text lines of sketches and AT modules, whose format is not known in advance.
//
// There are four kinds of line. They are tried in this order, from the most specific:
//   known     what a well-known sketch or module prints (known-formats.ts)
//   named     `name=value` pairs, JSON, or columns under a header (named-values.ts, json-lines.ts)
//   labelled  `A:-53 B:-61` (labelled-levels.ts)
//   columns   `7,12,-57` (columns.ts)
// Once a board has printed one kind, the less specific kinds are ruled out, since its other
// lines are payloads and status messages. A kind that was adopted by mistake is dropped again.
// Readings of the last three kinds are then corrected from the lines around them (line-context.ts).
// A line of motion (motion-line.ts) may come among any of them.
// A pattern that the user has pointed out replaces all of this (pattern.ts).
import { asciiBytes } from '../../decoding/bytes';
import { type LineReader, LineDecoder } from '../../decoding/line-decoder';
import type { DecodedReading, MotionReport, Protocol } from '../../decoding/protocol';
import { ColumnReader } from './columns';
import { isLevelName } from './field-names';
import { readJson } from './json-lines';
import { readLabelledLevels } from './labelled-levels';
import { LineContext } from './line-context';
import { readMotionLine } from './motion-line';
import { type NamedValue, readFields, readPairs } from './named-values';
import { type LinePattern, patternReader } from './pattern';
import {
  type KnownFormat,
  KNOWN_FORMATS,
  UNENDED_RECORD,
  mayBeKnownFormat,
  readKnownFormat,
} from './known-formats';
import { POSSIBLE_LEVEL } from './values';

type LineKind = 'known' | 'named' | 'labelled' | 'columns';

/** What serial monitors put before each line: `14:02:10.200 -> ` or `[2025-03-04 14:02:10] `. */
const TIMESTAMP =
  /^(?:\[((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)\]|((?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?)(?: -?>| ))\s*/;
// eslint-disable-next-line no-control-regex
const GARBLED = /[\x00-\x08\x0e-\x1f\ufffd]/;
const CELL_SEPARATOR = /\s*[,;|\t]\s*/;
/** A cell or a value that starts as a number. A header has none. */
const NUMERIC_VALUE = /(?:^|[=:\s,;|])-?\d/;
/** Such a line can only be columns. */
const ONLY_NUMBERS = /^[\d,;.\s-]+$/;
/**
 * A kind that has read this many lines is never dropped. Labelled levels and columns are not read
 * at all until this many have come, since no name says that their numbers are levels.
 */
const LINES_TO_CONFIRM = 3;
/** An unconfirmed kind is dropped once it has missed this many lines that may hold a level. */
const MISSES_TO_DROP = 8;
/** Nothing drains the motion of a saved log, so only this much of it is held. */
const MAX_HELD_MOTION = 1000;

export function splitTimestamp(line: string): { stamp: string; rest: string } {
  const match = TIMESTAMP.exec(line);
  if (!match) return { stamp: '', rest: line };
  const [prefix, bracketed, bare] = match;
  return { stamp: bracketed ?? bare ?? '', rest: line.slice(prefix.length) };
}

function splitCells(line: string): string[] {
  return line.split(CELL_SEPARATOR.test(line) ? CELL_SEPARATOR : /\s+/);
}

export class TextLines implements LineReader {
  variant: string | undefined;
  readonly fixedLengthRecord = {
    firstBytes: [...asciiBytes(UNENDED_RECORD.start)],
    length: UNENDED_RECORD.length,
  };
  #kind: LineKind | null = null;
  /**
   * The lines read since the kind was adopted, and those missed since the last one that was read.
   */
  #linesRead = 0;
  #linesMissed = 0;
  #isLearning = true;
  #knownFormat: KnownFormat | null = null;
  /** Whether a known format is adopted on one of its companion lines alone. */
  #trustsCompanionLines = true;
  #header: string[] | null = null;
  /** The readings of each line of labelled levels, held back until the kind is adopted. */
  readonly #pendingLabelled: DecodedReading[][] = [];
  #columns = new ColumnReader(LINES_TO_CONFIRM);
  readonly #context = new LineContext();
  readonly #motion: MotionReport[] = [];

  /** Keeps what has been learned so far, for reading a saved log again from its start. */
  stopLearning(): void {
    this.#isLearning = false;
  }

  read(stampedLine: string): DecodedReading[] | null {
    const line = splitTimestamp(stampedLine).rest;
    const motionLine = readMotionLine(line);
    if (motionLine?.motion) this.#noteMotion(motionLine.motion);
    // An acceleration such as `ax:-53` must not pass for a labelled level.
    if (motionLine && !motionLine.hasLevel) return motionLine.motion ? [] : null;
    const readings = this.#context.isPayload(line) ? null : this.#readAnyKind(line);
    if (!readings) {
      this.#context.noteLineWithoutReading(line);
      this.#countMiss(line);
      return null;
    }
    this.#linesRead += 1;
    this.#linesMissed = 0;
    // A known line whose level is of no use confirms its format, but is reported as skipped.
    if (readings.length === 0) return null;
    return this.#kind === 'known' ? readings : this.#context.correct(readings);
  }

  drainMotion(): MotionReport[] {
    return this.#motion.splice(0);
  }

  #noteMotion(motion: MotionReport): void {
    if (this.#motion.length < MAX_HELD_MOTION) this.#motion.push(motion);
  }

  #adopt(kind: LineKind, variant: string): void {
    if (kind !== this.#kind) {
      this.#linesRead = 0;
      this.#linesMissed = 0;
    }
    this.#kind = kind;
    this.variant = variant;
  }

  /**
   * Drops a kind that keeps missing, so that one line of boot text, or a sketch whose lines only
   * start like a known one's, does not block the real readings.
   */
  #countMiss(line: string): void {
    const isUnconfirmed = this.#kind !== null && this.#linesRead < LINES_TO_CONFIRM;
    if (!this.#isLearning || !isUnconfirmed || !POSSIBLE_LEVEL.test(line)) return;
    this.#linesMissed += 1;
    if (this.#linesMissed < MISSES_TO_DROP) return;
    // Companion lines alone led to this format, and would lead straight back to it.
    if (this.#kind === 'known' && this.#linesRead === 0) this.#trustsCompanionLines = false;
    this.#kind = null;
    this.#knownFormat = null;
    this.#columns = new ColumnReader(LINES_TO_CONFIRM);
    this.variant = undefined;
  }

  #readAnyKind(line: string): DecodedReading[] | null {
    // A fast path, which skips the kinds that could not match.
    if (this.#kind === 'columns' && !this.#header && ONLY_NUMBERS.test(line)) {
      return this.#readColumns(line);
    }
    const knownReadings = this.#readKnown(line);
    if (knownReadings) return knownReadings;
    if (this.#kind === 'known' || GARBLED.test(line)) return null;
    if (!this.#isLearning && this.#kind === 'columns') return this.#readColumns(line);
    const namedReadings = this.#readNamed(line);
    if (namedReadings || this.#kind === 'named') return namedReadings;
    const labelledReadings = readLabelledLevels(line);
    if (labelledReadings) return this.#confirmLabelled(labelledReadings);
    return this.#kind === 'labelled' ? null : this.#readColumns(line);
  }

  #readKnown(line: string): DecodedReading[] | null {
    const isOtherKind = this.#kind !== null && this.#kind !== 'known';
    if (isOtherKind && !this.#isLearning) return null;
    if (!this.#knownFormat && !mayBeKnownFormat(line)) return null;
    const formats = this.#knownFormat ? [this.#knownFormat, ...KNOWN_FORMATS] : KNOWN_FORMATS;
    for (const format of formats) {
      const readings = readKnownFormat(format, line);
      if (readings || (this.#trustsCompanionLines && format.companionLine?.test(line))) {
        this.#adopt('known', format.name);
        this.#knownFormat = format;
        return readings;
      }
    }
    return null;
  }

  #readNamed(line: string): DecodedReading[] | null {
    if (line.includes('{"')) {
      const jsonReadings = readJson(line);
      if (jsonReadings) this.#adopt('named', 'JSON');
      return jsonReadings;
    }
    const rowReadings = this.#readHeaderOrRow(line);
    if (rowReadings) {
      this.#adopt('named', 'columns under a header');
      return rowReadings;
    }
    const pairReadings = readPairs(line);
    if (pairReadings) this.#adopt('named', 'name=value');
    return pairReadings;
  }

  /**
   * Reads a row under the last header. A line with no numbers that names a level is a new header.
   */
  #readHeaderOrRow(line: string): DecodedReading[] | null {
    const header = this.#header;
    const mayBeHeader = !NUMERIC_VALUE.test(line);
    if (!header && !mayBeHeader) return null;
    const cells = splitCells(line);
    if (cells.length === header?.length) {
      const readings = readFields(cells.map((cell, index): NamedValue => [header[index]!, cell]));
      if (readings) return readings;
    }
    if (mayBeHeader && cells.some(isLevelName)) this.#header = cells;
    return null;
  }

  #confirmLabelled(readings: DecodedReading[]): DecodedReading[] | null {
    if (this.#kind === 'labelled') return readings;
    this.#pendingLabelled.push(readings);
    if (this.#pendingLabelled.length < LINES_TO_CONFIRM) return null;
    this.#adopt('labelled', 'labelled levels');
    return this.#pendingLabelled.splice(0).flat();
  }

  #readColumns(line: string): DecodedReading[] | null {
    const hadLayout = this.#columns.hasLayout;
    const readings = this.#columns.read(line, this.#isLearning);
    if (readings && !hadLayout) this.#adopt('columns', 'plain columns');
    return readings;
  }
}

export function patternLineReader(pattern: LinePattern): LineReader {
  const readLine = patternReader(pattern);
  return {
    variant: 'your pattern',
    read(line) {
      const reading = readLine(splitTimestamp(line).rest);
      return reading && [reading];
    },
  };
}

/** A pattern replaces every built-in kind of line. */
export function textLinesProtocol(pattern: LinePattern | null = null): Protocol {
  return {
    id: 'text',
    name: 'Text lines',
    offsetDb: 0,
    // A pattern with no words matches any line with as many numbers, which noise can produce.
    framesToConfirm: pattern ? LINES_TO_CONFIRM : 1,
    createDecoder: () => new LineDecoder(pattern ? patternLineReader(pattern) : new TextLines()),
  };
}
