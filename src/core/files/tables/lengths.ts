// Lengths that are written with their unit, in a cell, a heading or a file's name.
import { parseNumber } from '../../common/text';
import { LENGTH_UNITS } from './columns';
import { unitNamed } from './headings';

const LENGTH_ALONE = /^(?:d\s*=\s*)?([-−]?[\d.,]+)\s*(\p{L}+)$/u;
/** Its groups are the members of `LengthMatch`. */
const LENGTH_IN_NAME =
  /(?<![\d.,])(?:(?<beforeMark>\d+)[.,p](?=\d)|(?<=^|[_ -]|\bd)(?<beforeSeparator>\d)[_-](?=(?:5|25|75|50)m))?(?<digits>\d+)[ _-]?(?<unit>[ckm]?m|met(?:er|re|ro)s?|ft|feet)(?:(?<afterUnit>\d\d?)(?![\dx]|[.,]\d| ?[ck]?m))?(?!\p{L})/giu;
const HEIGHT_BEFORE = /(?<!\p{L})(?:h|z|height|alt|altura)[ _=-]?$/iu;
const HEIGHT_AFTER = /^[ _-]?(?:high|height|altura)(?![ _=-]?\d)/i;

/** As in `<1m` or `>= 5 m`, but not in `--> 2m` or `<2m>`. */
const BOUND = /(?<![-=<>])[<>≤≥]=? ?[\d.,]+ ?(?:[ck]?m|met(?:er|re|ro)s?|ft|feet)(?![\p{L}>])/giu;

const MAX_HEIGHT_M = 1e4;
const MAX_DISTANCE_M = 1e6;

type LengthMatch = {
  /** The 2 of `2.5m`, `2,5m` or `2p5m`. */
  beforeMark?: string;
  /** The 2 of `2_5m`. */
  beforeSeparator?: string;
  /** The digits just before the unit. */
  digits: string;
  unit: string;
  /** The 50 of `1m50`. */
  afterUnit?: string;
};

/** Undefined for a word that is no unit of length. */
export function metresPerUnit(unitWord: string): number | undefined {
  const symbol = /^in$/i.test(unitWord) ? 'in' : unitNamed(unitWord);
  return (LENGTH_UNITS as Record<string, number>)[symbol ?? ''];
}

export function inMetres(value: number, unitWord: string): number | null {
  const factor = metresPerUnit(unitWord);
  return factor === undefined ? null : Number((value * factor).toPrecision(15));
}

/** In metres. It reads text that is a length and nothing else, such as `2,5 m` or `50cm`. */
export function parseLength(text: string): number | null {
  const [, digits = '', unit = ''] = LENGTH_ALONE.exec(text.trim()) ?? [];
  const value = parseNumber(digits);
  return value === null ? null : inMetres(value, unit);
}

/**
 * The numbers that a length in a name may mean. In `2_5m` and in `2m1`, the lone digit may be a
 * part of the length or the number of the file.
 */
function possibleNumbers(match: LengthMatch): string[] {
  const { beforeMark, beforeSeparator, digits, unit, afterUnit } = match;
  if (beforeMark) return [`${beforeMark}.${digits}`];
  if (beforeSeparator) {
    const decimal = `${beforeSeparator}.${digits}`;
    return beforeSeparator === '0' ? [decimal] : [decimal, digits];
  }
  if (unit !== 'm' || afterUnit === undefined) return [digits];
  const decimal = `${digits}.${afterUnit}`;
  const mayBeFileNumber = afterUnit.length === 1 && !'05'.includes(afterUnit);
  return mayBeFileNumber ? [decimal, digits] : [decimal];
}

export interface NamedLengths {
  /** More than one where the name can be read in several ways. */
  distancesM: number[];
  heightM: number | null;
}

/** Whether a name gives a limit for a length, such as `<1m`, which is not the length itself. */
export function hasBound(name: string): boolean {
  return name.search(BOUND) >= 0;
}

/** Finds `3m`, `2,5m`, `2p5m`, `1m50` and `50cm` in a name, and a height such as `h1m`. */
export function lengthsInName(wholeName: string): NamedLengths {
  const name = wholeName.replace(BOUND, ' ');
  const distancesM: number[] = [];
  let heightM: number | null = null;
  for (const match of name.matchAll(LENGTH_IN_NAME)) {
    const groups = match.groups as LengthMatch;
    const lengthsM = possibleNumbers(groups).map((text) => inMetres(Number(text), groups.unit)!);
    const textBefore = name.slice(0, match.index);
    const textAfter = name.slice(match.index + match[0].length);
    if (HEIGHT_BEFORE.test(textBefore) || HEIGHT_AFTER.test(textAfter)) {
      heightM = lengthsM[0]! < MAX_HEIGHT_M ? lengthsM[0]! : null;
    } else {
      distancesM.push(...lengthsM.filter((lengthM) => lengthM > 0 && lengthM < MAX_DISTANCE_M));
    }
  }
  return { distancesM: [...new Set(distancesM)], heightM };
}

/** What is left of a name without its lengths, as `phone` is of `2m_phone`. */
export function withoutLengths(name: string): string {
  return name
    .replace(LENGTH_IN_NAME, ' ')
    .replace(/[\s_-]+/g, ' ')
    .trim();
}
