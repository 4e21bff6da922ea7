// What the points measured so far say about planning the rest.
import { least } from 'd3-array';
import { blurred } from '../../maths/geometry/blur';
import { centresOf } from '../../maths/geometry/grid';
import { boundsOf, spanM } from '../../maths/geometry/plane';
import { outsideM } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { extent, mean, sum } from '../../maths/statistics';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Site } from '../locating/site';
import type { Propagation } from './bound';

const MIN_POINTS = 3;
/** How far around it a new point teaches the map, as a share of the site's longer side. */
const REACH_SHARE = 0.08;

export interface SurveyAdvice {
  points: number;
  channel: Propagation;
  /** The middle of the ground that the map is least sure of. */
  nextPoint: Position | null;
}

export function surveyAdvice(site: Site, area: Position[] | null): SurveyAdvice | null {
  if (site.samples.length < MIN_POINTS) return null;
  const { grid, fields, trend } = radioMapOf(site);
  const channel = {
    exponent: mean(trend.models.map(({ exponent }) => exponent))!,
    sigmaDb: Math.sqrt(trend.varianceDb2),
  };
  const advice = { points: site.samples.length, channel, nextPoint: null };
  if (!area) return advice;
  const cells = centresOf(grid).map((at, cell) => ({
    at,
    cell,
    inside: outsideM(area, at) === 0,
    varianceDb2: sum(fields.map(({ varianceDb2 }) => varianceDb2[cell]!)),
  }));
  // What even the best known cell lacks is noise, which no further point removes.
  const [leastDb2] = extent(cells.map(({ varianceDb2 }) => varianceDb2));
  const unknown = Float64Array.from(cells, ({ inside, varianceDb2 }) =>
    inside ? varianceDb2 - leastDb2 : 0,
  );
  const lesson = blurred(grid, unknown, REACH_SHARE * spanM(boundsOf(area)));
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
