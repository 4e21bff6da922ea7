// Geometry on the plan.
import { nelderMead } from '../numerics/nelder-mead';
import { clamp, dot, extent, sum } from '../statistics';
import type { Position } from './position';

/** Places whose spread across their line is below this share of that along it are in a line. */
const MIN_ASPECT = 0.02;

export interface BoundingBox {
  low: Position;
  high: Position;
}

export interface Line {
  through: Position;
  angle: number;
}

/** The mean of some positions. It takes at least one, and weights that are not all zero. */
export function centroidOf(positions: Position[], weights = positions.map(() => 1)): Position {
  const total = sum(weights);
  const along = (axis: keyof Position): number =>
    sum(positions.map((position, index) => position[axis] * (weights[index]! / total)));
  return { xM: along('xM'), yM: along('yM') };
}

export function boundingBox(positions: Position[]): BoundingBox {
  const [left, right] = extent(positions.map(({ xM }) => xM));
  const [bottom, top] = extent(positions.map(({ yM }) => yM));
  return { low: { xM: left, yM: bottom }, high: { xM: right, yM: top } };
}

/** From the first to the last whole metre that lies inside some positions' bounds. */
export function wholeMetresWithin(positions: Position[]): BoundingBox {
  const { low, high } = boundingBox(positions);
  return {
    low: { xM: Math.floor(low.xM) + 1, yM: Math.floor(low.yM) + 1 },
    high: { xM: Math.ceil(high.xM) - 1, yM: Math.ceil(high.yM) - 1 },
  };
}

export function sidesM({ low, high }: BoundingBox): [width: number, depth: number] {
  return [high.xM - low.xM, high.yM - low.yM];
}

/** The longer side. */
export function longerSideM(area: BoundingBox): number {
  return Math.max(...sidesM(area));
}

export function expandBox({ low, high }: BoundingBox, byXM: number, byYM = byXM): BoundingBox {
  return {
    low: { xM: low.xM - byXM, yM: low.yM - byYM },
    high: { xM: high.xM + byXM, yM: high.yM + byYM },
  };
}

export function clampToBox({ low, high }: BoundingBox, { xM, yM }: Position): Position {
  return {
    xM: clamp(xM, low.xM, high.xM),
    yM: clamp(yM, low.yM, high.yM),
  };
}

/** The line that all the positions lie on, if there is one. */
export function commonLine(positions: Position[]): Line | null {
  const through = centroidOf(positions);
  const xs = positions.map(({ xM }) => xM - through.xM);
  const ys = positions.map(({ yM }) => yM - through.yM);
  const [xx, yy, xy] = [dot(xs, xs), dot(ys, ys), dot(xs, ys)];
  // The eigenvalues of the scatter matrix are the squared spreads along and across the line.
  const [middle, reach] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  if (middle - reach > MIN_ASPECT ** 2 * (middle + reach)) return null;
  return { through, angle: Math.atan2(2 * xy, xx - yy) / 2 };
}

export function reflect({ xM, yM }: Position, { through, angle }: Line): Position {
  const [x, y] = [xM - through.xM, yM - through.yM];
  const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  return { xM: through.xM + x * cos + y * sin, yM: through.yM + x * sin - y * cos };
}

/** The position of least cost near a start. */
export function minimiseFrom(
  costOf: (position: Position) => number,
  start: Position,
  stepM: number,
): Position {
  const at = ([x, y]: number[]): Position => ({ xM: start.xM + x!, yM: start.yM + y! });
  return at(nelderMead((shift) => costOf(at(shift)), [0, 0], stepM));
}
