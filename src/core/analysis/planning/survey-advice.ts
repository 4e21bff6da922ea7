// What the points measured so far say about planning the rest.
import { greatest } from 'd3-array';
import { blur } from '../../maths/geometry/blur';
import { cellCentres } from '../../maths/geometry/grid';
import { boundingBox, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { extent, mean, sum } from '../../maths/statistics';
import { type RadioMap, radioMapOf } from '../locating/radio-map/radio-map';
import type { Site } from '../locating/site';
import type { Propagation } from './cramer-rao';
import { roundToCentimetres } from '../../maths/geometry/rounding';

const MIN_POINTS = 3;
/** How far around it a new point improves the radio map, as a share of the area's longer side. */
const INFLUENCE_RADIUS_SHARE = 0.08;

export interface SurveyAdvice {
  points: number;
  propagation: Propagation;
  /** Where to measure next: the middle of the region in which the radio map is least certain. */
  nextPoint: Position | null;
}

/** Uncertainty sampling: the cell whose variance is high, and whose neighbours' variance is too. */
function mostUncertainPosition({ grid, anchorMaps }: RadioMap, area: Position[]): Position | null {
  const cells = cellCentres(grid).map((position, index) => ({
    position,
    index,
    isInside: distanceOutsideM(area, position) === 0,
    varianceDb2: sum(anchorMaps.map(({ varianceDb2 }) => varianceDb2[index]!)),
  }));
  // The variance of the best known cell is noise, which no further point removes.
  const [noiseDb2] = extent(cells.map(({ varianceDb2 }) => varianceDb2));
  const reducibleDb2 = Float64Array.from(cells, ({ isInside, varianceDb2 }) =>
    isInside ? varianceDb2 - noiseDb2 : 0,
  );
  const influenceRadiusM = INFLUENCE_RADIUS_SHARE * longerSideM(boundingBox(area));
  const smoothedDb2 = blur(grid, reducibleDb2, influenceRadiusM);
  const best = greatest(
    cells.filter(({ isInside }) => isInside),
    ({ index }) => smoothedDb2[index]! * reducibleDb2[index]!,
  );
  return best ? roundToCentimetres(best.position) : null;
}

export function surveyAdvice(site: Site, area: Position[] | null): SurveyAdvice | null {
  if (site.calibrationPoints.length < MIN_POINTS) return null;
  const radioMap = radioMapOf(site);
  const { models, varianceDb2 } = radioMap.trend;
  return {
    points: site.calibrationPoints.length,
    propagation: {
      exponent: mean(models.map(({ exponent }) => exponent))!,
      sigmaDb: Math.sqrt(varianceDb2),
    },
    nextPoint: area && mostUncertainPosition(radioMap, area),
  };
}
