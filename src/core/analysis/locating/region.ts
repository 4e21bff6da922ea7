import { type Grid, interpolateBilinear, maxCellValue } from '../../maths/geometry/grid';
import type { Position } from '../../maths/geometry/position';

/** The highest-density region: the smallest set of cells that holds 95 % of the probability. */
export interface CredibleRegion {
  grid: Grid;
  /** For each cell, 255 × √(its probability / the greatest). Bytes let every fix keep its region. */
  densityBytes: Uint8Array;
  /** The region is where the density bytes reach this. */
  threshold: number;
  areaM2: number;
}

const CREDIBLE_SHARE = 0.95;
const MAX_DENSITY_BYTE = 255;

/** The density byte above which the cells hold a share of the probability. It is interpolated. */
export function thresholdForShare(densityBytes: Uint8Array, share: number): number {
  const massByDensityByte = new Float64Array(MAX_DENSITY_BYTE + 1);
  for (let cell = 0; cell < densityBytes.length; cell++) {
    const densityByte = densityBytes[cell]!;
    massByDensityByte[densityByte]! += densityByte ** 2;
  }
  let remainingMass = share * massByDensityByte.reduce((a, b) => a + b, 0);
  let lowestIncluded = MAX_DENSITY_BYTE;
  while (lowestIncluded > 1 && remainingMass > massByDensityByte[lowestIncluded]!) {
    remainingMass -= massByDensityByte[lowestIncluded]!;
    lowestIncluded--;
  }
  return lowestIncluded - 0.5;
}

export function credibleRegion(grid: Grid, posterior: Float64Array): CredibleRegion {
  const scale = MAX_DENSITY_BYTE / Math.sqrt(maxCellValue(posterior));
  const densityBytes = new Uint8Array(posterior.length);
  for (let cell = 0; cell < densityBytes.length; cell++) {
    // The array truncates, so adding a half rounds to the nearest byte.
    densityBytes[cell] = 0.5 + scale * Math.sqrt(posterior[cell]!);
  }
  const threshold = thresholdForShare(densityBytes, CREDIBLE_SHARE);
  let cellsInside = 0;
  for (let cell = 0; cell < densityBytes.length; cell++) {
    if (densityBytes[cell]! > threshold) cellsInside++;
  }
  return { grid, densityBytes, threshold, areaM2: cellsInside * grid.stepM ** 2 };
}

export function regionContains(
  { grid, densityBytes, threshold }: CredibleRegion,
  position: Position,
): boolean {
  return interpolateBilinear(grid, densityBytes, position) >= threshold;
}
