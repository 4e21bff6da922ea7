// What the points measured so far say about planning the rest.
import { least } from 'd3-array';
import { blur } from '../../maths/geometry/blur';
import { cellCentres } from '../../maths/geometry/grid';
import { boundingBox, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { extent, mean, sum } from '../../maths/statistics';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Site } from '../locating/site';
import type { Propagation } from './cramer-rao';

const MIN_POINTS = 3;
/** How far around it a new point teaches the map, as a share of the site's longer side. */
const REACH_SHARE = 0.08;

export interface SurveyAdvice {
  points: number;
  propagation: Propagation;
  /** The middle of the ground that the map is least sure of. */
  nextPoint: Position | null;
}

export function surveyAdvice(site: Site, area: Position[] | null): SurveyAdvice | null {
  if (site.calibrationPoints.length < MIN_POINTS) return null;
  const { grid, anchorMaps: fields, trend } = radioMapOf(site);
  const channel = {
    exponent: mean(trend.models.map(({ exponent }) => exponent))!,
    sigmaDb: Math.sqrt(trend.varianceDb2),
  };
  const advice = { points: site.calibrationPoints.length, propagation: channel, nextPoint: null };
  if (!area) return advice;
  const cells = cellCentres(grid).map((at, cell) => ({
    at,
    cell,
    inside: distanceOutsideM(area, at) === 0,
    varianceDb2: sum(fields.map(({ varianceDb2 }) => varianceDb2[cell]!)),
  }));
  // What even the best known cell lacks is noise, which no further point removes.
  const [leastDb2] = extent(cells.map(({ varianceDb2 }) => varianceDb2));
  const unknown = Float64Array.from(cells, ({ inside, varianceDb2 }) =>
    inside ? varianceDb2 - leastDb2 : 0,
  );
  const lesson = blur(grid, unknown, REACH_SHARE * longerSideM(boundingBox(area)));
  const best = least(
    cells.filter(({ inside }) => inside),
    ({ cell }) => -lesson[cell]! * unknown[cell]!,
  );
  return {
    ...advice,
    nextPoint: best
      ? { xM: Number(best.at.xM.toFixed(2)), yM: Number(best.at.yM.toFixed(2)) }
      : null,
  };
}
