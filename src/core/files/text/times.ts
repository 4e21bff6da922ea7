// Dates and times of day, as programs and spreadsheets write them in English and Portuguese.
// A log's format is never declared, so the parts are found by pattern and `Date.UTC` counts the days.
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const MAX_TIMESTAMP_CHARACTERS = 80;
/** The year of a date that gives none. It is a leap year, so every day and month is valid. */
const DEFAULT_YEAR = 2000;

const MONTH_NAMES = [
  'jan',
  'feb|fev',
  'mar',
  'apr|abr',
  'may|mai',
  'jun',
  'jul',
  'aug|ago',
  'sep|set',
  'oct|out',
  'nov',
  'dec|dez',
].map((names) => new RegExp(`(?<![a-z])(?:${names})`));
/** Days of the week, small words, and the names of zones. */
const OTHER_DATE_WORDS =
  /^(mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|s[aá]b|dom|feira)|^(t|de|às|at|of|st|nd|rd|th|[a-z]{2,3}t)$/;
/** `14:02`, `14h02m10s`, `2:02:10.5 pm` or `14:02:10+01:00`. */
const CLOCK =
  /(?<![\d:])(\d{1,3})[:h](\d\d?)(?:[:m](\d\d?))?(?:[.,:](\d+))?s?\s*(?:([ap])\.? ?m\.?)?\s*(z|utc|gmt)?\s*(?:([+-])(\d\d):?(\d\d)?(?![\d/.-]))?/;
/** `20240305_140210`. */
const COMPACT_TIMESTAMP = /^(\d{4})(\d\d)(\d\d)[t_ -]?(\d\d)(\d\d)(\d\d)/;
/** `14-02-10` or `14.02.10` after a date, as in a file's name. */
const DASHED_CLOCK = /(?<=\d[t_ ])(\d\d)[.-](\d\d)[.-](\d\d)(?=$|[.,]\d+$)/;
/** `0 days 00:02:10`, which is how pandas writes a time since the start. */
const ELAPSED_DAYS = /^(\d+) days?,? /;

export interface Timestamp {
  /** Since 1970 if it has a date, and otherwise since midnight. It is in UTC if it has a zone. */
  ms: number;
  /** After how long its clock starts again; null if it has a date. */
  periodMs: number | null;
  hasZone: boolean;
}

/** The start of a day in milliseconds since 1970, or why there is none. */
type ParsedDate = number | 'absent' | 'invalid';

function midnightMs(year: number, month: number, day: number): ParsedDate {
  if (month < 1 || month > 12 || day < 1 || day > 31 || year > 9999) return 'invalid';
  const fullYear = year < 100 ? 2000 + year : year;
  return Date.UTC(fullYear, month - 1, day);
}

function isDateWord(word: string): boolean {
  return MONTH_NAMES.some((names) => names.test(word)) || OTHER_DATE_WORDS.test(word);
}

/** Takes what is left of a timestamp without its time of day. */
function parseDate(text: string, dayFirst: boolean): ParsedDate {
  const words = text.match(/\p{L}+/gu) ?? [];
  if (!words.every(isDateWord)) return 'invalid';
  const digits = text.match(/\d+/g);
  if (!digits) return /\p{L}{2}/u.test(text) ? 'invalid' : 'absent';

  const [first = 0, second = 0, third = 0] = digits.map(Number);
  const startsWithYear = digits[0].length === 4;
  const namedMonth = MONTH_NAMES.findIndex((names) => names.test(text)) + 1;
  if (namedMonth > 0 && digits.length <= 2) {
    if (startsWithYear) return midnightMs(first, namedMonth, second);
    return midnightMs(digits.length === 2 ? second : DEFAULT_YEAR, namedMonth, first);
  }
  // Android's log gives the month and the day alone.
  if (/^\s*\d\d-\d\d\s*$/.test(text)) return midnightMs(DEFAULT_YEAR, first, second);
  if (digits.length !== 3 || !/\d[-/.]\d+[-/.]\d/.test(text)) return 'invalid';
  if (startsWithYear) return midnightMs(first, second, third);
  return dayFirst ? midnightMs(third, second, first) : midnightMs(third, first, second);
}

