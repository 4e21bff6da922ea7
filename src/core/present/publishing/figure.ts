// What every exported chart and plan has in common: a white background, a legend above and the
// cautions below. chart-figure.ts and plan-figure.ts draw what goes between them.
import {
  BASELINE_OFFSET_PX,
  FONT_SIZE_PX,
  HALO_CLASS,
  textLabel,
  textWidthPx,
} from '../drawing/labels';
import {
  type Content,
  type MarkupElement,
  element,
  toMarkup,
  toPrintable,
} from '../drawing/markup';
import { PRINT_PALETTE } from '../drawing/palette';
import { pathNumbers } from '../drawing/paths';
import { type Captioned, captionOf, cautionText } from '../results/captions';

/** 160 mm, the text width of an A4 page. At this size the labels are 9 pt. */
export const FIGURE_WIDTH_PX = 605;
/** One column of a two-column paper is 85 mm. The labels keep their size. */
export const FIGURE_WIDTHS_PX = { 'one-column': 321, 'two-columns': FIGURE_WIDTH_PX };
export type FigureWidth = keyof typeof FIGURE_WIDTHS_PX;
export const PX_PER_INCH = 96;
const MM_PER_INCH = 25.4;
const MARGIN_PX = 4;
/** A viewer with neither Helvetica nor Arial may use a font that is this much wider. */
const FALLBACK_FONT_WIDTH_RATIO = 1.12;

const LEGEND_LINE_HEIGHT_PX = 17;
/** From the left of a legend item to the start of its label. */
const LEGEND_LABEL_INDENT_PX = 24;
/** From the top left corner of a legend item to the centre of its symbol. */
const LEGEND_SYMBOL_X_PX = 9;
const LEGEND_SYMBOL_Y_PX = 7;
const LEGEND_ITEM_GAP_PX = 12;
const LEGEND_PADDING_PX = 3;

const FOOTNOTE_FONT_SIZE_PX = 11;
const FOOTNOTE_LINE_HEIGHT_PX = 14;
const FOOTNOTE_BASELINE_PX = 16;
const FOOTNOTE_PADDING_PX = 6;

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
  hasCaption?: boolean;
}

/** A horizontal strip of a figure. */
export interface Block {
  heightPx: number;
  content: Content;
}

export interface LegendItem {
  label: string;
  /** Centred on the origin. */
  symbol: Content;
}

function translate(x: number, y: number, ...content: Content[]): MarkupElement {
  return element('g', { transform: `translate(${pathNumbers(x, y)})` }, content);
}

/** Breaks between words, and within a word that is longer than a line. */
export function wrapText(text: string, widthPx: number, fontSizePx = FONT_SIZE_PX): string[] {
  const fits = (line: string): boolean =>
    FALLBACK_FONT_WIDTH_RATIO * textWidthPx(line.trimEnd(), fontSizePx) <= widthPx;
  const wordsWithSpaces = toPrintable(text).split(/(?<=\s)/);
  const pieces = wordsWithSpaces.flatMap((word) => (fits(word) ? [word] : [...word]));
  const lines: string[] = [];
  let currentLine = '';
  for (const piece of pieces) {
    if (fits(currentLine + piece)) {
      currentLine += piece;
    } else {
      lines.push(currentLine);
      currentLine = piece;
    }
  }
  lines.push(currentLine);
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}

/** Lays the items out from left to right, and starts a new row when one is full. */
export function legendBlock(items: LegendItem[], widthPx: number, leftPx: number): Block {
  const content: Content[] = [];
  let x = leftPx;
  let rowTop = 0;
  let bottom = 0;
  for (const { label, symbol } of items) {
    const lines = wrapText(label, widthPx - leftPx - LEGEND_LABEL_INDENT_PX);
    const labelWidthPx = Math.max(0, ...lines.map((line) => textWidthPx(line)));
    const itemWidthPx = LEGEND_LABEL_INDENT_PX + FALLBACK_FONT_WIDTH_RATIO * labelWidthPx;
    if (x > leftPx && x + itemWidthPx > widthPx) {
      x = leftPx;
      rowTop = bottom;
    }
    const labelLines = lines.map((line, index) => {
      const lineX = LEGEND_LABEL_INDENT_PX - LEGEND_SYMBOL_X_PX;
      const lineY = BASELINE_OFFSET_PX + index * LEGEND_LINE_HEIGHT_PX;
      return textLabel(line, [lineX, lineY], PRINT_PALETTE.text, 'start');
    });
    content.push(
      translate(x + LEGEND_SYMBOL_X_PX, rowTop + LEGEND_SYMBOL_Y_PX, symbol, labelLines),
    );
    bottom = Math.max(bottom, rowTop + lines.length * LEGEND_LINE_HEIGHT_PX);
    x += itemWidthPx + LEGEND_ITEM_GAP_PX;
  }
  return { content, heightPx: bottom === 0 ? 0 : bottom + LEGEND_PADDING_PX };
}

