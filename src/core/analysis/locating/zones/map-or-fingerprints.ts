// A radio map on a grid makes no use of silence, so it may lose to plain fingerprints where anchors
// come and go. This decides which of the two locates in an area.
import { mean } from '../../../maths/statistics';
import { heldOutEstimates } from '../fingerprinting/held-out';
import { heldOutErrorsM, radioMapOf } from '../radio-map/radio-map';
import type { CalibrationPoint, Site } from '../site';

const MIN_HEARD_SHARE = 0.75;
/** Fewer points cannot show that fingerprints are the better. */
const MIN_POINTS_TO_COMPARE = 30;
/** The map is tried on a point's mean levels and the fingerprints on one scan, which is harder. */
const SINGLE_SCAN_ERROR_RATIO = 1.5;

export function isSilenceCommon(anchorIndexes: number[], points: CalibrationPoint[]): boolean {
  const anchors = new Set(anchorIndexes);
  const heardCounts = points.flatMap(({ scans }) =>
    scans.map((scan) => scan.anchorIndexes.filter((anchor) => anchors.has(anchor)).length),
  );
  return (mean(heardCounts) ?? Infinity) < MIN_HEARD_SHARE * anchors.size;
}

/** Compares their errors on the area's own points, held out. `zoneSite` has the radio map. */
export function areFingerprintsBetter(
  site: Site,
  points: CalibrationPoint[],
  zoneSite: Site,
): boolean {
  if (points.length < MIN_POINTS_TO_COMPARE) return false;
  const mapErrorM = mean(heldOutErrorsM(radioMapOf(zoneSite)));
  const fingerprintErrorM = mean(heldOutEstimates(site, points).map(({ errorM }) => errorM));
  const allowedRatio = points.some(({ scans }) => scans.length > 1) ? SINGLE_SCAN_ERROR_RATIO : 1;
  return (fingerprintErrorM ?? Infinity) < allowedRatio * (mapErrorM ?? Infinity);
}
