// What lies under a plan's points: the axes, the floor-plan image, a heat map and regions.
import { type CredibleRegion, thresholdForShare } from '../../analysis/locating/region';
import { imageCorners } from '../../campaign/floor-image';
import type { HeatMap } from '../results/heat';
import type { PlanSpec } from '../results/plan';
import { contourPath } from './contour-path';
import { HEAT_OPACITY, bandColour } from './heat';
import { type Content, element } from './markup';
import { type Palette, pathNumbers, strokedPath, textLabel, verticalLabel } from './palette';
import { type PixelBox, type PlanScale, pathOf, tickLabel, ticks } from './scale';
import { REGION_OPACITY, withTooltip } from './symbols';

const FAR = 1e9;

export interface PlanCanvas {
  scale: PlanScale;
  box: PixelBox;
  palette: Palette;
  /** Keeps the ids of several drawings in one page apart. */
  id: string;
}

/** The grid, the axes and the scale bar. */
export function drawAxes({ scale, box, palette: inks }: PlanCanvas): Content {
  const { x, y, xTicks, yTicks, view } = scale;
  const { left, right, top, bottom } = box;
  const barM = ticks(0, 200 / view.pxPerM, view.pxPerM, 40)[1]!;
  const barPx = barM * view.pxPerM;
  const grid = [
    ...xTicks.map((tick) => `M${pathNumbers(x(tick), top)}V${pathNumbers(bottom)}`),
    ...yTicks.map((tick) => `M${pathNumbers(left, y(tick))}H${pathNumbers(right)}`),
  ];
  return [
    strokedPath(grid.join(''), inks.line),
    strokedPath(
      `M${pathNumbers(left, top)}V${pathNumbers(bottom)}H${pathNumbers(right)}`,
      inks.edge,
    ),
    strokedPath(
      `M${pathNumbers(right - 1, bottom + 27)}v5h${pathNumbers(-barPx)}v-5`,
      inks.text,
      1.5,
    ),
    textLabel(`${barM} m`, [right - 7 - barPx, bottom + 35], inks.muted, 'end'),
    textLabel('x (m)', [(left + right) / 2, bottom + 35], inks.muted),
    verticalLabel('y (m)', 12, (top + bottom) / 2, inks.muted),
    xTicks
      .filter((tick) => x(tick) < right - 11)
      .map((tick) => textLabel(tickLabel(tick), [x(tick), bottom + 16], inks.muted)),
    yTicks
      .filter((tick) => y(tick) > 8)
      .map((tick) => textLabel(tickLabel(tick), [left - 7, y(tick) + 4], inks.muted, 'end')),
  ];
}

function heatBands(heat: HeatMap, outlinePath: string | null, { scale, id }: PlanCanvas): Content {
  const values = Float64Array.from(heat.values, (value) => Math.min(value, FAR));
  return [
    outlinePath && element('clipPath', { id: `${id}-area` }, element('path', { d: outlinePath })),
    element(
      'g',
      {
        'clip-path': outlinePath && `url(#${id}-area)`,
        opacity: HEAT_OPACITY,
        'fill-rule': 'evenodd',
      },
      [-FAR, ...heat.scale.edges].map((edge, band) =>
        element('path', {
          d: contourPath(heat.grid, values, edge, scale),
          fill: bandColour(heat.scale, band),
        }),
      ),
    ),
  ];
}

export function drawBackground(
  { campaign, heat, others = [] }: PlanSpec,
  sheet: PlanCanvas,
): Content {
  const { floorImage, outline } = campaign;
  const { scale, palette: inks } = sheet;
  const { x, y } = scale;
  const outlinePath = outline && `${pathOf(outline, scale)}z`;
  const [low, high] = floorImage ? imageCorners(floorImage) : [];
  const dots = others.map(({ xM, yM }) => `M${pathNumbers(x(xM), y(yM))}h.01`).join('');
  return [
    low &&
      high &&
      element('image', {
        href: floorImage!.dataUrl,
        x: x(low.xM),
        y: y(high.yM),
        width: x(high.xM) - x(low.xM),
        height: y(low.yM) - y(high.yM),
        opacity: 0.65,
      }),
    heat && heatBands(heat, outlinePath, sheet),
    outlinePath && strokedPath(outlinePath, inks.text, 2, { 'stroke-linejoin': 'round' }),
    dots &&
      strokedPath(dots, inks.edge, others.length > 300 ? 2 : 5, {
        'stroke-opacity': 0.6,
        'stroke-linecap': 'round',
      }),
  ];
}

/** A tag's probability, in bands that darken towards the likeliest places. */
export function drawRegion(
  region: CredibleRegion,
  ink: string,
  banded: boolean,
  scale: PlanScale,
): Content {
  const outline = (edge: number): string =>
    contourPath(region.grid, region.amplitudes, edge, scale);
  const wash = { fill: ink, 'fill-opacity': REGION_OPACITY, 'fill-rule': 'evenodd' };
  return [
    withTooltip(
      strokedPath(outline(region.threshold), ink, 1.25, { ...wash, 'stroke-linejoin': 'round' }),
      '95 % region',
    ),
    (banded ? [0.8, 0.5, 0.25] : []).map((share) =>
      withTooltip(
        element('path', { d: outline(thresholdForShare(region.amplitudes, share)), ...wash }),
        `${100 * share} % region`,
      ),
    ),
  ];
}
