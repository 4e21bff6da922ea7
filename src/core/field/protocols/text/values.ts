// Recognises the values that text lines hold: counters, levels and addresses.
import { parseNumber } from '../../../common/text';

/** A MAC address of six to eight bytes. */
export const MAC_ADDRESS = /\b[\da-f]{2}(?::[\da-f]{2}){5,7}\b/i;
/** What a level looks like in any line: a minus sign and two digits. */
export const POSSIBLE_LEVEL = /[-−]\d\d/;

/** Any whole number of this many digits is exact as a double. */
const MAX_COUNTER_DIGITS = 15;
const DIGIT_ZERO = 0x30;
/** The range in which a number with no name is taken for a level. */
const MIN_UNNAMED_LEVEL_DBM = -140;
export const MAX_UNNAMED_LEVEL_DBM = -10;

/** The text from `start` on as a counter, which is nothing but digits; null if it is not one. */
export function parseCounter(text: string, start = 0): number | null {
  if (text.length <= start || text.length > start + MAX_COUNTER_DIGITS) return null;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - DIGIT_ZERO;
    if (digit < 0 || digit > 9) return null;
    value = 10 * value + digit;
  }
  return value;
}

/** Parses any number, with a fast path for negative whole ones, as most levels are. */
export function parseLevel(text: string, unit?: RegExp): number | null {
  const magnitude = text[0] === '-' ? parseCounter(text, 1) : null;
  if (magnitude !== null) return -magnitude;
  return parseNumber(unit ? text.replace(unit, '') : text);
}

export function looksLikeLevel(value: number | null): value is number {
  return value !== null && value <= MAX_UNNAMED_LEVEL_DBM && value >= MIN_UNNAMED_LEVEL_DBM;
}
