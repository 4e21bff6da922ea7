// Lengths that are written with their unit, in a cell, a heading or a file's name.
import { parseNumber } from '../../common/text';
import { LENGTH_UNITS } from './columns';
import { unitNamed } from './headings';

const IN_NAME =
  /(?<![\d.,])(?:(\d+)[.,p](?=\d)|(?<=^|[_ -]|\bd)(\d)[_-](?=(?:5|25|75|50)m))?(\d+)[ _-]?([ckm]?m|met(?:er|re|ro)s?|ft|feet)(?:(\d\d?)(?![\dx]|[.,]\d| ?[ck]?m))?(?!\p{L})/giu;
const HEIGHT_BEFORE = /(?<!\p{L})(?:h|z|height|alt|altura)[ _=-]?$/iu;
const HEIGHT_AFTER = /^[ _-]?(?:high|height|altura)(?![ _=-]?\d)/i;

function inMetres(value: number, unitWord: string): number | null {
  const factor = (LENGTH_UNITS as Record<string, number>)[unitNamed(unitWord) ?? ''];
  return factor === undefined ? null : Number((value * factor).toPrecision(15));
}

/** Reads `2,5 m` or `50cm`, and nothing else. */
export function lengthIn(text: string): number | null {
  const [, digits, unit] = /^(?:d\s*=\s*)?([-−]?[\d.,]+)\s*(\p{L}+)$/u.exec(text.trim()) ?? [];
  const value = parseNumber(digits ?? '');
  return value === null ? null : inMetres(value, unit!);
}

export interface NamedLengths {
  /** More than one where the name can be read in several ways. */
  distancesM: number[];
  heightM: number | null;
}

/** Reads `3m`, `2,5m`, `2p5m`, `1m50` and `50cm`, and a height such as `h1m`. */
export function lengthsInName(name: string): NamedLengths {
  const found: NamedLengths = { distancesM: [], heightM: null };
  for (const match of name.matchAll(IN_NAME)) {
    const [whole, units, doubtful, digits, unit, decimals] = match;
    // In `2_5m` and in `2m1`, one digit may be a part of the length or the number of the file.
    const fraction = unit === 'm' ? decimals : undefined;
    const mayCount = !units && fraction?.length === 1 && !'05'.includes(fraction);
    const readings =
      doubtful === undefined
        ? [
            units ? `${units}.${digits}` : `${digits}.${fraction ?? 0}`,
            ...(mayCount ? [digits!] : []),
          ]
        : [`${doubtful}.${digits}`, ...(doubtful === '0' ? [] : [digits!])];
    const lengthsM = readings.map((text) => inMetres(Number(text), unit!)!);
    const isHeight =
      HEIGHT_BEFORE.test(name.slice(0, match.index)) ||
      HEIGHT_AFTER.test(name.slice(match.index + whole.length));
    if (isHeight) found.heightM = lengthsM[0]! < 1e4 ? lengthsM[0]! : null;
    else found.distancesM.push(...lengthsM.filter((lengthM) => lengthM > 0 && lengthM < 1e6));
  }
  return { ...found, distancesM: [...new Set(found.distancesM)] };
}
