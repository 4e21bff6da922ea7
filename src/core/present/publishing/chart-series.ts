// The lines, markers and shading of an exported chart, and their samples in its legend.
import { type Content, type MarkupElement, element } from '../drawing/markup';
import { PRINT_PALETTE, seriesColourIn } from '../drawing/palette';
import { type PixelPoint, pathNumbers, strokedPath } from '../drawing/paths';
import type { PixelBox } from '../drawing/scale';
import { type Datum, type Guide, type Series, errorBarOf } from '../results/chart';
import { type SeriesLook, looksOf } from '../results/series-looks';
import { drawMarkers } from './chart-markers';

type Style = Series['style'];
type ToPixel = (x: number, y: number) => PixelPoint;

const LEGEND_BOX_PATH = 'M-8 -5h16v10h-16';
const LEGEND_LINE_PATH = 'M-10 0h20';

export function isDrawable({ x, y }: Datum): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

function printColour(colourIndex: number | null): string {
  return seriesColourIn(PRINT_PALETTE, colourIndex, PRINT_PALETTE.edge);
}

/** A line, or the shaded shape that it outlines. */
function styledPath(
  pathData: string,
  style: Style,
  colour: string,
  dashPx: number[],
): MarkupElement {
  const dash = { 'stroke-dasharray': dashPx.join(' ') || null };
  if (style === 'area') {
    return element('path', { d: `${pathData}z`, fill: colour, 'fill-opacity': 0.14 });
  }
  if (style === 'bars') {
    return strokedPath(`${pathData}z`, colour, 0.8, { fill: colour, 'fill-opacity': 0.5, ...dash });
  }
  return strokedPath(pathData, colour, style === 'bold' ? 2.5 : 1.25, {
    ...dash,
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
  for (const datum of data) {
    if (!datum.spread || !Number.isFinite(datum.spread)) continue;
    const [low, high] = errorBarOf(datum);
    const [barX, lowY] = toPixel(datum.x, low);
    const [, highY] = toPixel(datum.x, high);
    path += errorBarPath(barX, lowY, highY);
  }
  return path;
}

/** All of a series but its markers. It may reach outside the plot, and so must be clipped. */
export function drawLines(
  { style, colour, data }: Series,
  { dashPx }: SeriesLook,
  toPixel: ToPixel,
): Content {
  const drawable = data.filter(isDrawable);
  if (drawable.length === 0) return null;
  const stroke = printColour(colour);
  const errorBars = errorBarsPath(drawable, toPixel);
  return [
    style !== 'points' && styledPath(linePath(data, toPixel), style, stroke, dashPx),
    errorBars && strokedPath(errorBars, stroke, 0.9),
  ];
}

/** The markers whose centres lie in the plot. One on its edge stays whole. */
export function drawSeriesMarkers(
  { colour, data }: Series,
  { marker, markedIndexes }: SeriesLook,
  toPixel: ToPixel,
  { left, right, top, bottom }: PixelBox,
): Content {
  const centres = markedIndexes
    .map((index) => data[index]!)
    .filter(isDrawable)
    .map(({ x, y }) => toPixel(x, y))
    .filter(([x, y]) => x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1);
  return drawMarkers(centres, marker, printColour(colour));
}

export function legendSample({ style, colour }: Series, look: SeriesLook): Content {
  const stroke = printColour(colour);
  const path = style === 'area' || style === 'bars' ? LEGEND_BOX_PATH : LEGEND_LINE_PATH;
  return [
    style !== 'points' && styledPath(path, style, stroke, look.dashPx),
    look.markedIndexes.length > 0 && drawMarkers([[0, 0]], look.marker, stroke),
  ];
}

export function guideSample({ style }: Guide): Content {
  if (style === 'spread') return strokedPath(errorBarPath(0, 5, -5), printColour(null));
  const series: Series = { label: '', colour: null, style, data: [{ x: 0, y: 0 }] };
  return legendSample(series, looksOf([series])[0]!);
}
