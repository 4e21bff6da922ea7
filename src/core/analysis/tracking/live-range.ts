import { MIN_EXPONENT } from '../../campaign/campaign';
import type { Interval } from '../../maths/numerics/distributions';
import { ASSUMED } from '../locating/calibration';
import { type LineFit, predictionDbm } from '../ranging/least-squares';
import { PRIOR } from '../ranging/priors';
import { rangeM } from '../ranging/propagation';

export interface LiveRange {
  rangeM: number;
  intervalM: Interval;
  /** How much of the model comes from the campaign. */
  basis: 'fitted' | 'assumed-spread' | 'assumed';
}

/** A range, and the distances whose 95 % prediction band holds the level. */
export function liveRange(fit: LineFit | null, levelDbm: number): LiveRange {
  const fitted = fit && fit.exponent >= MIN_EXPONENT ? fit : null;
  const model = fitted ?? ASSUMED;
  const band = fitted && predictionDbm(fitted, rangeM(model, levelDbm));
  const reachDb = band
    ? (band[1] - band[0]) / 2
    : 1.96 * Math.hypot(PRIOR.shadowingDb, fitted ? 0 : PRIOR.gainDb);
  return {
    rangeM: rangeM(model, levelDbm),
    intervalM: [rangeM(model, levelDbm + reachDb), rangeM(model, levelDbm - reachDb)],
    basis: band ? 'fitted' : fitted ? 'assumed-spread' : 'assumed',
  };
}
