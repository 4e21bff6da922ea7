// The colours that a drawing is made in: the theme's on screen, and fixed ones on paper.
import { PALETTE_SIZE } from '../results/chart';
import { type Attributes, type MarkupElement, element } from './markup';

export interface Palette {
  surface: string;
  text: string;
  muted: string;
  line: string;
  edge: string;
  accent: string;
  series: string[];
}

/** The light theme's, so that an anchor keeps its colour in print. */
export const PRINT_PALETTE: Palette = {
  surface: '#fff',
  text: '#131a23',
  muted: '#4b5768',
  line: '#dde2e9',
  edge: '#8c97a6',
  accent: '#0b5cad',
  series: ['#0072b2', '#d55e00', '#00875f', '#b5508c', '#9a7400', '#6a4fc7', '#1b8a9e', '#7a5741'],
};

export function seriesColourIn(inks: Palette, colour: number | null, otherwise: string): string {
  return inks.series[(colour ?? -1) % PALETTE_SIZE] ?? otherwise;
}

export function strokedPath(
  d: string,
  ink: string,
  width = 1,
  more: Attributes = {},
): MarkupElement {
  return element('path', { d, fill: 'none', stroke: ink, 'stroke-width': width, ...more });
}

export type Alignment = 'start' | 'middle' | 'end';

export function textLabel(
  text: string,
  [x, y]: [number, number],
  ink: string,
  alignment: Alignment = 'middle',
  more: Attributes = {},
): MarkupElement {
  return element('text', { x, y, fill: ink, 'text-anchor': alignment, ...more }, text);
}

/** For text that lies over a drawing, and so needs a halo. */
export const HALO_TEXT: Attributes = { class: 'over' };
export const NAME_TEXT: Attributes = { ...HALO_TEXT, 'font-weight': 600 };

export function verticalLabel(text: string, x: number, y: number, ink: string): MarkupElement {
  const transform = `translate(${pathNumbers(x, y)}) rotate(-90)`;
  return textLabel(text, [0, 0], ink, 'middle', { transform });
}

/** Coordinates for a path, to a tenth of a pixel. */
export function pathNumbers(...values: number[]): string {
  return values.map((value) => Number(value.toFixed(1))).join(' ');
}

/** About how wide a text is in Helvetica, since there is nothing here to measure it with. */
export function textWidthPx(text: string, sizePx = 12): number {
  let ems = 0;
  for (const character of text) {
    if (/[\sijltfr.,:;'’()/|!I-]/.test(character)) ems += 0.3;
    else if (/[mwMW%@\u2e80-\u{10ffff}]/u.test(character)) ems += 0.97;
    else ems += /\p{Lu}/u.test(character) ? 0.71 : 0.57;
  }
  return ems * sizePx;
}