function footnoteBlock(spec: Captioned, widthPx: number, hasCaption: boolean): Block {
  const subject = spec.subject && !hasCaption ? `${spec.subject}. ` : '';
  const lines = wrapText(`${subject}${cautionText(spec)}`, widthPx, FOOTNOTE_FONT_SIZE_PX);
  if (lines.length === 0) return { heightPx: 0, content: null };
  return {
    heightPx: FOOTNOTE_LINE_HEIGHT_PX * lines.length + FOOTNOTE_PADDING_PX,
    content: lines.map((line, index) => {
      const y = FOOTNOTE_BASELINE_PX + FOOTNOTE_LINE_HEIGHT_PX * index;
      const font = { 'font-size': FOOTNOTE_FONT_SIZE_PX };
      return textLabel(line, [0, y], PRINT_PALETTE.muted, 'start', font);
    }),
  };
}

/**
 * Rewrites SVG for Word and Illustrator, which know neither a plain `href` nor `paint-order`. A
 * label's halo becomes a white copy of it underneath.
 */
function toPortableSvg(node: MarkupElement | string): Content {
  if (typeof node === 'string') return node;
  const { class: className, href, ...attributes } = node.attributes;
  const portable = element(
    node.tag,
    { ...attributes, 'xlink:href': href, 'data-id': null },
    node.children.map(toPortableSvg),
  );
  if (className !== HALO_CLASS) return portable;
  const haloAttributes = {
    ...portable.attributes,
    fill: PRINT_PALETTE.surface,
    stroke: PRINT_PALETTE.surface,
    'stroke-width': 2.5,
    'stroke-linejoin': 'round',
    'aria-hidden': 'true',
  };
  return [{ ...portable, attributes: haloAttributes }, portable];
}

function inMillimetres(lengthPx: number): string {
  return `${((lengthPx * MM_PER_INCH) / PX_PER_INCH).toFixed(2)}mm`;
}

/** Stacks blocks on a white background. The title is not drawn, as it belongs in the caption. */
export function figureOf(
  spec: Captioned,
  { widthPx = FIGURE_WIDTH_PX, hasCaption = false }: FigureOptions,
  drawBlocks: (widthPx: number) => Block[],
): Figure {
  const innerWidthPx = widthPx - 2 * MARGIN_PX;
  const blocks = [...drawBlocks(innerWidthPx), footnoteBlock(spec, innerWidthPx, hasCaption)];
  const content: Content[] = [];
  let top = MARGIN_PX;
  for (const block of blocks) {
    content.push(toPortableSvg(translate(MARGIN_PX, top, block.content)));
    top += block.heightPx;
  }
  const heightPx = Math.ceil(top + MARGIN_PX);
  const svg = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      'xmlns:xlink': 'http://www.w3.org/1999/xlink',
      width: inMillimetres(widthPx),
      height: inMillimetres(heightPx),
      viewBox: `0 0 ${widthPx} ${heightPx}`,
      'font-family': "Helvetica, Arial, 'Liberation Sans', sans-serif",
      'font-size': FONT_SIZE_PX,
      role: 'img',
    },
    element('title', {}, captionOf(spec)),
    element('rect', { width: widthPx, height: heightPx, fill: PRINT_PALETTE.surface }),
    content,
  );
  return { svg, widthPx, heightPx };
}

export function svgFile({ svg }: Figure): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toMarkup(svg)}\n`;
}
