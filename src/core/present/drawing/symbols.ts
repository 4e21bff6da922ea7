// The symbols of a plan, and the samples of them in its key.
import type { KeySymbol, PlanPoint } from '../results/plan';
import { type Attributes, type Content, type MarkupElement, element } from './markup';
import type { Palette } from './palette';
import { type PixelPoint, pathNumbers, strokedPath } from './paths';

export const DASHES = { range: '6 4', path: '3 3', faint: '2 2' };

export function anchorSymbol(
  [x, y]: PixelPoint,
  fill: string,
  palette: Palette,
  sidePx = 14,
): MarkupElement {
  const square = { x: x - sidePx / 2, y: y - sidePx / 2, width: sidePx, height: sidePx, rx: 3 };
  return element('rect', { ...square, fill, stroke: palette.surface, 'stroke-width': 1.5 });
}

export function circle(
  [cx, cy]: PixelPoint,
  radiusPx: number,
  fill: string,
  stroke: string,
  strokeWidthPx: number,
  attributes: Attributes = {},
): MarkupElement {
  const paint = { fill, stroke, 'stroke-width': strokeWidthPx };
  return element('circle', { cx, cy, r: radiusPx, ...paint, ...attributes });
}

export function pointSymbol(
  centre: PixelPoint,
  radiusPx: number,
  state: PlanPoint['state'],
  { text, surface, edge }: Palette,
): MarkupElement {
  if (state === 'measured') return circle(centre, radiusPx, text, surface, 0.75);
  if (state === 'planned') return circle(centre, radiusPx, surface, text, 1.5);
  return circle(centre, radiusPx, surface, edge, 1.5, { 'stroke-dasharray': DASHES.faint });
}

export function selectionRing(centre: PixelPoint, palette: Palette): MarkupElement {
  return circle(centre, 12, 'none', palette.accent, 3);
}

export function diamondPath([x, y]: PixelPoint, radiusPx: number): string {
  const sides = pathNumbers(radiusPx, -radiusPx, radiusPx, radiusPx, -radiusPx, radiusPx);
  return `M${pathNumbers(x - radiusPx, y)}l${sides}z`;
}

export function estimateSymbol(
  centre: PixelPoint,
  radiusPx: number,
  palette: Palette,
  isMirrorImage = false,
): MarkupElement {
  return strokedPath(diamondPath(centre, radiusPx), palette.accent, Math.min(1.75, radiusPx / 3), {
    fill: palette.surface,
    'stroke-dasharray': isMirrorImage ? DASHES.faint : null,
  });
}

export function crossPath([x, y]: PixelPoint, radiusPx: number): string {
  const armPx = 0.8 * radiusPx;
  const falling = `M${pathNumbers(x - armPx, y - armPx, x + armPx, y + armPx)}`;
  const rising = `M${pathNumbers(x - armPx, y + armPx, x + armPx, y - armPx)}`;
  return falling + rising;
}

/** A cross, for an estimate that is on another floor than its point. */
export function wrongFloorSymbol(
  centre: PixelPoint,
  radiusPx: number,
  palette: Palette,
): MarkupElement {
  return strokedPath(crossPath(centre, radiusPx), palette.series[1]!, Math.min(2.5, radiusPx / 2));
}

/** Gives a symbol a tooltip, and the id that a click on it selects. */
export function withTooltip(symbol: MarkupElement, title: string, id?: string): MarkupElement {
  return element(symbol.tag, { ...symbol.attributes, 'data-id': id }, element('title', {}, title));
}

const ORIGIN: PixelPoint = [0, 0];
const SHORT_LINE = 'M-8 0h16';

const KEY_SYMBOLS: Record<KeySymbol, (palette: Palette) => Content> = {
  anchor: (palette) => anchorSymbol(ORIGIN, palette.series[0]!, palette, 12),
  planned: (palette) => pointSymbol(ORIGIN, 4.5, 'planned', palette),
  measured: (palette) => pointSymbol(ORIGIN, 5, 'measured', palette),
  off: (palette) => pointSymbol(ORIGIN, 4.5, 'off', palette),
  estimate: (palette) => estimateSymbol(ORIGIN, 5.5, palette),
  mirror: (palette) => estimateSymbol(ORIGIN, 5.5, palette, true),
  'wrong-floor': (palette) => wrongFloorSymbol(ORIGIN, 5.5, palette),
  calibration: ({ edge }) => circle(ORIGIN, 2.5, edge, 'none', 0),
  tag: ({ accent }) => circle(ORIGIN, 5, accent, 'none', 0),
  range: ({ series }) => circle(ORIGIN, 5, 'none', series[0]!, 1.5, { 'stroke-dasharray': '3 2' }),
  region: ({ accent }) =>
    strokedPath('M-5 -5h10v10h-10z', accent, 1.25, { fill: accent, 'fill-opacity': 0.25 }),
  outline: ({ text }) => strokedPath(SHORT_LINE, text, 2),
  wall: ({ muted }) => strokedPath(SHORT_LINE, muted, 1.25),
  trail: ({ accent }) => strokedPath(SHORT_LINE, accent, 1.75),
  path: ({ edge }) => strokedPath(SHORT_LINE, edge, 1, { 'stroke-dasharray': DASHES.path }),
};

/** A symbol's sample for a key, centred on the origin and within 16 by 14 pixels. */
export function keySymbol(symbol: KeySymbol, palette: Palette): Content {
  return KEY_SYMBOLS[symbol](palette);
}
