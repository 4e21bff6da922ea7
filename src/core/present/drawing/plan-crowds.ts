// Draws thousands of symbols as one path each kind, since an element for each makes a pan stutter.
import type { Position } from '../../maths/geometry/position';
import type { Content } from './markup';
import { type PixelPoint, pathNumbers, strokedPath } from './paths';
import { type PlanCanvas, pixelOf } from './plan-canvas';

/** A symbol whose centre is this far outside the axes may still show in part. */
const VIEW_MARGIN_PX = 12;

export function isInView({ xM, yM }: Position, { scale, box }: PlanCanvas): boolean {
  const x = scale.x(xM);
  const y = scale.y(yM);
  const outsidePx = Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
  return outsidePx <= VIEW_MARGIN_PX;
}

/** The path data of a symbol at each position in view, but only once for any one pixel. */
export function crowdPath(
  positions: Position[],
  canvas: PlanCanvas,
  symbolPath: (centre: PixelPoint) => string,
): string {
  const symbolsByPixel = new Map<number, string>();
  const rowLength = Math.ceil(canvas.box.right) + 2 * VIEW_MARGIN_PX;
  for (const position of positions) {
    if (!isInView(position, canvas)) continue;
    const [x, y] = pixelOf(position, canvas);
    const pixel = Math.round(y) * rowLength + Math.round(x);
    if (!symbolsByPixel.has(pixel)) symbolsByPixel.set(pixel, symbolPath([x, y]));
  }
  return [...symbolsByPixel.values()].join('');
}

/** A very short line, which its caps turn into a dot or a square. */
export function dotPath(centre: PixelPoint): string {
  return `M${pathNumbers(...centre)}h.01`;
}

export function drawDots(
  pathData: string,
  colour: string,
  diameterPx: number,
  opacity: number | null = null,
): Content {
  const paint = { 'stroke-opacity': opacity, 'stroke-linecap': 'round' };
  return pathData && strokedPath(pathData, colour, diameterPx, paint);
}
