import { contours } from 'd3-contour';
import type { Grid } from '../../maths/geometry/grid';
import { type PlanScale, pathOf } from './scale';

/** The outline of where a grid's values reach a threshold, to be filled with the even-odd rule. */
export function contourPath(
  { origin, stepM, columns, rows }: Grid,
  values: ArrayLike<number>,
  threshold: number,
  scale: PlanScale,
): string {
  const { coordinates } = contours()
    .size([columns, rows])
    .contour(values as number[], threshold);
  // d3-contour puts the centre of the first cell at (0.5, 0.5).
  const rings = coordinates.flat().map((ring) =>
    ring.map(([column, row]) => ({
      xM: origin.xM + (column! - 0.5) * stepM,
      yM: origin.yM + (row! - 0.5) * stepM,
    })),
  );
  return rings.map((ring) => `${pathOf(ring, scale)}z`).join('');
}
