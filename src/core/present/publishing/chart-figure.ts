// Draws a `ChartSpec` as SVG for print. Chart.js draws the same description on screen.
import { clamp } from '../../maths/statistics';
import {
  BASELINE_OFFSET_PX,
  TICK_LABEL_OFFSET_PX,
  textLabel,
  textWidthPx,
  verticalLabel,
} from '../drawing/labels';
import { type Content, element } from '../drawing/markup';
import { PRINT_PALETTE } from '../drawing/palette';
import { type PixelPoint, pathNumbers, strokedPath } from '../drawing/paths';
import type { PixelBox } from '../drawing/scale';
import { type ChartSpec, errorBarOf } from '../results/chart';
import { looksOf } from '../results/series-looks';
import { type AxisScale, axisScale } from './chart-axes';
import {
  drawLines,
  drawSeriesMarkers,
  guideSample,
  isDrawable,
  legendSample,
} from './chart-series';
import { type Figure, type FigureOptions, figureOf, legendBlock, wrapText } from './figure';

const TOP_MARGIN_PX = 6;
const RIGHT_MARGIN_PX = 12;
const BOTTOM_MARGIN_PX = 38;
/** The room left of the plot, apart from the width of the ticks' labels. */
const LEFT_MARGIN_PX = 30;
const MIN_Y_LABEL_WIDTH_PX = 8;
const Y_LABEL_GAP_PX = 6;
const X_TITLE_OFFSET_PX = 34;
const Y_TITLE_BASELINE_PX = 11;
const MIN_PLOT_HEIGHT_PX = 190;
const HEIGHT_PER_WIDTH = 0.48;
const CATEGORY_FONT_SIZE_PX = 10;
const CATEGORY_LINE_PX = 12;
const X_TICK_SPACING_PX = 64;
const Y_TICK_SPACING_PX = 42;
/**
 * Coordinates are clamped to this many lengths of the axis: far enough outside the plot to keep a
 * line's slope, and small enough for any viewer.
 */
const MAX_AXIS_LENGTHS = 1000;

interface Plot {
  box: PixelBox;
  xScale: AxisScale;
  yScale: AxisScale;
}

function layOutPlot(spec: ChartSpec, widthPx: number): Plot {
  const data = spec.series.flatMap((series) => series.data.filter(isDrawable));
  const xValues = data.map(({ x }) => x);
  const yValues = data.flatMap(errorBarOf).filter(Number.isFinite);

  const top = TOP_MARGIN_PX;
  const bottom = top + Math.max(MIN_PLOT_HEIGHT_PX, Math.round(HEIGHT_PER_WIDTH * widthPx));
  const yScale = axisScale(spec.y, yValues, Math.round(bottom / Y_TICK_SPACING_PX));
  const labelWidthsPx = yScale.ticks.map(({ label }) => textWidthPx(label));
  const left = LEFT_MARGIN_PX + Math.max(MIN_Y_LABEL_WIDTH_PX, ...labelWidthsPx);
  const right = widthPx - RIGHT_MARGIN_PX;
  const xScale = axisScale(spec.x, xValues, Math.round((right - left) / X_TICK_SPACING_PX));
  return { box: { left, right, top, bottom }, xScale, yScale };
}

function clampedShare(scale: AxisScale, value: number): number {
  return clamp(scale.shareOf(value), -MAX_AXIS_LENGTHS, MAX_AXIS_LENGTHS);
}

function xPixel({ box, xScale }: Plot, value: number): number {
  return box.left + (box.right - box.left) * clampedShare(xScale, value);
}

function yPixel({ box, yScale }: Plot, value: number): number {
  return box.bottom - (box.bottom - box.top) * clampedShare(yScale, value);
}

function borderPath({ left, right, top, bottom }: PixelBox): string {
  return `M${pathNumbers(left, top)}H${pathNumbers(right)}V${bottom}H${pathNumbers(left)}z`;
}

