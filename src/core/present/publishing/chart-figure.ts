// Draws a chart's description for paper. Chart.js draws the same description on screen.
import { clamp } from '../../maths/statistics';
import { element } from '../drawing/markup';
import {
  PRINT_PALETTE,
  pathNumbers,
  strokedPath,
  textLabel,
  textWidthPx,
  verticalLabel,
} from '../drawing/palette';
import type { ChartSpec, Series } from '../results/chart';
import { axisScale } from './chart-axes';
import { drawSeries, isDrawable, isLine, legendSample } from './chart-series';
import { type Figure, type FigureOptions, figureOf, legend } from './figure';

const TOP_PX = 6;
const RIGHT_PX = 12;
const UNDER_PX = 38;
/** Far enough outside the frame to keep a line's slope, and near enough for any viewer. */
const REACH = 1000;

export function chartFigure(spec: ChartSpec, options: FigureOptions = {}): Figure {
  const { series, guides = [] } = spec;
  const { id = 'chart' } = options;
  const data = series.flatMap((each) => each.data.filter(isDrawable));
  const named = series.filter(({ label, data }) => label !== '' && data.length > 0);
  const lines = named.filter((each) => isLine(each) && each.colour !== null);
  const isMarked = (each: Series): boolean => lines.length > 1 && lines.includes(each);
  const shadedFirst = series.toSorted(
    (a, b) => Number(b.style === 'area') - Number(a.style === 'area'),
  );

  return figureOf(spec, options, (widthPx) => {
    const bottom = TOP_PX + Math.max(190, Math.round(0.48 * widthPx));
    const heights = data.flatMap(({ y, spread }) => [y - (spread || 0), y + (spread || 0)]);
    const y = axisScale(spec.y, heights.filter(Number.isFinite), Math.round(bottom / 42));
    const left = 30 + Math.max(8, ...y.ticks.map(({ label }) => textWidthPx(label)));
    const right = widthPx - RIGHT_PX;
    const x = axisScale(
      spec.x,
      data.map((datum) => datum.x),
      Math.round((right - left) / 64),
    );
    const xPx = (value: number): number =>
      left + (right - left) * clamp(x.shareOf(value), -REACH, REACH);
    const yPx = (value: number): number =>
      bottom - (bottom - TOP_PX) * clamp(y.shareOf(value), -REACH, REACH);
    const frame = (outPx: number): string =>
      `M${pathNumbers(left - outPx, TOP_PX - outPx)}H${pathNumbers(right + outPx)}V${bottom + outPx}H${pathNumbers(left - outPx)}z`;
    const grid = [
      ...x.ticks.map(({ value }) => `M${pathNumbers(xPx(value), TOP_PX)}V${bottom}`),
      ...y.ticks.map(({ value }) => `M${pathNumbers(left, yPx(value))}H${pathNumbers(right)}`),
    ];
    const content = [
      strokedPath(grid.join(''), PRINT_PALETTE.line, 0.75),
      strokedPath(frame(0), PRINT_PALETTE.muted, 0.75),
      x.ticks.map(({ value, label }) =>
        textLabel(label, [xPx(value), bottom + 16], PRINT_PALETTE.text),
      ),
      y.ticks.map(({ value, label }) =>
        textLabel(label, [left - 6, yPx(value) + 4], PRINT_PALETTE.text, 'end'),
      ),
      textLabel(spec.x.title, [(left + right) / 2, bottom + 34], PRINT_PALETTE.text),
      verticalLabel(spec.y.title, 11, (TOP_PX + bottom) / 2, PRINT_PALETTE.text),
      element('clipPath', { id }, element('path', { d: frame(4.5) })),
      element(
        'g',
        { 'clip-path': `url(#${id})` },
        shadedFirst.map((each) => drawSeries(each, (a, b) => [xPx(a), yPx(b)], isMarked(each))),
      ),
    ];
    const items = [
      ...named.map((each) => ({
        label: each.label,
        symbol: legendSample(each.style, each.colour, isMarked(each)),
      })),
      ...guides.map(({ label, style }) => ({ label, symbol: legendSample(style, null) })),
    ];
    return [legend(items, widthPx, left), { content, heightPx: bottom + UNDER_PX }];
  });
}
