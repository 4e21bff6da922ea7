// What every layer of a plan is drawn with.
import type { Position } from '../../maths/geometry/position';
import type { Palette } from './palette';
import type { PixelPoint } from './paths';
import type { PixelBox, PlanScale } from './scale';

/** With more symbols than this in view, they are drawn as a crowd: small, and with no tooltips. */
export const DENSE_POINT_COUNT = 300;

export interface PlanCanvas {
  scale: PlanScale;
  /** The area inside the axes. */
  box: PixelBox;
  palette: Palette;
  /** Keeps the ids of several drawings in one page apart. */
  id: string;
}

export function pixelOf({ xM, yM }: Position, { scale }: PlanCanvas): PixelPoint {
  return [scale.x(xM), scale.y(yM)];
}
