import { least, range } from 'd3-array';
import { clamp } from '../statistics';
import { type BoundingBox, centroidOf, clampToBox, minimiseFrom, sidesM } from './plane';
import type { Position } from './position';

/** Square cells, numbered row by row from the one with the least x and y. */
export interface Grid {
  /** The centre of the first cell. */
  origin: Position;
  stepM: number;
  columns: number;
  rows: number;
}

const SEARCH_CELLS = 150;

/** Covers an area with about so many cells. */
export function gridOver(area: BoundingBox, cells: number): Grid {
  const [widthM, depthM] = sidesM(area);
  const stepM = Math.sqrt((widthM * depthM) / cells);
  // The slack keeps a rounding error from adding a column when the layout is moved.
  const across = (sideM: number): number => Math.ceil(sideM / stepM - 1e-3);
  const [columns, rows] = [across(widthM), across(depthM)];
  const { xM, yM } = centroidOf([area.low, area.high]);
  const origin = { xM: xM - (stepM * (columns - 1)) / 2, yM: yM - (stepM * (rows - 1)) / 2 };
  return { origin, stepM, columns, rows };
}

export function cellCentres({ origin, stepM, columns, rows }: Grid): Position[] {
  return range(columns * rows).map((cell) => ({
    xM: origin.xM + stepM * (cell % columns),
    yM: origin.yM + stepM * Math.floor(cell / columns),
  }));
}

/** The greatest value of any cell. A comparison is several times quicker than `Math.max`. */
export function maxCellValue(values: Float64Array): number {
  let greatest = -Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    if (values[cell]! > greatest) greatest = values[cell]!;
  }
  return greatest;
}

/** A value between the centres of the cells, and zero outside the grid. */
export function interpolateBilinear(
  grid: Grid,
  values: ArrayLike<number>,
  { xM, yM }: Position,
): number {
  const { origin, stepM, columns, rows } = grid;
  const [x, y] = [(xM - origin.xM) / stepM, (yM - origin.yM) / stepM];
  if (x < -0.5 || y < -0.5 || x > columns - 0.5 || y > rows - 0.5) return 0;
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const at = (c: number, r: number): number =>
    values[clamp(r, 0, rows - 1) * columns + clamp(c, 0, columns - 1)]!;
  const along = (r: number): number =>
    at(column, r) + (x - column) * (at(column + 1, r) - at(column, r));
  return along(row) + (y - row) * (along(row + 1) - along(row));
}

/** The position of least cost in an area: the best of a coarse grid, refined. */
export function gridSearch(area: BoundingBox, costOf: (position: Position) => number): Position {
  const grid = gridOver(area, SEARCH_CELLS);
  const bounded = (position: Position): number => costOf(clampToBox(area, position));
  const start = least(cellCentres(grid), bounded) ?? grid.origin;
  return clampToBox(area, minimiseFrom(bounded, start, grid.stepM / 2));
}
