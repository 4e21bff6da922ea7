import { isPlausibleLevel } from '../../campaign/tally';
import { withoutLevelUnit } from '../text/numbers';
import { type LevelRule, storedLevel } from './level-rule';
import { type RowParser, quoted } from './row-parser';

export interface ParsedLevel {
  /** The level to store. Null for "not heard", and where there is an error. */
  value: number | null;
  /** Why the cell is neither a level nor "not heard". */
  error: string | null;
  /** How many readings have had this cell, which the caller counts. */
  readings: number;
}

const MAX_CACHED_CELLS = 20_000;

/** A level's cell without its unit, which may be per cent. */
export function levelText(cell: string): string {
  return withoutLevelUnit(cell).replace(/%$/, '');
}

/** Parses the cells of levels. A sheet has few distinct ones, so each is parsed only once. */
export class LevelParser {
  readonly #row: RowParser;
  readonly #rule: LevelRule;
  readonly #notHeardCodes: number[];
  readonly #cache = new Map<string, ParsedLevel>();
  /** Nearly every cell of a fingerprint table repeats the one before it: "not heard". */
  #lastCell = '';
  #lastLevel = noLevel(null);

  constructor(row: RowParser, rule: LevelRule, notHeardCodes: number[]) {
    this.#row = row;
    this.#rule = rule;
    this.#notHeardCodes = notHeardCodes;
  }

  /** How often each level in dBm was read. */
  get histogram(): Map<number, number> {
    const counts = new Map<number, number>();
    for (const { value, readings } of this.#cache.values()) {
      if (value === null) continue;
      const levelDbm = value - this.#rule.offsetDb;
      counts.set(levelDbm, (counts.get(levelDbm) ?? 0) + readings);
    }
    return counts;
  }

  parse(cell: string): ParsedLevel {
    if (cell === this.#lastCell) return this.#lastLevel;
    let level = this.#cache.get(cell);
    if (!level) {
      level = this.#parseUncached(cell);
      if (this.#cache.size < MAX_CACHED_CELLS) this.#cache.set(cell, level);
    }
    this.#lastCell = cell;
    this.#lastLevel = level;
    return level;
  }

  #parseUncached(cell: string): ParsedLevel {
    const number = this.#row.tryNumber('rssi', levelText(cell));
    if (number === undefined) return noLevel(`rssi is ${quoted(cell.trim())}, not a number`);
    if (number === null || this.#notHeardCodes.includes(number)) return noLevel(null);
    const value = storedLevel(number, this.#rule);
    if (!isPlausibleLevel(value - this.#rule.offsetDb)) {
      return noLevel(`rssi is ${number}, and a level in dBm lies between −150 and 0`);
    }
    return { value, error: null, readings: 0 };
  }
}

function noLevel(error: string | null): ParsedLevel {
  return { value: null, error, readings: 0 };
}

/** Losing its last digit leaves about a tenth of a level. */
const MIN_TRUNCATION_RATIO = 6;
/** After a stronger level than this, a very strong one may be real. */
const MIN_PREVIOUS_MAGNITUDE = 30;

function magnitudeOf(cell: string): number {
  return Math.abs(parseFloat(cell.replace('−', '-')));
}

/**
 * Whether the last cell of a file has lost its end. What is left of −57 or −104 is a lone minus
 * sign, or a level far stronger than the one before it.
 */
export function isTruncatedLevel(cell: string, previousCell: string): boolean {
  if (/^\s*[-−]$/.test(cell)) return true;
  const magnitude = magnitudeOf(cell);
  const previousMagnitude = magnitudeOf(previousCell);
  return (
    /^\s*[-−]?\d+$/.test(cell) &&
    magnitude <= previousMagnitude / MIN_TRUNCATION_RATIO &&
    previousMagnitude >= MIN_PREVIOUS_MAGNITUDE
  );
}
