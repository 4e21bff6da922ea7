import { type Grid, interpolateBilinear, maxCellValue } from '../../maths/geometry/grid';
import type { Position } from '../../maths/geometry/position';

/** The highest-density region: the smallest set of cells that holds 95 % of the probability. */
export interface CredibleRegion {
  grid: Grid;
  /** The square root of each cell's probability, scaled to a byte so that every fix can keep one. */
  amplitudes: Uint8Array;
  /** The region is where the amplitudes reach this. */
  threshold: number;
  areaM2: number;
}

const CREDIBLE_SHARE = 0.95;
const MAX_AMPLITUDE = 255;

/** The amplitude above which the cells hold a share of the probability. It lies between two bytes. */
export function thresholdForShare(amplitudes: Uint8Array, share: number): number {
  const massByAmplitude = new Float64Array(MAX_AMPLITUDE + 1);
  for (let cell = 0; cell < amplitudes.length; cell++) {
    const amplitude = amplitudes[cell]!;
    massByAmplitude[amplitude]! += amplitude ** 2;
  }
  let remainingMass = share * massByAmplitude.reduce((a, b) => a + b, 0);
  let lowestIncluded = MAX_AMPLITUDE;
  while (lowestIncluded > 1 && remainingMass > massByAmplitude[lowestIncluded]!) {
    remainingMass -= massByAmplitude[lowestIncluded]!;
    lowestIncluded--;
  }
  return lowestIncluded - 0.5;
}

export function credibleRegion(grid: Grid, posterior: Float64Array): CredibleRegion {
  const scale = MAX_AMPLITUDE / Math.sqrt(maxCellValue(posterior));
  const amplitudes = new Uint8Array(posterior.length);
  for (let cell = 0; cell < amplitudes.length; cell++) {
    // The array truncates, so adding a half rounds to the nearest byte.
    amplitudes[cell] = 0.5 + scale * Math.sqrt(posterior[cell]!);
  }
  const threshold = thresholdForShare(amplitudes, CREDIBLE_SHARE);
  let cellsInside = 0;
  for (let cell = 0; cell < amplitudes.length; cell++) {
    if (amplitudes[cell]! > threshold) cellsInside++;
  }
  return { grid, amplitudes, threshold, areaM2: cellsInside * grid.stepM ** 2 };
}

export function regionContains(
  { grid, amplitudes, threshold }: CredibleRegion,
  position: Position,
): boolean {
  return interpolateBilinear(grid, amplitudes, position) >= threshold;
}
