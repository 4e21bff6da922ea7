import { MIN_EXPONENT } from '../../campaign/campaign';
import type { Interval } from '../../maths/numerics/distributions';
import { ASSUMED_MODEL } from '../locating/calibration';
import { type PathLossFit, predictionIntervalDbm } from '../ranging/least-squares';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { rangeM } from '../ranging/propagation';

export interface LiveRange {
  rangeM: number;
  intervalM: Interval;
  /** How much of the model comes from the campaign. */
  basis: 'fitted' | 'assumed-spread' | 'assumed';
}

/** A range, and the distances whose 95 % prediction band holds the level. */
export function liveRange(fit: PathLossFit | null, levelDbm: number): LiveRange {
  const fitted = fit && fit.exponent >= MIN_EXPONENT ? fit : null;
  const model = fitted ?? ASSUMED_MODEL;
  const band = fitted && predictionIntervalDbm(fitted, rangeM(model, levelDbm));
  const reachDb = band
    ? (band[1] - band[0]) / 2
    : 1.96 * Math.hypot(PATH_LOSS_PRIOR.shadowingDb, fitted ? 0 : PATH_LOSS_PRIOR.gainDb);
  return {
    rangeM: rangeM(model, levelDbm),
    intervalM: [rangeM(model, levelDbm + reachDb), rangeM(model, levelDbm - reachDb)],
    basis: band ? 'fitted' : fitted ? 'assumed-spread' : 'assumed',
  };
}
