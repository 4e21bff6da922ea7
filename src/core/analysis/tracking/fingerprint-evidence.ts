// The evidence of the latest levels, where the anchors' places are not known.
import { memoizeWeak } from '../../common/collections';
import { type BoundingBox, boundingBox, expandBox, sidesM } from '../../maths/geometry/plane';
import { heardCount } from '../locating/fingerprint';
import { usualErrorOf } from '../locating/fingerprinting/held-out';
import { type KrigedMap, krigedMapOf } from '../locating/fingerprinting/kriged-map';
import type { Neighbour } from '../locating/fingerprinting/neighbours';
import type { Site } from '../locating/site';
import type { Evidence } from './filter/evidence';
import type { Measurement } from './measurements';

/**
 * n independent errors of unknown size have the likelihood (Σ error²)^(−n/2), and Σ error² is in
 * proportion to 1 − cosine. Anchors share their errors, so no scan counts as more than this many.
 */
const MAX_INDEPENDENT_ANCHORS = 16;
/** Keeps a perfect match from ruling out everywhere else. */
const MIN_MISMATCH = 0.005;
/** How far beyond the calibration points a tag is sought, in usual errors. */
const REACH_ERRORS = 3;
/** These two are shares of the usual error. Fingerprints are at times far off, and for long. */
const BIAS_SHARE = 0.55;
const MARGIN_SHARE = 0.55;

const surveyedBoxOf = memoizeWeak(({ points }: KrigedMap) =>
  boundingBox(points.map(({ position }) => position)),
);

function areaM2(box: BoundingBox): number {
  const [widthM, depthM] = sidesM(box);
  return widthM * depthM;
}

/** Null where none of the neighbours, the calibration scans that are most alike, is on the floor. */
export function fingerprintEvidence(
  site: Site,
  floorId: string,
  { recent, recentShare }: Measurement,
  neighbours: Neighbour[],
): Evidence | null {
  const alike = neighbours.filter(({ point }) => point.floorId === floorId);
  if (alike.length === 0) return null;
  const map = krigedMapOf(site, floorId);
  const mapErrorM = usualErrorOf(site);
  const cosineAt = map.cosinesWith(recent);
  const exponent = Math.min(MAX_INDEPENDENT_ANCHORS, heardCount(recent)) / 2;
  const reachM = REACH_ERRORS * mapErrorM;
  const likelyBox = expandBox(boundingBox(alike.map(({ point }) => point.position)), reachM);
  return {
    logLikelihoodAt(position) {
      const node = map.nodeNear(position);
      const mismatch = Math.max(0, 1 - cosineAt(node)) + MIN_MISMATCH;
      return -exponent * Math.log(mismatch);
    },
    map: {
      errorM: mapErrorM,
      biasM: BIAS_SHARE * mapErrorM,
      marginM: MARGIN_SHARE * mapErrorM,
      logPriorAt: (position) => -map.nodeNear(position).offGroundM / mapErrorM,
      weighsByPrior: true,
    },
    share: recentShare,
    likelyBox,
    likelyShare: areaM2(likelyBox) / areaM2(expandBox(surveyedBoxOf(map), reachM)),
  };
}
