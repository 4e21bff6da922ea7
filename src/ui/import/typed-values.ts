// The values of a recipe that are typed as text, and their text.
import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { formatNumber, parseNumber } from '../../core/common/text';
import type { Recipe } from '../../core/files/import/recipe';
import type { Preview } from '../../core/files/import/views';
import { MAX_LENGTH_M } from '../../core/campaign/schema-parts';

export type LineRun = [first: number, last: number];
type Place = NonNullable<Recipe['fixedRadio']>;

/** Reads `3, 10-20`. */
export function parseLineRuns(text: string): Outcome<LineRun[]> {
  const parts = text.replace(/\s*(?:[-–−]|to)\s*/g, '-').match(/[^\s,;]+/g) ?? [];
  const runs = parts.map((part): LineRun => {
    const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(part) ?? [];
    return [Number(first), Number(last)];
  });
  const areSound = runs.every(([first, last]) => first >= 1 && first <= last);
  return areSound ? succeed(runs) : fail('bad-number', 'Type line numbers, such as 3, 10-20.');
}

export function formatLineRuns(runs: LineRun[]): string {
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(', ');
}

/** The lines must be in order. */
export function runsOf(lines: number[]): LineRun[] {
  const runs: LineRun[] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run && line <= run[1] + 1) run[1] = line;
    else runs.push([line, line]);
  }
  return runs;
}

/** A lone comma parts the two numbers. Beside another separator, commas are decimal marks. */
function splitPair(text: string): string[] {
  const parts = text.split(/\s*;\s*|\s*,\s+|\s+/);
  return parts.length === 1 ? text.split(',') : parts;
}

/** `hemispheres` has the letter of the positive one, and then that of the negative one. */
function parseDegrees(text: string, hemispheres: string, maxDeg: number): number | null {
  const [, digits = '', letter = ''] = /^(.*?)([NSEW]?)$/.exec(text)!;
  const value = parseNumber(digits);
  if (value === null || Math.abs(value) > maxDeg) return null;
  if (letter === '') return value;
  if (value < 0 || !hemispheres.includes(letter)) return null;
  return letter === hemispheres[0] ? value : -value;
}

/** Reads a place as maps give it, `41.5608, -8.3968` or `41.5608° N, 8.3968° W`, or as `x, y`. */
export function parsePlace(
  text: string,
  unit: NonNullable<Preview['fixedRadioUnit']>,
): Outcome<Place> {
  const tidied = text
    .toUpperCase()
    .replace(/[°()]/g, '')
    .replace(/\s+(?=[NSEW])/g, '')
    .trim();
  const [first = '', second = '', ...rest] = splitPair(tidied);
  if (unit === 'metres') {
    const xM = parseNumber(first);
    const yM = parseNumber(second);
    const isPair = xM !== null && yM !== null && rest.length === 0;
    if (isPair && Math.hypot(xM, yM) <= MAX_LENGTH_M) return succeed({ xM, yM });
    return fail('bad-number', 'Type x and y in metres, such as 2.5, 10.');
  }
  const latitudeDeg = parseDegrees(first, 'NS', 90);
  const longitudeDeg = parseDegrees(second, 'EW', 180);
  // "41,5608" is one number with a decimal comma far more often than two whole degrees.
  const isLoneNumber = /^\S?\d+,\d+$/.test(tidied);
  if (latitudeDeg !== null && longitudeDeg !== null && rest.length === 0 && !isLoneNumber) {
    return succeed({ latitudeDeg, longitudeDeg });
  }
  return fail(
    'bad-number',
    'Type the latitude and then the longitude in decimal degrees, such as 41.5608, −8.3968.',
  );
}

export function formatPlace(place: Place | null | undefined): string {
  if (!place) return '';
  const pair = 'xM' in place ? [place.xM, place.yM] : [place.latitudeDeg, place.longitudeDeg];
  return pair.map(formatNumber).join(', ');
}