function tickLines({ x: { categories } }: ChartSpec, { box }: Plot, label: string): string[] {
  return categories
    ? wrapText(label, (box.right - box.left) / categories.length, CATEGORY_FONT_SIZE_PX)
    : [label];
}

/** The height that the names of categories need below their first line. */
function extraLabelHeightPx(spec: ChartSpec, plot: Plot): number {
  const lineCounts = plot.xScale.ticks.map(({ label }) => tickLines(spec, plot, label).length);
  return (Math.max(1, ...lineCounts) - 1) * CATEGORY_LINE_PX;
}

function drawAxes(spec: ChartSpec, plot: Plot): Content {
  const { left, right, top, bottom } = plot.box;
  const { text, line, muted } = PRINT_PALETTE;
  const xTicks = plot.xScale.ticks.map(({ value, label }) => ({ x: xPixel(plot, value), label }));
  const yTicks = plot.yScale.ticks.map(({ value, label }) => ({ y: yPixel(plot, value), label }));
  const gridLines = [
    ...(spec.x.categories ? [] : xTicks).map(({ x }) => `M${pathNumbers(x, top)}V${bottom}`),
    ...yTicks.map(({ y }) => `M${pathNumbers(left, y)}H${pathNumbers(right)}`),
  ];
  return [
    strokedPath(gridLines.join(''), line, 0.75),
    strokedPath(borderPath(plot.box), muted, 0.75),
    xTicks.map(({ x, label }) =>
      tickLines(spec, plot, label).map((line, index) =>
        textLabel(
          line,
          [x, bottom + TICK_LABEL_OFFSET_PX + index * CATEGORY_LINE_PX],
          text,
          'middle',
          spec.x.categories && { 'font-size': CATEGORY_FONT_SIZE_PX },
        ),
      ),
    ),
    yTicks.map(({ y, label }) =>
      textLabel(label, [left - Y_LABEL_GAP_PX, y + BASELINE_OFFSET_PX], text, 'end'),
    ),
    textLabel(
      spec.x.title,
      [(left + right) / 2, bottom + X_TITLE_OFFSET_PX + extraLabelHeightPx(spec, plot)],
      text,
    ),
    verticalLabel(spec.y.title, [Y_TITLE_BASELINE_PX, (top + bottom) / 2], text),
  ];
}

export function chartFigure(spec: ChartSpec, options: FigureOptions = {}): Figure {
  const { id = 'chart' } = options;
  const looks = looksOf(spec.series);
  const drawn = spec.series.map((series, index) => ({ series, look: looks[index]! }));
  const areasFirst = [
    ...drawn.filter(({ series }) => series.style === 'area'),
    ...drawn.filter(({ series }) => series.style !== 'area'),
  ];
  const legendItems = [
    ...drawn
      .filter(({ series }) => series.label !== '' && series.data.length > 0)
      .map(({ series, look }) => ({ label: series.label, symbol: legendSample(series, look) })),
    ...(spec.guides ?? []).map((guide) => ({ label: guide.label, symbol: guideSample(guide) })),
  ];

  return figureOf(spec, options, (widthPx) => {
    const plot = layOutPlot(spec, widthPx);
    const toPixel = (x: number, y: number): PixelPoint => [xPixel(plot, x), yPixel(plot, y)];
    const content = [
      drawAxes(spec, plot),
      element('clipPath', { id }, element('path', { d: borderPath(plot.box) })),
      element(
        'g',
        { 'clip-path': `url(#${id})` },
        areasFirst.map(({ series, look }) => drawLines(series, look, toPixel)),
      ),
      drawn.map(({ series, look }) => drawSeriesMarkers(series, look, toPixel, plot.box)),
    ];
    return [
      legendBlock(legendItems, widthPx, plot.box.left),
      { content, heightPx: plot.box.bottom + BOTTOM_MARGIN_PX + extraLabelHeightPx(spec, plot) },
    ];
  });
}