/** Adds a match of `CLOCK` to a date. */
function timestampOf(clock: RegExpExecArray, date: number | 'absent'): Timestamp {
  const [, first, second, third, fraction, amOrPm, utc, zoneSign, zoneHours, zoneMinutes] = clock;
  // A spreadsheet shows 2 min 10.5 s as 02:10.5.
  const hasHours = third !== undefined || !fraction;
  let hours = hasHours ? Number(first) : 0;
  const minutes = Number(hasHours ? second : first);
  const seconds = Number(hasHours ? (third ?? 0) : second);
  if (amOrPm) hours = (hours % 12) + (amOrPm === 'p' ? 12 : 0);

  const zoneSizeMinutes = 60 * Number(zoneHours ?? 0) + Number(zoneMinutes ?? 0);
  const zoneOffsetMinutes = zoneSign === '-' ? -zoneSizeMinutes : zoneSizeMinutes;
  const wholeMs = Date.UTC(1970, 0, 1, hours, minutes - zoneOffsetMinutes, seconds);
  const fractionMs = Number(`0.${fraction ?? 0}e3`);
  const hasZone = Boolean(utc ?? zoneSign);
  if (date !== 'absent') return { ms: date + wholeMs + fractionMs, periodMs: null, hasZone };
  return { ms: wholeMs + fractionMs, periodMs: hasHours ? DAY_MS : HOUR_MS, hasZone };
}

/** Reads a date, a time of day or both. `dayFirst` says how to read 03/04/2024. */
export function parseTimestamp(cell: string, dayFirst: boolean): Timestamp | null {
  if (cell.length > MAX_TIMESTAMP_CHARACTERS) return null;
  const text = cell
    .trim()
    .toLowerCase()
    .replace(COMPACT_TIMESTAMP, '$1-$2-$3 $4:$5:$6')
    .replace(DASHED_CLOCK, '$1:$2:$3');
  const clock = CLOCK.exec(text);
  const elapsedDays = ELAPSED_DAYS.exec(text)?.[1];
  const dateText = clock ? text.replace(clock[0], ' ') : text;
  const date = elapsedDays ? Number(elapsedDays) * DAY_MS : parseDate(dateText, dayFirst);
  if (date === 'invalid') return null;
  if (clock) return timestampOf(clock, date);
  return date === 'absent' ? null : { ms: date, periodMs: null, hasZone: false };
}

/** `20240305235955`, which is too long to be in milliseconds and too short for microseconds. */
export function isCompactTimestamp(text: string): boolean {
  return text.length === 14 && /^(19|20)\d+$/.test(text);
}

/** 03/04 is read whichever way reads more of the dates, and then whichever keeps them closest. */
export function isDayFirst(cells: string[]): boolean {
  const readAll = (dayFirst: boolean): { count: number; spanMs: number } => {
    const timesMs = compact(cells.map((cell) => parseTimestamp(cell, dayFirst)?.ms));
    const [earliestMs, latestMs] = extent(timesMs);
    return { count: timesMs.length, spanMs: latestMs - earliestMs };
  };
  const dayFirst = readAll(true);
  const monthFirst = readAll(false);
  if (dayFirst.count !== monthFirst.count) return dayFirst.count > monthFirst.count;
  return dayFirst.spanMs <= monthFirst.spanMs;
}

/** A clock that falls back by this share of its period has passed midnight, or the hour. */
const ROLLOVER_SHARE = 0.8;

/** Turns one file's dates or times of day into milliseconds from the second that it starts in. */
export class Stopwatch {
  /** When that second was, if the file says so in a known zone. */
  startedAtMs: number | null = null;
  readonly #dayFirst: boolean;
  #zeroMs: number | null = null;
  /** Neighbouring rows often have the same timestamp. */
  #last: { text: string; elapsedMs: number } = { text: '', elapsedMs: 0 };

  constructor(dayFirst: boolean) {
    this.#dayFirst = dayFirst;
  }

  read(text: string): number | null {
    if (text === this.#last.text) return this.#last.elapsedMs;
    const timestamp = parseTimestamp(text, this.#dayFirst);
    if (!timestamp) return null;
    if (this.#zeroMs === null) {
      this.#zeroMs = 1000 * Math.floor(timestamp.ms / 1000);
      if (timestamp.periodMs === null && timestamp.hasZone) this.startedAtMs = this.#zeroMs;
    }
    const periodMs = timestamp.periodMs ?? Infinity;
    const hasRolledOver =
      timestamp.ms - this.#zeroMs < this.#last.elapsedMs - ROLLOVER_SHARE * periodMs;
    if (hasRolledOver) this.#zeroMs -= periodMs;
    const elapsedMs = Number((timestamp.ms - this.#zeroMs).toFixed(3));
    this.#last = { text, elapsedMs };
    return elapsedMs;
  }
}
