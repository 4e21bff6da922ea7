import { evenSample } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { cellCentres, gridOver } from '../../../maths/geometry/grid';
import { centroidOf } from '../../../maths/geometry/plane';
import { type Position3D, slantDistanceM } from '../../../maths/geometry/position';
import { extent } from '../../../maths/statistics';
import { NO_CALIBRATION } from '../fingerprints';
import type { Method } from '../method';
import { type CalibrationPoint, siteBounds } from '../site';

const CELLS = 2500;
const MAX_SAMPLES = 300;

interface Rings {
  /** The levels of the calibration points, from the nearest to the anchor to the furthest. */
  levelsDbm: number[];
  /** For each cell, how many of those points are nearer to the anchor than it is. */
  nearer: Uint16Array;
}

function ringsOf(
  anchor: Position3D,
  index: number,
  samples: CalibrationPoint[],
  cells: Position3D[],
): Rings {
  const heard = samples
    .filter(({ levelsDbm }) => levelsDbm[index] !== null)
    .map(({ position: place, levelsDbm }) => ({
      distanceM: slantDistanceM(anchor, place),
      levelDbm: levelsDbm[index]!,
    }))
    .sort((a, b) => a.distanceM - b.distanceM);
  const nearer = Uint16Array.from(cells, (cell) => {
    const cellM = slantDistanceM(anchor, cell);
    return heard.findLastIndex(({ distanceM }) => distanceM < cellM) + 1;
  });
  return { levelsDbm: heard.map(({ levelDbm }) => levelDbm), nearer };
}

/**
 * A stronger point inside and a weaker one outside make a ring; the anchor itself counts as
 * stronger, and infinity as weaker. Gives the share of all rings that hold each band of distance.
 */
function sharesOf({ levelsDbm }: Rings, levelDbm: number): number[] {
  let [inside, outside] = [1, 1 + levelsDbm.filter((other) => other < levelDbm).length];
  const rings = outside * (1 + levelsDbm.filter((other) => other > levelDbm).length);
  const shares = [outside / rings];
  for (const other of levelsDbm) {
    if (other > levelDbm) inside += 1;
    if (other < levelDbm) outside -= 1;
    shares.push((inside * outside) / rings);
  }
  return shares;
}

export const ringOverlap: Method = {
  id: 'ring-overlap',
  name: 'Ring overlap',
  explanation:
    'Stronger and weaker calibration points bound the tag in rings. It takes the centre of the area inside most.',
  source: 'ROCRSSI, in Martins 2013',
  effort: 'search',
  fit(site) {
    if (site.calibrationPoints.length === 0) return () => NO_CALIBRATION;
    const cells = cellCentres(gridOver(siteBounds(site), CELLS)).map(({ xM, yM }) => ({
      xM,
      yM,
      zM: site.tagHeightM,
    }));
    const samples = evenSample(site.calibrationPoints, MAX_SAMPLES);
    const anchors = site.anchors.map((anchor, index) => ringsOf(anchor, index, samples, cells));
    return ({ levelsDbm }) => {
      const votes = new Float64Array(cells.length);
      anchors.forEach((rings, index) => {
        const levelDbm = levelsDbm[index] ?? null;
        if (levelDbm === null) return;
        const shares = sharesOf(rings, levelDbm);
        for (let cell = 0; cell < votes.length; cell++)
          votes[cell]! += shares[rings.nearer[cell]!]!;
      });
      const [, most] = extent(votes);
      return succeed({
        position: centroidOf(cells.filter((_, cell) => votes[cell]! > most - 1e-9)),
      });
    };
  },
};
