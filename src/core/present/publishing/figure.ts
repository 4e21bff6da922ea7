// What every exported chart and plan has: white paper, a legend above and its cautions below.
import { type Content, type MarkupElement, element, printable, toMarkup } from '../drawing/markup';
import { PRINT_PALETTE, pathNumbers, textLabel, textWidthPx } from '../drawing/palette';
import { type Captioned, captionOf, cautionText } from '../results/captions';

/** 160 mm, the text width of an A4 page. At this size the lettering is 9 pt. */
export const FIGURE_WIDTH_PX = 605;
export const PX_PER_INCH = 96;
const MM_PER_INCH = 25.4;
const MARGIN_PX = 4;
const LINE_PX = 17;
const SYMBOL_PX = 24;
const NOTE_SIZE_PX = 11;
/** A viewer with neither Helvetica nor Arial may use a font that is this much wider. */
const WIDE_FONT = 1.12;

export interface Figure {
  svg: MarkupElement;
  widthPx: number;
  heightPx: number;
}

export interface FigureOptions {
  widthPx?: number;
  /** A plan that would be taller is drawn smaller. */
  maxPlanHeightPx?: number;
  /** Keeps the ids of several figures in one page apart. */
  id?: string;
  /** Set where a caption beside the figure names its subject. */
  captioned?: boolean;
}

export interface Block {
  heightPx: number;
  content: Content;
}

export interface LegendItem {
  label: string;
  /** Drawn about the origin. */
  symbol: Content;
}

export function translate(x: number, y: number, ...content: Content[]): MarkupElement {
  return element('g', { transform: `translate(${pathNumbers(x, y)})` }, content);
}

/** Breaks between words, and within a word that is longer than a line. */
export function wrapText(text: string, widthPx: number, sizePx = 12): string[] {
  const lines = [''];
  const fits = (line: string): boolean =>
    WIDE_FONT * textWidthPx(line.trimEnd(), sizePx) <= widthPx;
  for (const word of printable(text).split(/(?<=\s)/)) {
    for (const piece of fits(word) ? [word] : word) {
      if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}

export function legend(items: LegendItem[], widthPx: number, leftPx: number): Block {
  let [x, top, heightPx] = [leftPx, 0, 0];
  const content = items.map(({ label, symbol }) => {
    const lines = wrapText(label, widthPx - leftPx - SYMBOL_PX);
    const itemPx = SYMBOL_PX + WIDE_FONT * Math.max(0, ...lines.map((line) => textWidthPx(line)));
    if (x > leftPx && x + itemPx > widthPx) [x, top] = [leftPx, heightPx];
    const item = translate(
      x + 9,
      top + 7,
      symbol,
      lines.map((line, at) =>
        textLabel(line, [SYMBOL_PX - 9, 4 + at * LINE_PX], PRINT_PALETTE.text, 'start'),
      ),
    );
    heightPx = Math.max(heightPx, top + lines.length * LINE_PX);
    x += itemPx + 12;
    return item;
  });
  return { content, heightPx: heightPx && heightPx + 3 };
}

function footnote(described: Captioned, widthPx: number, captioned: boolean): Block {
  const subject = described.subject && !captioned ? `${described.subject}. ` : '';
  const lines = wrapText(`${subject}${cautionText(described)}`, widthPx, NOTE_SIZE_PX);
  return {
    heightPx: lines.length && 14 * lines.length + 6,
    content: lines.map((line, at) =>
      textLabel(line, [0, 16 + 14 * at], PRINT_PALETTE.muted, 'start', {
        'font-size': NOTE_SIZE_PX,
      }),
    ),
  };
}

/** Word and Illustrator know neither `paint-order` nor a plain `href`. */
function portable(shape: MarkupElement | string): Content {
  if (typeof shape === 'string') return shape;
  const { class: kind, href, ...rest } = shape.attributes;
  const copy = element(
    shape.tag,
    { ...rest, 'xlink:href': href, 'data-id': null },
    shape.children.map(portable),
  );
  if (kind !== 'over') return copy;
  const halo = { fill: PRINT_PALETTE.surface, stroke: PRINT_PALETTE.surface, 'stroke-width': 2.5 };
  const hidden = { 'stroke-linejoin': 'round', 'aria-hidden': 'true' };
  return [{ ...copy, attributes: { ...copy.attributes, ...halo, ...hidden } }, copy];
}

/** Stacks blocks on white paper. The title is left to the caption of whoever prints it. */
export function figureOf(
  described: Captioned,
  { widthPx = FIGURE_WIDTH_PX, captioned = false }: FigureOptions,
  blocksOf: (widthPx: number) => Block[],
): Figure {
  const innerPx = widthPx - 2 * MARGIN_PX;
  let top = MARGIN_PX;
  const blocks = [...blocksOf(innerPx), footnote(described, innerPx, captioned)].map((block) => {
    const placed = translate(MARGIN_PX, top, block.content);
    top += block.heightPx;
    return portable(placed);
  });
  const heightPx = Math.ceil(top + MARGIN_PX);
  const millimetres = (px: number): string => `${((px * MM_PER_INCH) / PX_PER_INCH).toFixed(2)}mm`;
  const svg = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width: millimetres(widthPx),
      height: millimetres(heightPx),
      viewBox: `0 0 ${widthPx} ${heightPx}`,
      'font-family': "Helvetica, Arial, 'Liberation Sans', sans-serif",
      'font-size': 12,
      role: 'img',
    },
    element('title', {}, captionOf(described)),
    element('rect', { width: widthPx, height: heightPx, fill: PRINT_PALETTE.surface }),
    blocks,
  );
  return { svg, widthPx, heightPx };
}

export function svgFile({ svg }: Figure): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toMarkup(svg)}\n`;
}
