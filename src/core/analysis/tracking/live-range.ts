import { MIN_EXPONENT } from '../../campaign/campaign';
import type { Interval } from '../../maths/numerics/distributions';
import { ASSUMED_MODEL } from '../locating/calibration';
import { type PathLossFit, predictionIntervalDbm } from '../ranging/least-squares';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { type OneSlope, rangeM } from '../ranging/propagation';

/** The two-sided 95 % critical value of the normal distribution. */
const Z_95 = 1.96;

export interface LiveRange {
  rangeM: number;
  intervalM: Interval;
  /** What the campaign's fit supplies: the model and its spread, the model alone, or neither. */
  basis: 'fitted' | 'assumed-spread' | 'assumed';
}

/** The range for a level, and the distances at which the 95 % prediction interval holds that level. */
export function liveRange(fit: PathLossFit | null, levelDbm: number): LiveRange {
  const rangeWith = (
    model: OneSlope,
    halfWidthDb: number,
    basis: LiveRange['basis'],
  ): LiveRange => ({
    rangeM: rangeM(model, levelDbm),
    intervalM: [rangeM(model, levelDbm + halfWidthDb), rangeM(model, levelDbm - halfWidthDb)],
    basis,
  });
  const { shadowingDeviationDb, gainDeviationDb } = PATH_LOSS_PRIOR;
  const isUsable = fit && fit.exponent >= MIN_EXPONENT;
  // With no fit the radios' gains are unknown too, which widens the interval.
  if (!isUsable) {
    return rangeWith(
      ASSUMED_MODEL,
      Z_95 * Math.hypot(shadowingDeviationDb, gainDeviationDb),
      'assumed',
    );
  }

  const intervalDbm = predictionIntervalDbm(fit, rangeM(fit, levelDbm));
  if (!intervalDbm) return rangeWith(fit, Z_95 * shadowingDeviationDb, 'assumed-spread');
  const [lowDbm, highDbm] = intervalDbm;
  return rangeWith(fit, (highDbm - lowDbm) / 2, 'fitted');
}
