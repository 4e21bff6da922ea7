import { least, range } from 'd3-array';
import { evenSample } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { planDistanceM } from '../../../maths/geometry/position';
import { sum } from '../../../maths/statistics';
import type { Method } from '../method';
import { type Parameter, settingOf } from '../parameters';
import { type Site, heardAnchors } from '../site';
import { weightedCentroid } from './weighted-centroid';

const METHOD_ID = 'wcl-power';
const POWER: Parameter = {
  id: 'g',
  label: 'Power of the weights',
  usual: 2,
  min: 0.1,
  max: 20,
  canBeFitted: true,
  sweep: [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6],
};
/** From 0.25 to 6, in quarters. */
const CANDIDATE_POWERS = range(24).map((index) => (index + 1) / 4);
const MIN_POINTS_TO_FIT = 3;
const MAX_POINTS_TO_FIT = 300;

/** The power that was set, or else the one that locates the calibration points best. */
export function centroidPowerOf(site: Site): number {
  const setPower = settingOf(site.settings, METHOD_ID, POWER);
  if (setPower !== null) return setPower;
  if (site.calibrationPoints.length < MIN_POINTS_TO_FIT) return POWER.usual;
  const points = evenSample(site.calibrationPoints, MAX_POINTS_TO_FIT).map((point) => ({
    position: point.position,
    heard: heardAnchors(site, point),
  }));
  const totalErrorM = (power: number): number =>
    sum(
      points.map(({ position, heard }) => planDistanceM(position, weightedCentroid(heard, power))),
    );
  return least(CANDIDATE_POWERS, totalErrorM) ?? POWER.usual;
}

export const powerCentroid: Method = {
  id: METHOD_ID,
  name: 'WCL 1/dᵍ',
  explanation: 'The weighted centroid with a free power g. A larger g favours the nearest anchors.',
  source: 'Blumenthal et al. 2007',
  needs: 'anchor-positions',
  parameters: [POWER],
  fit(site) {
    const power = centroidPowerOf(site);
    return (target) => succeed({ position: weightedCentroid(heardAnchors(site, target), power) });
  },
};
