// The symbols of a plan, which its key repeats.
import type { KeySymbol, PointMark } from '../results/plan';
import { type Attributes, type Content, type MarkupElement, element } from './markup';
import { type Palette, pathNumbers, strokedPath } from './palette';

type At = [x: number, y: number];

export const REGION_OPACITY = 0.11;
export const DASHES = { range: '6 4', path: '3 3', faint: '2 2' };

export function anchorSymbol([x, y]: At, fill: string, inks: Palette, size = 14): MarkupElement {
  const square = { x: x - size / 2, y: y - size / 2, width: size, height: size, rx: 3 };
  return element('rect', { ...square, fill, stroke: inks.surface, 'stroke-width': 1.5 });
}

export function disc(
  [cx, cy]: At,
  r: number,
  fill: string,
  stroke: string,
  width: number,
  more: Attributes = {},
): MarkupElement {
  return element('circle', { cx, cy, r, fill, stroke, 'stroke-width': width, ...more });
}

export function pointSymbol(
  at: At,
  radius: number,
  state: PointMark['state'],
  inks: Palette,
): MarkupElement {
  if (state === 'measured') return disc(at, radius, inks.text, inks.surface, 0.75);
  if (state === 'planned') return disc(at, radius, inks.surface, inks.text, 1.5);
  return disc(at, radius, inks.surface, inks.edge, 1.5, { 'stroke-dasharray': DASHES.faint });
}

export function haloSymbol(at: At, inks: Palette): MarkupElement {
  return disc(at, 12, 'none', inks.accent, 3);
}

export function diamondPath([x, y]: At, size: number): string {
  return `M${pathNumbers(x - size, y)}l${pathNumbers(size, -size, size, size, -size, size)}z`;
}

export function estimateSymbol(at: At, size: number, inks: Palette, mirror = false): MarkupElement {
  return strokedPath(diamondPath(at, size), inks.accent, Math.min(1.75, size / 3), {
    fill: inks.surface,
    'stroke-dasharray': mirror ? DASHES.faint : null,
  });
}

/** Gives a symbol a tooltip, and the id that a click on it selects. */
export function withTooltip(symbol: MarkupElement, title: string, id?: string): MarkupElement {
  return element(symbol.tag, { ...symbol.attributes, 'data-id': id }, element('title', {}, title));
}

const ORIGIN: At = [0, 0];
const DASH = 'M-8 0h16';

const KEY_SYMBOLS: Record<KeySymbol, (inks: Palette) => Content> = {
  anchor: (inks) => anchorSymbol(ORIGIN, inks.series[0]!, inks, 12),
  planned: (inks) => pointSymbol(ORIGIN, 4.5, 'planned', inks),
  measured: (inks) => pointSymbol(ORIGIN, 5, 'measured', inks),
  off: (inks) => pointSymbol(ORIGIN, 4.5, 'off', inks),
  estimate: (inks) => estimateSymbol(ORIGIN, 5.5, inks),
  mirror: (inks) => estimateSymbol(ORIGIN, 5.5, inks, true),
  calibration: ({ edge }) => disc(ORIGIN, 2.5, edge, 'none', 0),
  tag: ({ accent }) => disc(ORIGIN, 5, accent, 'none', 0),
  range: ({ series }) => disc(ORIGIN, 5, 'none', series[0]!, 1.5, { 'stroke-dasharray': '3 2' }),
  region: ({ accent }) =>
    strokedPath('M-5 -5h10v10h-10z', accent, 1.25, { fill: accent, 'fill-opacity': 0.25 }),
  outline: ({ text }) => strokedPath(DASH, text, 2),
  trail: ({ accent }) => strokedPath(DASH, accent, 1.75),
  path: ({ edge }) => strokedPath(DASH, edge, 1, { 'stroke-dasharray': DASHES.path }),
};

/** Drawn about the origin, within 16 by 14 pixels. */
export function keySymbol(symbol: KeySymbol, inks: Palette): Content {
  return KEY_SYMBOLS[symbol](inks);
}
