// Helpers for SVG paths in pixel coordinates.
import { type Attributes, type MarkupElement, element } from './markup';

export type PixelPoint = [x: number, y: number];

/** Coordinates for path data, to a tenth of a pixel. */
export function pathNumbers(...valuesPx: number[]): string {
  return valuesPx.map((valuePx) => Number(valuePx.toFixed(1))).join(' ');
}

/** A path that is not filled, unless the attributes give it a fill. */
export function strokedPath(
  pathData: string,
  colour: string,
  widthPx = 1,
  attributes: Attributes = {},
): MarkupElement {
  const paint = { fill: 'none', stroke: colour, 'stroke-width': widthPx };
  return element('path', { d: pathData, ...paint, ...attributes });
}
