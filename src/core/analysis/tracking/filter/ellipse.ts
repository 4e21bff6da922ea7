// The mean and covariance of a cloud of particles, and the 95 % region that they give.
import { cellCentres, gridOver } from '../../../maths/geometry/grid';
import { expandBox } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import { dot } from '../../../maths/statistics';
import { type CredibleRegion, credibleRegion } from '../../locating/region';
import { weightsOf } from './particle-filter';
import type { Particles } from './particles';

const REGION_CELL_COUNT = 900;
const REGION_REACH_SIGMAS = 3.5;

export interface Ellipse {
  centre: Position;
  /** The covariance. */
  xxM2: number;
  xyM2: number;
  yyM2: number;
}

/** The particles' positions and weights, without the rest of them. */
export interface Cloud {
  xsM: Float64Array;
  ysM: Float64Array;
  /** They sum to 1. */
  weights: Float64Array;
}

export function cloudOf(particles: Particles): Cloud {
  return {
    xsM: particles.column('xM'),
    ysM: particles.column('yM'),
    weights: weightsOf(particles),
  };
}

/** `marginM` is a standard deviation that is added to the cloud's own. */
export function ellipseOf({ xsM, ysM, weights }: Cloud, marginM = 0): Ellipse {
  const centre = { xM: dot(xsM, weights), yM: dot(ysM, weights) };
  const leastM2 = marginM ** 2;
  const ellipse = { centre, xxM2: leastM2, xyM2: 0, yyM2: leastM2 };
  for (let index = 0; index < weights.length; index++) {
    const xM = xsM[index]! - centre.xM;
    const yM = ysM[index]! - centre.yM;
    ellipse.xxM2 += weights[index]! * xM * xM;
    ellipse.xyM2 += weights[index]! * xM * yM;
    ellipse.yyM2 += weights[index]! * yM * yM;
  }
  return ellipse;
}

export function regionOf({ centre, xxM2, xyM2, yyM2 }: Ellipse): CredibleRegion {
  const reachXM = REGION_REACH_SIGMAS * Math.sqrt(xxM2);
  const reachYM = REGION_REACH_SIGMAS * Math.sqrt(yyM2);
  const grid = gridOver(
    expandBox({ low: centre, high: centre }, reachXM, reachYM),
    REGION_CELL_COUNT,
  );
  const determinant = xxM2 * yyM2 - xyM2 ** 2;
  const densities = cellCentres(grid).map(({ xM, yM }) => {
    const x = xM - centre.xM;
    const y = yM - centre.yM;
    return Math.exp(-(yyM2 * x * x - 2 * xyM2 * x * y + xxM2 * y * y) / (2 * determinant));
  });
  return credibleRegion(grid, Float64Array.from(densities));
}
