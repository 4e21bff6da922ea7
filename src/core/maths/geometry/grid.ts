import { least, range } from 'd3-array';
import { clamp } from '../statistics';
import { type BoundingBox, centroidOf, clampToBox, minimiseFrom, sidesM } from './plane';
import type { Position } from './position';

/** Square cells, numbered row by row from the one with the least x and y. */
export interface Grid {
  /** The centre of the first cell. */
  origin: Position;
  /** The side of a cell. */
  stepM: number;
  columns: number;
  rows: number;
}

const SEARCH_CELL_COUNT = 150;
/** A share of a cell. It keeps a rounding error from adding a column when the layout is moved. */
const ROUNDING_SLACK = 1e-3;

/** A grid of about `cellCount` cells that covers a box and is centred on it. */
export function gridOver(box: BoundingBox, cellCount: number): Grid {
  const [widthM, depthM] = sidesM(box);
  const stepM = Math.sqrt((widthM * depthM) / cellCount);
  const columns = Math.ceil(widthM / stepM - ROUNDING_SLACK);
  const rows = Math.ceil(depthM / stepM - ROUNDING_SLACK);
  const centre = centroidOf([box.low, box.high]);
  const origin = {
    xM: centre.xM - (stepM * (columns - 1)) / 2,
    yM: centre.yM - (stepM * (rows - 1)) / 2,
  };
  return { origin, stepM, columns, rows };
}

export function cellCentres({ origin, stepM, columns, rows }: Grid): Position[] {
  return range(columns * rows).map((cell) => ({
    xM: origin.xM + stepM * (cell % columns),
    yM: origin.yM + stepM * Math.floor(cell / columns),
  }));
}

/** A loop with a comparison is several times quicker than `Math.max`. */
export function maxCellValue(values: Float64Array): number {
  let greatest = -Infinity;
  for (let cell = 0; cell < values.length; cell++) {
    if (values[cell]! > greatest) greatest = values[cell]!;
  }
  return greatest;
}

/** Interpolates between the centres of the four nearest cells. Outside the grid it gives zero. */
export function interpolateBilinear(
  grid: Grid,
  values: ArrayLike<number>,
  { xM, yM }: Position,
): number {
  const { origin, stepM, columns, rows } = grid;
  // The position in units of cells, from the centre of the first.
  const x = (xM - origin.xM) / stepM;
  const y = (yM - origin.yM) / stepM;
  const isOutside = x < -0.5 || y < -0.5 || x > columns - 0.5 || y > rows - 0.5;
  if (isOutside) return 0;

  const leftColumn = Math.floor(x);
  const lowerRow = Math.floor(y);
  const valueAt = (column: number, row: number): number =>
    values[clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1)]!;
  const interpolateInRow = (row: number): number => {
    const leftValue = valueAt(leftColumn, row);
    return leftValue + (x - leftColumn) * (valueAt(leftColumn + 1, row) - leftValue);
  };
  const lowerValue = interpolateInRow(lowerRow);
  return lowerValue + (y - lowerRow) * (interpolateInRow(lowerRow + 1) - lowerValue);
}

/** The position of least cost in a box: the best cell of a coarse grid, refined by Nelder–Mead. */
export function gridSearch(box: BoundingBox, costOf: (position: Position) => number): Position {
  const grid = gridOver(box, SEARCH_CELL_COUNT);
  const clampedCostOf = (position: Position): number => costOf(clampToBox(box, position));
  const start = least(cellCentres(grid), clampedCostOf) ?? grid.origin;
  return clampToBox(box, minimiseFrom(clampedCostOf, start, grid.stepM / 2));
}
