// How a file's numbers become levels in dBm, and which of them mean "not heard".
import { isPlausibleLevel } from '../../campaign/tally';
import { median, sum } from '../../maths/statistics';
import { SENTINELS, withoutSentinels } from './column-values';

/** As written, with a minus sign to add, as a byte in two's complement, or as Windows' per cent. */
export const LEVEL_FORMS = ['signed', 'unsigned', 'byte', 'percent'] as const;

export interface LevelRule {
  form: (typeof LEVEL_FORMS)[number];
  /** Subtracted from the signed value to give dBm. */
  offsetDb: number;
}

export const IN_DBM: LevelRule = { form: 'signed', offsetDb: 0 };
export const UNSIGNED: LevelRule = { form: 'unsigned', offsetDb: 0 };
export const CC2530_BYTES: LevelRule = { form: 'byte', offsetDb: 73 };
const DBM_BYTES: LevelRule = { form: 'byte', offsetDb: 0 };

/** Levels that a radio could give, but that tools also write for "not heard". */
const POSSIBLE_CODES_DBM = [-99, -100, -105, -110, -120, -127, -128, -130, -140, -150];
/** A level piles up if it is so many times as common as all its neighbours together. */
const PILE_UP_FACTOR = 5;
/** Its neighbours are the weaker levels, and those that are stronger by up to so much. */
const NEIGHBOURHOOD_DB = 4;
const MIN_SENTINEL_REPEATS = 3;
const CLEAR_CORRELATION = 0.5;

/** The signed value that is stored, which still includes the offset. */
export function storedLevel(value: number, { form }: LevelRule): number {
  if (form === 'unsigned') return value > 0 ? -value : value;
  // Windows' signal quality runs evenly from 0 at −100 dBm to 100 at −50 dBm.
  if (form === 'percent') return value / 2 - 100;
  return form === 'byte' && value >= 128 && value <= 255 ? value - 256 : value;
}

/**
 * Whether most values are well below zero. Raw bytes are negative too for weak signals, so where
 * the file may hold them (`mayBeRaw`) the values have to be lower still.
 */
export function isInDbm(values: number[], mayBeRaw: boolean): boolean {
  const heard = withoutSentinels(values);
  if (heard.length === 0) return true;
  const negatives = heard.filter((value) => value < 0);
  const maxMedian = mayBeRaw ? -35 : -15;
  return negatives.length >= 0.5 * heard.length && median(negatives)! <= maxMedian;
}

/**
 * For values that are not in dBm; null where they can be read in more than one way. A raw byte
 * falls with distance and a level without its sign rises, so their correlation with distance tells
 * them apart.
 */
export function inferLevelRule(
  values: number[],
  mayBeRaw: boolean,
  distanceCorrelation: number,
): LevelRule | null {
  const heard = withoutSentinels(values);
  const shareBetween = (low: number, high: number): number =>
    heard.filter((value) => value >= low && value <= high).length / heard.length;
  // These are −120 to −20 dBm as unsigned bytes.
  if (shareBetween(136, 236) >= 0.9 && heard.every(Number.isInteger)) return DBM_BYTES;
  if (shareBetween(10, 150) < 0.9 || distanceCorrelation < -CLEAR_CORRELATION) return null;
  if (distanceCorrelation > CLEAR_CORRELATION) return UNSIGNED;
  // A median this high is of dBm without the minus, since few raw bytes of a CC2530 are over 50.
  // Where nothing suggests raw bytes, a lower median is enough.
  const minMedian = mayBeRaw ? 55 : 38;
  return median(heard)! >= minMedian ? UNSIGNED : null;
}

function histogramOf(values: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/**
 * The possible codes that form a spike at the weak end of a histogram of levels in dBm. Real
 * levels spread over their neighbours, whereas a code for "not heard" stands alone.
 */
export function pileUpLevels(histogram: Map<number, number>): number[] {
  const bins = [...histogram].filter(([levelDbm]) => isPlausibleLevel(levelDbm));
  const total = sum(bins.map(([, count]) => count));
  return POSSIBLE_CODES_DBM.filter((codeDbm) => {
    const codeCount = histogram.get(codeDbm) ?? 0;
    const isTooRare = codeCount < 2 || (codeCount === 2 && codeCount < 0.2 * total);
    if (isTooRare || codeCount === total) return false;
    const neighbours = bins.filter(
      ([levelDbm]) => levelDbm !== codeDbm && levelDbm <= codeDbm + NEIGHBOURHOOD_DB,
    );
    return codeCount >= PILE_UP_FACTOR * sum(neighbours.map(([, count]) => count));
  });
}

/**
 * The values that mean "not heard". A wide table needs some such value for its gaps, so one
 * sentinel is enough there. In a long table a rare sentinel is an error, and its row is reported.
 */
export function findNotHeardCodes(values: number[], rule: LevelRule, isWide: boolean): number[] {
  const toDbm = (value: number): number => storedLevel(value, rule) - rule.offsetDb;
  const piledUpDbm = pileUpLevels(histogramOf(values.map(toDbm)));
  const isCode = (value: number, count: number): boolean => {
    const isSentinel = SENTINELS.includes(value) && !isPlausibleLevel(toDbm(value));
    if (isSentinel) return isWide || count >= MIN_SENTINEL_REPEATS;
    return rule.offsetDb === 0 && piledUpDbm.includes(toDbm(value));
  };
  return [...histogramOf(values)]
    .filter(([value, count]) => isCode(value, count))
    .map(([value]) => value);
}
