// The lines, markers and shading of an exported chart, and their samples in its legend.
import { type Content, type MarkupElement, element } from '../drawing/markup';
import { PRINT_PALETTE, seriesColourIn } from '../drawing/palette';
import { type PixelPoint, pathNumbers, strokedPath } from '../drawing/paths';
import { diamondPath } from '../drawing/symbols';
import type { Datum, Guide, Series } from '../results/chart';

type Style = Series['style'];
type ToPixel = (x: number, y: number) => PixelPoint;

/**
 * A circle, a diamond, a triangle and a square, in the same order as on screen. The first four
 * series have them filled, and the next four hollow.
 */
const MARKER_PATHS: ((centre: PixelPoint) => string)[] = [
  ([x, y]) => `M${pathNumbers(x - 3.3, y)}a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0 -6.6 0z`,
  (centre) => diamondPath(centre, 4.2),
  ([x, y]) => `M${pathNumbers(x, y - 4.2)}l3.9 6.8h-7.8z`,
  ([x, y]) => `M${pathNumbers(x - 3, y - 3)}h6v6h-6z`,
];
const MARKERS_PER_LINE = 5;
const LEGEND_BOX_PATH = 'M-8 -5h16v10h-16';
const LEGEND_LINE_PATH = 'M-10 0h20';

export function isDrawable({ x, y }: Datum): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

export function isLine({ style }: Series): boolean {
  return style === 'line' || style === 'bold' || style === 'dashed';
}

function marksEveryDatum(style: Style): boolean {
  return style === 'points' || style === 'joined';
}

function printColour(colourIndex: number | null): string {
  return seriesColourIn(PRINT_PALETTE, colourIndex, PRINT_PALETTE.edge);
}

function drawMarkers(centres: PixelPoint[], colourIndex: number | null): Content {
  if (centres.length === 0) return null;
  const markerIndex = colourIndex ?? 0;
  const markerPath = MARKER_PATHS[markerIndex % MARKER_PATHS.length]!;
  const isFilled = Math.floor(markerIndex / MARKER_PATHS.length) % 2 === 0;
  const colour = printColour(colourIndex);
  const fill = isFilled ? colour : PRINT_PALETTE.surface;
  return strokedPath(centres.map(markerPath).join(''), colour, 0.8, { fill });
}

/** A line, or the shaded shape that it outlines. */
function styledPath(pathData: string, style: Style, colour: string): MarkupElement {
  if (style === 'area') {
    return element('path', { d: `${pathData}z`, fill: colour, 'fill-opacity': 0.14 });
  }
  if (style === 'bars') {
    return strokedPath(`${pathData}z`, colour, 0.8, { fill: colour, 'fill-opacity': 0.5 });
  }
  return strokedPath(pathData, colour, style === 'bold' ? 2.5 : 1.25, {
    'stroke-dasharray': style === 'dashed' ? '5 4' : null,
    'stroke-linejoin': 'round',
  });
}

/** A line through the data, broken wherever a datum cannot be drawn. */
function linePath(data: Datum[], toPixel: ToPixel): string {
  let path = '';
  let command = 'M';
  for (const datum of data) {
    if (isDrawable(datum)) {
      path += `${command}${pathNumbers(...toPixel(datum.x, datum.y))}`;
      command = 'L';
    } else {
      command = 'M';
    }
  }
  return path;
}

function errorBarPath(x: number, lowY: number, highY: number): string {
  return `M${pathNumbers(x - 3, lowY)}h6m-3 0V${pathNumbers(highY)}m-3 0h6`;
}

function errorBarsPath(data: Datum[], toPixel: ToPixel): string {
  let path = '';
  for (const { x, y, spread } of data) {
    if (!spread || !Number.isFinite(spread)) continue;
    const [barX, lowY] = toPixel(x, y - spread);
    const [, highY] = toPixel(x, y + spread);
    path += errorBarPath(barX, lowY, highY);
  }
  return path;
}

/** A few of a line's vertices. Each colour starts at another, so that markers seldom overlap. */
function markedVertices(vertices: PixelPoint[], colourIndex: number): PixelPoint[] {
  const stride = Math.ceil(vertices.length / MARKERS_PER_LINE);
  const phase = (3 * colourIndex + 1) % stride;
  return vertices.filter((_, index) => index > 0 && index % stride === phase);
}

export function drawSeries(
  { style, colour, data }: Series,
  toPixel: ToPixel,
  hasLineMarkers: boolean,
): Content {
  const drawable = data.filter(isDrawable);
  if (drawable.length === 0) return null;
  const stroke = printColour(colour);
  const vertices = drawable.map(({ x, y }) => toPixel(x, y));
  const errorBars = errorBarsPath(drawable, toPixel);
  return [
    style !== 'points' && styledPath(linePath(data, toPixel), style, stroke),
    errorBars && strokedPath(errorBars, stroke, 0.9),
    marksEveryDatum(style) && drawMarkers(vertices, colour),
    hasLineMarkers && drawMarkers(markedVertices(vertices, colour ?? 0), colour),
  ];
}

export function legendSample(
  style: Guide['style'],
  colourIndex: number | null,
  hasLineMarkers = false,
): Content {
  const colour = printColour(colourIndex);
  if (style === 'spread') return strokedPath(errorBarPath(0, 5, -5), colour);
  const isShaded = style === 'area' || style === 'bars';
  return [
    style !== 'points' && styledPath(isShaded ? LEGEND_BOX_PATH : LEGEND_LINE_PATH, style, colour),
    (marksEveryDatum(style) || hasLineMarkers) && drawMarkers([[0, 0]], colourIndex),
  ];
}
