// Where a tag is likely to be before any level is heard: on the site, and near surveyed ground.
import { range } from 'd3-array';
import { type Grid, cellCentres } from '../../../maths/geometry/grid';
import { type BoundingBox, clampToBox, longerSideM, sidesM } from '../../../maths/geometry/plane';
import { distanceOutsideM } from '../../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { softmax } from '../../../maths/numerics/distributions';
import { extent, mean, median, sum } from '../../../maths/statistics';
import type { Bin } from './bins';

/** Widths of the bump around each bin, in units of the usual gap between bins. */
const WIDTHS = [0.5, 0.7, 1, 1.4, 2];
/** The share of tags that are nowhere near surveyed ground. */
const STRAY_SHARES = [0.02, 0.1, 0.3, 0.6, 0.9];
/** However tidy the survey, a tag may go where it did not. */
const LEAST_STRAY = 0.05;
const MIN_BINS = 4;

export interface PositionPrior {
  /** Each cell's probability. */
  whole: Float64Array;
  without(bin: number): Float64Array;
}

type Bump = { widthM: number; share: number };

function bell(widths: number): number {
  return Math.exp(-(widths ** 2) / 2);
}

function normalised(values: Float64Array): Float64Array {
  const total = values.reduce((a, b) => a + b, 0);
  return values.map((value) => value / total);
}

/** Averages the candidates by how well the other bins predict where each bin lies. */
function chooseBumps(bins: Bin[], area: BoundingBox, stepM: number): Bump[] {
  if (bins.length < MIN_BINS) return [];
  const distancesM = bins.map((bin) =>
    bins.filter((other) => other !== bin).map((other) => planDistanceM(bin, other)),
  );
  const gapM = median(distancesM.map((row) => extent(row)[0]))!;
  const [widthM, depthM] = sidesM(area);
  const widthsM = WIDTHS.map((width) => Math.max(width * gapM, stepM));
  const weights = softmax(
    widthsM.flatMap((bumpM) => {
      const densities = distancesM.map(
        (row) =>
          sum(row.map((distanceM) => bell(distanceM / bumpM))) /
          (2 * Math.PI * bumpM ** 2 * row.length),
      );
      return STRAY_SHARES.map((stray) =>
        sum(
          densities.map((density) => Math.log((1 - stray) * density + stray / (widthM * depthM))),
        ),
      );
    }),
  );
  return widthsM.map((bumpM, row) => ({
    widthM: bumpM,
    share:
      (1 - LEAST_STRAY) *
      sum(
        STRAY_SHARES.map(
          (stray, column) => (1 - stray) * weights[row * STRAY_SHARES.length + column]!,
        ),
      ),
  }));
}

/** A survey shows where a tag can go, not how often, so a bin in a crowd weighs less. */
function evenWeights(bins: Bin[], bumps: Bump[]): number[] {
  const crowding = (distanceM: number): number =>
    sum(bumps.map(({ widthM, share }) => share * bell(distanceM / widthM)));
  return softmax(
    bins.map(
      (bin) => -Math.log(1e-12 + sum(bins.map((other) => crowding(planDistanceM(bin, other))))),
    ),
  );
}

function addBumps(total: Float64Array, grid: Grid, bumps: Bump[], bin: Bin, factor: number): void {
  const { origin, stepM, columns, rows } = grid;
  for (const { widthM, share } of bumps) {
    const profile = (count: number, firstM: number): number[] =>
      range(count).map((step) => bell((firstM + step * stepM) / widthM));
    const across = profile(columns, origin.xM - bin.xM);
    const height = (factor * share * stepM ** 2) / (2 * Math.PI * widthM ** 2);
    profile(rows, origin.yM - bin.yM).forEach((up, row) => {
      for (let column = 0; column < columns; column++)
        total[row * columns + column]! += height * up * across[column]!;
    });
  }
}

/**
 * How far a site reaches past the box of its known places. Places drawn at random leave about one
 * gap at each side, and a grid none, so it weighs the gap to be expected against those that are seen.
 */
export function overhangM(places: Position[], area: BoundingBox): number {
  const seenM = (['xM', 'yM'] as const).flatMap((axis) => {
    const along = places.map((place) => place[axis]).sort((a, b) => a - b);
    return along.length < 3
      ? [longerSideM(area) / 3]
      : [along[1]! - along[0]!, along.at(-1)! - along.at(-2)!];
  });
  return longerSideM(area) * (0.02 + 0.4 / (2 + places.length)) + mean(seenM)! / 2;
}

/** Outside the outline, or with none outside the area, the prior fades over `fadeM`. */
export function fitPositionPrior(
  bins: Bin[],
  grid: Grid,
  area: BoundingBox,
  outline: Position[] | null,
  fadeM: number,
): PositionPrior {
  const gapM = (cell: Position): number =>
    outline ? distanceOutsideM(outline, cell) : planDistanceM(cell, clampToBox(area, cell));
  const inside = Float64Array.from(cellCentres(grid), (cell) =>
    Math.max(1e-12, bell(gapM(cell) / fadeM)),
  );
  const bumps = chooseBumps(bins, area, grid.stepM);
  const [widthM, depthM] = sidesM(area);
  const stray = ((1 - sum(bumps.map(({ share }) => share))) * grid.stepM ** 2) / (widthM * depthM);
  const density = new Float64Array(inside.length).fill(stray);
  const weights = evenWeights(bins, bumps);
  bins.forEach((bin, index) => addBumps(density, grid, bumps, bin, weights[index]!));
  const faded = (values: Float64Array): Float64Array =>
    normalised(values.map((value, cell) => value * inside[cell]!));
  return {
    whole: faded(density),
    without(bin) {
      const rest = density.slice();
      addBumps(rest, grid, bumps, bins[bin]!, -weights[bin]!);
      return faded(rest);
    },
  };
}
