import { least, range } from 'd3-array';
import { evenSample } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { planDistanceM } from '../../../maths/geometry/position';
import { sum } from '../../../maths/statistics';
import type { Method } from '../method';
import { type Site, heardAnchors } from '../site';
import { weightedCentroid } from './weighted-centroid';

const USUAL_POWER = 2;
const POWERS = range(24).map((step) => (step + 1) / 4);
const MIN_SAMPLES = 3;
const MAX_SAMPLES = 300;

/** The power that was set, or else the one that locates the calibration points best. */
export function centroidPowerOf(site: Site): number {
  if (site.settings.centroidPower !== null) return site.settings.centroidPower;
  if (site.calibrationPoints.length < MIN_SAMPLES) return USUAL_POWER;
  const trials = evenSample(site.calibrationPoints, MAX_SAMPLES).map((sample) => ({
    place: sample.position,
    heard: heardAnchors(site, sample),
  }));
  return (
    least(POWERS, (power) =>
      sum(trials.map(({ place, heard }) => planDistanceM(place, weightedCentroid(heard, power)))),
    ) ?? USUAL_POWER
  );
}

export const powerCentroid: Method = {
  id: 'wcl-power',
  name: 'WCL 1/dᵍ',
  explanation: 'The weighted centroid with a free power g. A larger g favours the nearest anchors.',
  source: 'Blumenthal et al. 2007',
  detail: ({ centroidPower }) => (centroidPower === null ? 'g fitted' : `g = ${centroidPower}`),
  fit(site) {
    const power = centroidPowerOf(site);
    return (target) => succeed({ position: weightedCentroid(heardAnchors(site, target), power) });
  },
};
