// Ring overlap, a range-free method. The tag is taken to be further from an anchor than any calibration
// point with a stronger level, and nearer than any with a weaker one. Each such pair bounds a ring.
// Every anchor votes for a cell with the share of its rings that cover it.
import { evenSample } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { cellCentres, gridOver } from '../../../maths/geometry/grid';
import { centroidOf } from '../../../maths/geometry/plane';
import { type Position3D, slantDistanceM } from '../../../maths/geometry/position';
import { extent } from '../../../maths/statistics';
import { NO_CALIBRATION } from '../fingerprinting/neighbours';
import { levelOf } from '../fingerprint';
import type { Method } from '../method';
import { type CalibrationPoint, pointsHeardBy, siteBounds } from '../site';

const CELL_COUNT = 2500;
const MAX_POINTS = 300;
/** Cells whose votes differ by less than this rounding error are tied. */
const VOTE_TOLERANCE = 1e-9;

/** The circles around one anchor through the n points that it heard cut the plan into n + 1 bands. */
interface DistanceBands {
  /** The levels of the points, from the nearest to the anchor to the furthest. */
  levelsDbm: number[];
  /** Each cell's band: how many of the points are nearer to the anchor than it is. */
  bandIndexes: Uint16Array;
}

function distanceBandsOf(
  anchor: Position3D,
  anchorIndex: number,
  points: CalibrationPoint[],
  centres: Position3D[],
): DistanceBands {
  const byDistance = pointsHeardBy(anchorIndex, points)
    .map(({ position, levelDbm }) => ({ distanceM: slantDistanceM(anchor, position), levelDbm }))
    .sort((a, b) => a.distanceM - b.distanceM);
  const bandIndexes = Uint16Array.from(centres, (centre) => {
    const cellDistanceM = slantDistanceM(anchor, centre);
    return byDistance.findLastIndex(({ distanceM }) => distanceM < cellDistanceM) + 1;
  });
  return { levelsDbm: byDistance.map(({ levelDbm }) => levelDbm), bandIndexes };
}

/**
 * For each band, the share of all rings that cover it. A ring covers a band if its stronger point is
 * inside the band and its weaker one outside. The anchor counts as stronger, and infinity as weaker.
 */
function ringSharesOf({ levelsDbm }: DistanceBands, tagLevelDbm: number): number[] {
  const strongerCount = 1 + levelsDbm.filter((levelDbm) => levelDbm > tagLevelDbm).length;
  const weakerCount = 1 + levelsDbm.filter((levelDbm) => levelDbm < tagLevelDbm).length;
  const ringCount = strongerCount * weakerCount;
  let strongerInside = 1;
  let weakerOutside = weakerCount;
  const shares = [weakerOutside / ringCount];
  for (const levelDbm of levelsDbm) {
    if (levelDbm > tagLevelDbm) strongerInside += 1;
    if (levelDbm < tagLevelDbm) weakerOutside -= 1;
    shares.push((strongerInside * weakerOutside) / ringCount);
  }
  return shares;
}

export const ringOverlap: Method = {
  id: 'ring-overlap',
  name: 'Ring overlap',
  explanation:
    'Stronger and weaker calibration points bound the tag in rings. It takes the centre of the area inside most.',
  source: 'ROCRSSI, in Martins 2013',
  needs: 'anchor-positions',
  effort: 'search',
  fit(site) {
    if (site.calibrationPoints.length === 0) return () => NO_CALIBRATION;
    const grid = gridOver(siteBounds(site), CELL_COUNT);
    const centres = cellCentres(grid).map(({ xM, yM }) => ({ xM, yM, zM: site.tagHeightM }));
    const points = evenSample(site.calibrationPoints, MAX_POINTS);
    const bandsByAnchor = site.placedAnchors.map((anchor, anchorIndex) =>
      distanceBandsOf(anchor, anchorIndex, points, centres),
    );
    return ({ fingerprint }) => {
      const votes = new Float64Array(centres.length);
      bandsByAnchor.forEach((bands, anchorIndex) => {
        const levelDbm = levelOf(fingerprint, anchorIndex);
        if (levelDbm === null) return;
        const shares = ringSharesOf(bands, levelDbm);
        for (let cell = 0; cell < votes.length; cell++) {
          votes[cell]! += shares[bands.bandIndexes[cell]!]!;
        }
      });
      const [, maxVotes] = extent(votes);
      const winners = centres.filter((_, cell) => votes[cell]! > maxVotes - VOTE_TOLERANCE);
      return succeed({ position: centroidOf(winners) });
    };
  },
};
