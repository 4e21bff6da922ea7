// How a file's numbers become levels in dBm, and which of them mean "not heard".
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { median } from '../../maths/statistics';
import { IMPOSSIBLE_CODES } from './column-values';

export interface LevelRule {
  /** As written, with a minus sign to add, or as a byte in which 128 and more are negative. */
  form: 'signed' | 'unsigned' | 'byte';
  offsetDb: number;
}

export const IN_DBM: LevelRule = { form: 'signed', offsetDb: 0 };
export const UNSIGNED: LevelRule = { form: 'unsigned', offsetDb: 0 };
export const CC2530_BYTES: LevelRule = { form: 'byte', offsetDb: 73 };

/** Levels that a radio could give, but that tools also write for "not heard". */
const POSSIBLE_CODES_DBM = [-99, -100, -105, -110, -120, -127, -128, -130, -140, -150];
const NEAR_DB = 4;
const PILE_FACTOR = 5;

/** With the offset still in. */
export function storedLevel(value: number, { form }: LevelRule): number {
  if (form === 'unsigned') return value > 0 ? -value : value;
  return form === 'byte' && value >= 128 && value <= 255 ? value - 256 : value;
}

/** `mayBeRaw` is for a place where bytes are as usual as dBm. */
export function isInDbm(values: number[], mayBeRaw: boolean): boolean {
  const heard = values.filter((value) => !IMPOSSIBLE_CODES.includes(value));
  const negative = heard.filter((value) => value < 0);
  if (heard.length === 0) return true;
  return negative.length >= 0.5 * heard.length && median(negative)! <= (mayBeRaw ? -35 : -15);
}

/**
 * For values that are not in dBm; null where they can be read in more than one way. A raw byte
 * falls with distance and a level without its sign rises, so `trend` tells them apart.
 */
export function inferLevelRule(
  values: number[],
  mayBeRaw: boolean,
  trend: number,
): LevelRule | null {
  const heard = values.filter((value) => !IMPOSSIBLE_CODES.includes(value));
  const share = (least: number, most: number): number =>
    heard.filter((value) => value >= least && value <= most).length / heard.length;
  if (share(136, 236) >= 0.9 && heard.every(Number.isInteger)) return { form: 'byte', offsetDb: 0 };
  if (share(10, 150) < 0.9 || trend < -0.5) return null;
  // No raw byte of a CC2530 is over 73, and few are over 50.
  return trend > 0.5 || median(heard)! >= (mayBeRaw ? 55 : 38) ? UNSIGNED : null;
}

export function countValues(values: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, getOrAdd(counts, value, () => 0) + 1);
  return counts;
}

/** The levels that pile up at the weak end, apart from the rest. It takes counts by level in dBm. */
export function pileUpLevels(counts: Map<number, number>): number[] {
  const total = (test: (levelDbm: number) => boolean): number =>
    [...counts].reduce(
      (sum, [level, count]) => sum + (isPlausibleLevel(level) && test(level) ? count : 0),
      0,
    );
  return POSSIBLE_CODES_DBM.filter((code) => {
    const [own, all] = [counts.get(code) ?? 0, total(() => true)];
    if (own === all || own < 2 || (own === 2 && own < 0.2 * all)) return false;
    return own >= PILE_FACTOR * total((level) => level !== code && level <= code + NEAR_DB);
  });
}

/**
 * The values that mean "not heard". Where each anchor has a column, it needs some such value, so
 * one is enough. Elsewhere a lone impossible value is a fault, and its row is reported.
 */
export function findNotHeardCodes(values: number[], rule: LevelRule, isWide: boolean): number[] {
  const counts = countValues(values);
  const dbmOf = (value: number): number => storedLevel(value, rule) - rule.offsetDb;
  const piled = pileUpLevels(countValues(values.map(dbmOf)));
  return [...counts].flatMap(([value, count]) => {
    const isImpossible = IMPOSSIBLE_CODES.includes(value) && !isPlausibleLevel(dbmOf(value));
    const isCode = isImpossible
      ? isWide || count >= 3
      : rule.offsetDb === 0 && piled.includes(dbmOf(value));
    return isCode ? [value] : [];
  });
}
