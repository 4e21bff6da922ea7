// Text in a drawing, and an estimate of the room that it needs.
import { type Attributes, type MarkupElement, element } from './markup';
import { type PixelPoint, pathNumbers } from './paths';

export const FONT_SIZE_PX = 12;
/** How far below the middle of a label its baseline lies. */
export const BASELINE_OFFSET_PX = 4;
/** From a horizontal axis down to the baseline of its ticks' labels. */
export const TICK_LABEL_OFFSET_PX = 16;

/** The class of text that lies over a drawing, and so needs a halo to stay legible. */
export const HALO_CLASS = 'over';
export const HALO_TEXT: Attributes = { class: HALO_CLASS };
export const NAME_TEXT: Attributes = { ...HALO_TEXT, 'font-weight': 600 };

const NARROW_CHARACTER = /[\sijltfr.,:;'’()/|!I-]/;
/** The range takes in the East Asian scripts and most emoji. */
const WIDE_CHARACTER = /[mwMW%@\u2e80-\u{10ffff}]/u;
const CAPITAL_LETTER = /\p{Lu}/u;

export function textLabel(
  text: string,
  [x, y]: PixelPoint,
  colour: string,
  alignment: 'start' | 'middle' | 'end' = 'middle',
  attributes: Attributes = {},
): MarkupElement {
  return element('text', { x, y, fill: colour, 'text-anchor': alignment, ...attributes }, text);
}

export function verticalLabel(text: string, [x, y]: PixelPoint, colour: string): MarkupElement {
  const transform = `translate(${pathNumbers(x, y)}) rotate(-90)`;
  return textLabel(text, [0, 0], colour, 'middle', { transform });
}

function characterWidthEm(character: string): number {
  if (NARROW_CHARACTER.test(character)) return 0.3;
  if (WIDE_CHARACTER.test(character)) return 0.97;
  return CAPITAL_LETTER.test(character) ? 0.71 : 0.57;
}

/** About how wide a text is in Helvetica. The core has no browser to measure it with. */
export function textWidthEm(text: string): number {
  let widthEm = 0;
  for (const character of text) widthEm += characterWidthEm(character);
  return widthEm;
}

export function textWidthPx(text: string, fontSizePx = FONT_SIZE_PX): number {
  return textWidthEm(text) * fontSizePx;
}
