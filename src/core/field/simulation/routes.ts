// The routes of a simulated walker.
import { range } from 'd3-array';
import { boundingBox, centroidOf, expandBox, sidesM } from '../../maths/geometry/plane';
import { nearestWithin } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { roundToCentimetres } from '../../maths/geometry/rounding';

const LANES_EACH_WAY = 7;
/** The route keeps this share of the shorter side away from the edges. */
const MARGIN_SHARE = 0.05;

/** Up and down an area in lanes, as a lawn is mown, and then across them. */
export function surveyRoute(area: Position[]): Position[] {
  const bounds = boundingBox(area);
  const box = expandBox(bounds, -MARGIN_SHARE * Math.min(...sidesM(bounds)));
  const [widthM, depthM] = sidesM(box);
  const shares = range(LANES_EACH_WAY).flatMap((lane) =>
    (lane % 2 === 0 ? [0, 1] : [1, 0]).map((along) => ({
      along,
      across: lane / (LANES_EACH_WAY - 1),
    })),
  );
  const { low, high } = box;
  return [
    ...shares.map(({ along, across }) => ({
      xM: low.xM + along * widthM,
      yM: low.yM + across * depthM,
    })),
    ...shares.slice(1).map(({ along, across }) => ({
      xM: high.xM - across * widthM,
      yM: high.yM - along * depthM,
    })),
  ].map((corner) => roundToCentimetres(nearestWithin(area, corner)));
}

const TOUR_CORNER_COUNT = 8;
/** A tour keeps this share of the way from an area's centre to its edges. */
const TOUR_REACH_SHARE = 0.7;

/** A round through an area. */
export function tourOf(area: Position[]): Position[] {
  const box = boundingBox(area);
  const centre = centroidOf([box.low, box.high]);
  const [widthM, depthM] = sidesM(box);
  return range(TOUR_CORNER_COUNT).map((corner) => {
    const angleRad = (2 * Math.PI * corner) / TOUR_CORNER_COUNT;
    const xM = centre.xM + (TOUR_REACH_SHARE * widthM * Math.cos(angleRad)) / 2;
    const yM = centre.yM + (TOUR_REACH_SHARE * depthM * Math.sin(angleRad)) / 2;
    return nearestWithin(area, { xM, yM });
  });
}
