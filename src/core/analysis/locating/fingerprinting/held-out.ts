// Tries the Sørensen neighbours on calibration points, each located without its own place.
import { evenSample, memoizeWeak } from '../../../common/collections';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { median } from '../../../maths/statistics';
import type { CalibrationPoint, Site } from '../site';
import { type Neighbour, meanPosition } from './neighbours';
import { sorensenSearchOf } from './sorensen-search';

const MAX_HELD_OUT_POINTS = 300;
/** Points this close share their multipath error, so they are held out together. */
const SAME_PLACE_M = 0.5;
/** For a survey of one place, which has no held-out error. */
const DEFAULT_ERROR_M = 10;
const MIN_ERROR_M = 0.1;

export interface HeldOutEstimate {
  neighbours: Neighbour[];
  position: Position;
  errorM: number;
}

function sharesErrors(a: CalibrationPoint, b: CalibrationPoint): boolean {
  if (a.foldKey !== undefined && a.foldKey === b.foldKey) return true;
  return a.floorId === b.floorId && planDistanceM(a.position, b.position) <= SAME_PLACE_M;
}

/** Of a sample of the points, where there are many. One that shares no anchor is left out. */
export function heldOutEstimates(site: Site, points: CalibrationPoint[]): HeldOutEstimate[] {
  const search = sorensenSearchOf(site);
  return evenSample(points, MAX_HELD_OUT_POINTS).flatMap((point) => {
    const neighbours = search.nearestForAnyDevice(point.scans[0]!, (other) =>
      sharesErrors(point, other),
    );
    if (neighbours.length === 0) return [];
    const position = meanPosition(neighbours, 1);
    return [{ neighbours, position, errorM: planDistanceM(position, point.position) }];
  });
}

export const heldOutEstimatesOf = memoizeWeak((site: Site) =>
  heldOutEstimates(site, site.calibrationPoints),
);

/** The median held-out error, in metres. It is never zero, since no fix is exact. */
export const usualErrorOf = memoizeWeak((site: Site): number => {
  const medianM = median(heldOutEstimatesOf(site).map(({ errorM }) => errorM));
  return Math.max(MIN_ERROR_M, medianM ?? DEFAULT_ERROR_M);
});
