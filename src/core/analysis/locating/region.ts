import { type Grid, interpolateBilinear, maxCellValue } from '../../maths/geometry/grid';
import type { Position } from '../../maths/geometry/position';

/** The smallest set of cells that holds 95 % of the probability. */
export interface CredibleRegion {
  grid: Grid;
  /** The square root of each cell's probability, scaled to a byte: small enough to keep for every point. */
  amplitudes: Uint8Array;
  /** The region is where the heights reach this. */
  threshold: number;
  areaM2: number;
}

const TOP = 255;

/** The height above which the cells hold a share of the probability. */
export function thresholdForShare(heights: Uint8Array, share: number): number {
  const masses = new Float64Array(TOP + 1);
  for (let cell = 0; cell < heights.length; cell++) masses[heights[cell]!]! += heights[cell]! ** 2;
  let wanted = share * masses.reduce((a, b) => a + b, 0);
  let height = TOP;
  while (height > 1 && (wanted -= masses[height]!) > 0) height--;
  return height - 0.5;
}

export function credibleRegion(grid: Grid, posterior: Float64Array): CredibleRegion {
  const scale = TOP / Math.sqrt(maxCellValue(posterior));
  const heights = new Uint8Array(posterior.length);
  for (let cell = 0; cell < heights.length; cell++)
    heights[cell] = 0.5 + scale * Math.sqrt(posterior[cell]!);
  const edge = thresholdForShare(heights, 0.95);
  let cells = 0;
  for (let cell = 0; cell < heights.length; cell++) if (heights[cell]! > edge) cells++;
  return { grid, amplitudes: heights, threshold: edge, areaM2: cells * grid.stepM ** 2 };
}

export function regionContains(
  { grid, amplitudes: heights, threshold: edge }: CredibleRegion,
  position: Position,
): boolean {
  return interpolateBilinear(grid, heights, position) >= edge;
}
