// Ways to lay out many points at once.
import { range } from 'd3-array';
import { type Outcome, fail, succeed } from '../common/outcome';
import { type Position, planDistanceM } from '../maths/geometry/position';
import type { Point } from './campaign';

export type NewPoints = Outcome<Partial<Point>[]>;

const MAX_POINTS = 5000;
const BAD_STEP = fail('bad-step', 'The step must be more than 0 m.');

/** Rounds to a tenth of a millimetre, which hides binary fractions such as 0.30000000000000004. */
function roundLength(lengthM: number): number {
  // Adding zero turns −0 into 0.
  return Number(lengthM.toFixed(4)) + 0;
}

/** The tolerance keeps the last step where the division falls just short, as 0.3 / 0.1 does. */
function stepsWithin(lengthM: number, stepM: number): number {
  return Math.floor(Math.abs(lengthM) / stepM + 1e-9);
}

function layOut<Place>(count: number, pointAt: (index: number) => Place): Outcome<Place[]> {
  if (count > MAX_POINTS) {
    return fail('too-many-points', `That makes over ${MAX_POINTS} points. Use a longer step.`);
  }
  return succeed(range(count).map(pointAt));
}

export function pointsAtDistances(fromM: number, toM: number, stepM: number): NewPoints {
  if (stepM <= 0) return BAD_STEP;
  if (roundLength(Math.min(fromM, toM)) <= 0) {
    return fail('bad-distance', 'A distance must be more than 0 m. Start at 1 m if you can.');
  }
  return layOut(stepsWithin(toM - fromM, stepM) + 1, (index) => ({
    distanceM: roundLength(fromM + Math.sign(toM - fromM) * index * stepM),
  }));
}

/** Points every step along a line, both ends included where the step meets them. */
export function pointsAlongPath(from: Position, to: Position, stepM: number): NewPoints {
  if (stepM <= 0) return BAD_STEP;
  const lengthM = planDistanceM(from, to);
  if (lengthM === 0) return fail('empty-path', 'The path ends where it starts. Move one end.');
  return layOut(stepsWithin(lengthM, stepM) + 1, (index) => ({
    xM: roundLength(from.xM + ((to.xM - from.xM) * index * stepM) / lengthM),
    yM: roundLength(from.yM + ((to.yM - from.yM) * index * stepM) / lengthM),
  }));
}

/** A grid between two corners. Every other row runs backwards, for the shortest walk. */
export function pointsOnGrid(from: Position, to: Position, stepM: number): Outcome<Position[]> {
  if (stepM <= 0) return BAD_STEP;
  const widthM = to.xM - from.xM;
  const depthM = to.yM - from.yM;
  const columnCount = stepsWithin(widthM, stepM) + 1;
  const rowCount = stepsWithin(depthM, stepM) + 1;
  return layOut(columnCount * rowCount, (index) => {
    const row = Math.floor(index / columnCount);
    const indexInRow = index % columnCount;
    const column = row % 2 === 0 ? indexInRow : columnCount - 1 - indexInRow;
    return {
      xM: roundLength(from.xM + Math.sign(widthM) * column * stepM),
      yM: roundLength(from.yM + Math.sign(depthM) * row * stepM),
    };
  });
}
