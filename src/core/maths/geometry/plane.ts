// Geometry on the plan: centroids, bounding boxes and lines.
import { nelderMead } from '../numerics/nelder-mead';
import { clamp, dot, extent, sum } from '../statistics';
import { type Position, planDistanceM } from './position';

/** Positions are collinear if their spread across a line is at most this share of that along it. */
const COLLINEAR_ASPECT_RATIO = 0.02;

export interface BoundingBox {
  low: Position;
  high: Position;
}

export interface Line {
  through: Position;
  /** Anticlockwise from the x axis. */
  angleRad: number;
}

/** The weighted mean. It needs at least one position, and weights that are not all zero. */
export function centroidOf(positions: Position[], weights = positions.map(() => 1)): Position {
  const totalWeight = sum(weights);
  const meanAlong = (axis: keyof Position): number =>
    sum(positions.map((position, index) => position[axis] * (weights[index]! / totalWeight)));
  return { xM: meanAlong('xM'), yM: meanAlong('yM') };
}

export function boundingBox(positions: Position[]): BoundingBox {
  const [left, right] = extent(positions.map(({ xM }) => xM));
  const [bottom, top] = extent(positions.map(({ yM }) => yM));
  return { low: { xM: left, yM: bottom }, high: { xM: right, yM: top } };
}

/** The largest box with whole-metre corners that lies strictly inside the positions' bounds. */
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

export function longerSideM(box: BoundingBox): number {
  return Math.max(...sidesM(box));
}

export function expandBox(
  { low, high }: BoundingBox,
  marginXM: number,
  marginYM = marginXM,
): BoundingBox {
  return {
    low: { xM: low.xM - marginXM, yM: low.yM - marginYM },
    high: { xM: high.xM + marginXM, yM: high.yM + marginYM },
  };
}

export function clampToBox({ low, high }: BoundingBox, { xM, yM }: Position): Position {
  return {
    xM: clamp(xM, low.xM, high.xM),
    yM: clamp(yM, low.yM, high.yM),
  };
}

/** Zero inside the box. */
export function distanceFromBoxM(box: BoundingBox, position: Position): number {
  return planDistanceM(position, clampToBox(box, position));
}

/** The line that all the positions lie on or very near, if there is one: their principal axis. */
export function commonLine(positions: Position[]): Line | null {
  const centroid = centroidOf(positions);
  const xOffsetsM = positions.map(({ xM }) => xM - centroid.xM);
  const yOffsetsM = positions.map(({ yM }) => yM - centroid.yM);
  const scatterXX = dot(xOffsetsM, xOffsetsM);
  const scatterYY = dot(yOffsetsM, yOffsetsM);
  const scatterXY = dot(xOffsetsM, yOffsetsM);
  // The eigenvalues of the scatter matrix are the squared spreads along and across the line.
  const meanEigenvalue = (scatterXX + scatterYY) / 2;
  const halfDifference = Math.hypot((scatterXX - scatterYY) / 2, scatterXY);
  const scatterAlong = meanEigenvalue + halfDifference;
  const scatterAcross = meanEigenvalue - halfDifference;
  if (scatterAcross > COLLINEAR_ASPECT_RATIO ** 2 * scatterAlong) return null;
  return { through: centroid, angleRad: Math.atan2(2 * scatterXY, scatterXX - scatterYY) / 2 };
}

/** The mirror image of a position in a line. */
export function reflect({ xM, yM }: Position, { through, angleRad }: Line): Position {
  const offsetXM = xM - through.xM;
  const offsetYM = yM - through.yM;
  const cos = Math.cos(2 * angleRad);
  const sin = Math.sin(2 * angleRad);
  return {
    xM: through.xM + offsetXM * cos + offsetYM * sin,
    yM: through.yM + offsetXM * sin - offsetYM * cos,
  };
}

/** A local minimum of the cost near a start. `stepM` is the size of the first steps. */
export function minimiseFrom(
  costOf: (position: Position) => number,
  start: Position,
  stepM: number,
): Position {
  const shiftedBy = ([offsetXM, offsetYM]: number[]): Position => ({
    xM: start.xM + offsetXM!,
    yM: start.yM + offsetYM!,
  });
  const bestOffsetsM = nelderMead((offsetsM) => costOf(shiftedBy(offsetsM)), [0, 0], stepM);
  return shiftedBy(bestOffsetsM);
}
