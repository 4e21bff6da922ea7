// What each anchor heard, and which anchors stand on that ground. A search for a wrong position keeps
// to these, so its cost for one anchor does not grow with the site.
import { greatest } from 'd3-array';
import { type BoundingBox, boundingBox, centroidOf } from '../../maths/geometry/plane';
import { planTree } from '../../maths/numerics/kd-tree';
import { mean } from '../../maths/statistics';
import { levelOf } from '../locating/fingerprint';
import { binsOf } from '../locating/radio-map/bins';
import type { CalibrationPoint, PlacedAnchor } from '../locating/site';
import { heardPointsByAnchor } from './heard-points';
import type { LevelSample } from '../ranging/regression-sums';

/** More than a room has, so that in a room every anchor is near every other. */
const NEARBY_ANCHOR_COUNT = 32;

export interface AnchorCoverage {
  /** In a dense survey, the mean of a bin shows the layout more clearly than its noisy points do. */
  samples: LevelSample[];
  /** One point of each of those bins. */
  points: CalibrationPoint[];
  box: BoundingBox;
}

export function coveragesOf(anchorCount: number, points: CalibrationPoint[]): AnchorCoverage[] {
  return heardPointsByAnchor(anchorCount, points).map((heard, anchorIndex) => {
    const bins = binsOf(heard.map(({ point }) => point)).map((bin) => bin.points);
    const samples = bins.map((members) => {
      const positions = members.map(({ position }) => position);
      return {
        position: { ...centroidOf(positions), zM: positions[0]!.zM },
        levelDbm: mean(members.map(({ fingerprint }) => levelOf(fingerprint, anchorIndex)!))!,
      };
    });
    const box = boundingBox(samples.map(({ position }) => position));
    return { samples, points: bins.map((members) => members[0]!), box };
  });
}

export function doOverlap({ box: a }: AnchorCoverage, { box: b }: AnchorCoverage): boolean {
  const apartInX = a.high.xM < b.low.xM || b.high.xM < a.low.xM;
  const apartInY = a.high.yM < b.low.yM || b.high.yM < a.low.yM;
  return !apartInX && !apartInY;
}

/** For each anchor, the indexes of the others that are said to stand nearest to where it is loudest. */
export function nearbyAnchors(anchors: PlacedAnchor[], coverages: AnchorCoverage[]): number[][] {
  const tree = planTree(anchors);
  return coverages.map(({ samples }, anchorIndex) => {
    const loudest = greatest(samples, ({ levelDbm }) => levelDbm);
    if (!loudest) return [];
    const { xM, yM } = loudest.position;
    return tree
      .nearest([xM, yM], NEARBY_ANCHOR_COUNT, (index) => index === anchorIndex)
      .map(({ index }) => index);
  });
}
