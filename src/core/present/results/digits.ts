// How many digits a screen shows. Exports keep them all, and so do the thesis's examples, whose
// figures are set beside the printed ones.
import type { Campaign } from '../../campaign/campaign';
import { isThesisExample } from '../../campaign/templates';
import type { Interval } from '../../maths/numerics/distributions';
import { clamp } from '../../maths/statistics';
import type { TableSpec } from './table';

export const FULL_DECIMALS = 3;
/** A position is not known to better than a centimetre. */
const MAX_METRE_DECIMALS = 2;
/** An uncertainty keeps a second digit while its first is below this. */
const SECOND_DIGIT_BELOW = 3;
/** A fit whose error is this many times the site's size has diverged. */
export const DIVERGED_SIZES = 10;

/** The decimals of a value, so that the last one is about as large as its uncertainty. */
export function supportedDecimals(
  interval: Interval | null | undefined,
  maxDecimals: number,
): number {
  if (!interval) return 1;
  const halfWidth = (interval[1] - interval[0]) / 2;
  return clamp(Math.ceil(Math.log10(SECOND_DIGIT_BELOW / halfWidth)), 0, maxDecimals);
}

export function errorDecimals(
  campaign: Campaign,
  meanIntervalM: Interval | null | undefined,
): number {
  return isThesisExample(campaign)
    ? FULL_DECIMALS
    : supportedDecimals(meanIntervalM, MAX_METRE_DECIMALS);
}

/** For a table of single measurements. */
export function measuredDecimals(campaign: Campaign): TableSpec['shownDecimals'] {
  return isThesisExample(campaign) ? undefined : { m: MAX_METRE_DECIMALS, dBm: 1, dB: 1, '': 2 };
}
