// Dates and times of day, as programs and spreadsheets write them in English and Portuguese.

const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];
const MONTHS = [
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
const OTHER_WORDS =
  /^(mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|s[aá]b|dom|feira)|^(t|de|às|at|of|st|nd|rd|th|[a-z]{2,3}t)$/;
const CLOCK =
  /(?<![\d:])(\d{1,3})[:h](\d\d?)(?:[:m](\d\d?))?(?:[.,:](\d+))?s?\s*(?:([ap])\.? ?m\.?)?\s*(z|utc|gmt)?\s*(?:([+-])(\d\d):?(\d\d)?(?![\d/.-]))?/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)[t_ -]?(\d\d)(\d\d)(\d\d)/;
/** How pandas writes a time since the start. */
const DAYS_SINCE = /^(\d+) days?,? /;
const DASHED_CLOCK = /(?<=\d[t_ ])(\d\d)[.-](\d\d)[.-](\d\d)(?=$|[.,]\d+$)/;

export interface Timestamp {
  /** Since 1970 if it has a date, and otherwise since midnight. Its zone is taken off, if it has one. */
  ms: number;
  /** After how long its clock starts again; null if it has a date. */
  periodMs: number | null;
  hasZone: boolean;
}

/** Days since 1970, counted from a year that starts in March so that leap days come last. */
function daysOf(givenYear: number, month: number, day: number): number | null {
  if (month < 1 || month > 12 || day < 1 || day > 31 || givenYear > 9999) return null;
  const year = givenYear + (givenYear < 100 ? 2000 : 0) - Number(month < 3);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719469;
}

function isDateWord(word: string): boolean {
  return MONTHS.some((names) => names.test(word)) || OTHER_WORDS.test(word);
}

/** Undefined where there is no date, and null where there is something else. */
function dateIn(text: string, dayFirst: boolean): number | null | undefined {
  const parts = text.match(/\d+/g) ?? [];
  const [a, b, c] = parts.map(Number) as [number, number, number];
  if (!(text.match(/\p{L}+/gu) ?? []).every(isDateWord)) return null;
  if (parts.length === 0) return /\p{L}{2}/u.test(text) ? null : undefined;
  const month = MONTHS.findIndex((names) => names.test(text)) + 1;
  if (month > 0 && parts.length <= 2) {
    return parts[0]!.length === 4 ? daysOf(a, month, b ?? 0) : daysOf(b ?? 2000, month, a);
  }
  // Android's log gives the month and the day alone.
  if (parts.length === 2 && /^\s*\d\d-\d\d\s*$/.test(text)) return daysOf(2000, a, b);
  if (parts.length !== 3 || !/\d[-/.]\d+[-/.]\d/.test(text)) return null;
  if (parts[0]!.length === 4) return daysOf(a, b, c);
  return dayFirst ? daysOf(c, b, a) : daysOf(c, a, b);
}

export function parseTimestamp(given: string, dayFirst: boolean): Timestamp | null {
  if (given.length > 80) return null;
  const text = given
    .trim()
    .toLowerCase()
    .replace(COMPACT, '$1-$2-$3 $4:$5:$6')
    .replace(DASHED_CLOCK, '$1:$2:$3');
  const clock = CLOCK.exec(text);
  const since = DAYS_SINCE.exec(text)?.[1];
  const days = since ? Number(since) : dateIn(clock ? text.replace(clock[0], ' ') : text, dayFirst);
  if (days === null || (!clock && days === undefined)) return null;
  if (!clock) return { ms: days! * DAY_MS, periodMs: null, hasZone: false };

  const [, first, second, third, fraction, half, utc, sign, zoneHours, zoneMinutes] = clock;
  // A spreadsheet shows 2 min 10.5 s as 02:10.5.
  const hasNoHours = third === undefined && fraction;
  const [h, min, s] = hasNoHours ? [0, first, second] : [first, second, third];
  const hours = half ? (Number(h) % 12) + (half === 'p' ? 12 : 0) : Number(h);
  const zoneMin = sign
    ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0))
    : 0;
  const wholeS = 3600 * hours + 60 * (Number(min) - zoneMin) + Number(s ?? 0);
  return {
    ms: (days ?? 0) * DAY_MS + 1000 * wholeS + Number(`0.${fraction ?? 0}e3`),
    periodMs: days !== undefined ? null : hasNoHours ? HOUR_MS : DAY_MS,
    hasZone: Boolean(utc ?? sign),
  };
}

/** `20240305235955`, which is too long to be in milliseconds and too short for microseconds. */
export function isCompactTimestamp(text: string): boolean {
  return text.length === 14 && /^(19|20)\d+$/.test(text);
}

/** 03/04 is read whichever way reads more of the dates, and then whichever keeps them closest. */
export function isDayFirst(texts: string[]): boolean {
  const [dayFirst, monthFirst] = [true, false].map((order) => {
    const times = texts.flatMap((text) => parseTimestamp(text, order)?.ms ?? []);
    return { read: times.length, spanMs: Math.max(...times) - Math.min(...times) };
  });
  if (dayFirst!.read !== monthFirst!.read) return dayFirst!.read > monthFirst!.read;
  return !(monthFirst!.spanMs < dayFirst!.spanMs);
}

/** Turns one file's dates or times of day into milliseconds from the second that it starts in. */
export class Stopwatch {
  /** When that second was, if the file says so in a known zone. */
  startedAtMs: number | null = null;
  readonly #dayFirst: boolean;
  #zeroMs: number | null = null;
  #last: { text: string; ms: number } = { text: '', ms: 0 };

  constructor(dayFirst: boolean) {
    this.#dayFirst = dayFirst;
  }

  read(text: string): number | null {
    if (text === this.#last.text) return this.#last.ms;
    const moment = parseTimestamp(text, this.#dayFirst);
    if (!moment) return null;
    if (this.#zeroMs === null) {
      this.#zeroMs = 1000 * Math.floor(moment.ms / 1000);
      if (moment.periodMs === null && moment.hasZone) this.startedAtMs = this.#zeroMs;
    }
    // A clock that falls back by most of its period has passed midnight, or the hour.
    const periodMs = moment.periodMs ?? Infinity;
    if (moment.ms - this.#zeroMs < this.#last.ms - 0.8 * periodMs) this.#zeroMs -= periodMs;
    this.#last = { text, ms: Number((moment.ms - this.#zeroMs).toFixed(3)) };
    return this.#last.ms;
  }
}
