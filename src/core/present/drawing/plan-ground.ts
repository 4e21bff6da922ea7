// What lies under a plan's points: the axes, the floor-plan image, a heat map and regions.
import { type Region, edgeHolding } from '../../analysis/locating/region';
import { cornersOf } from '../../campaign/floor-image';
import type { Heat } from '../results/heat';
import type { PlanSpec } from '../results/plan';
import { contourPath } from './contour-path';
import { HEAT_OPACITY, bandColour } from './heat';
import { type Inks, lettered, pixels, stroked, upright } from './inks';
import { type Content, element } from './markup';
import { type Box, type PlanScale, pathOf, tickLabel, ticks } from './scale';
import { REGION_OPACITY, titled } from './symbols';

const FAR = 1e9;

export interface Canvas {
  scale: PlanScale;
  box: Box;
  inks: Inks;
  /** Keeps the ids of several drawings in one page apart. */
  id: string;
}

/** The grid, the axes and the scale bar. */
export function axes({ scale, box, inks }: Canvas): Content {
  const { x, y, xTicks, yTicks, view } = scale;
  const { left, right, top, bottom } = box;
  const barM = ticks(0, 200 / view.pxPerM, view.pxPerM, 40)[1]!;
  const barPx = barM * view.pxPerM;
  const grid = [
    ...xTicks.map((tick) => `M${pixels(x(tick), top)}V${pixels(bottom)}`),
    ...yTicks.map((tick) => `M${pixels(left, y(tick))}H${pixels(right)}`),
  ];
  return [
    stroked(grid.join(''), inks.line),
    stroked(`M${pixels(left, top)}V${pixels(bottom)}H${pixels(right)}`, inks.edge),
    stroked(`M${pixels(right - 1, bottom + 27)}v5h${pixels(-barPx)}v-5`, inks.text, 1.5),
    lettered(`${barM} m`, [right - 7 - barPx, bottom + 35], inks.muted, 'end'),
    lettered('x (m)', [(left + right) / 2, bottom + 35], inks.muted),
    upright('y (m)', 12, (top + bottom) / 2, inks.muted),
    xTicks
      .filter((tick) => x(tick) < right - 11)
      .map((tick) => lettered(tickLabel(tick), [x(tick), bottom + 16], inks.muted)),
    yTicks
      .filter((tick) => y(tick) > 8)
      .map((tick) => lettered(tickLabel(tick), [left - 7, y(tick) + 4], inks.muted, 'end')),
  ];
}

function heatBands(heat: Heat, outlinePath: string | null, { scale, id }: Canvas): Content {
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

export function ground({ campaign, heat, others = [] }: PlanSpec, sheet: Canvas): Content {
  const { floorImage, outline } = campaign;
  const { scale, inks } = sheet;
  const { x, y } = scale;
  const outlinePath = outline && `${pathOf(outline, scale)}z`;
  const [low, high] = floorImage ? cornersOf(floorImage) : [];
  const dots = others.map(({ xM, yM }) => `M${pixels(x(xM), y(yM))}h.01`).join('');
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
    outlinePath && stroked(outlinePath, inks.text, 2, { 'stroke-linejoin': 'round' }),
    dots &&
      stroked(dots, inks.edge, others.length > 300 ? 2 : 5, {
        'stroke-opacity': 0.6,
        'stroke-linecap': 'round',
      }),
  ];
}

/** A tag's probability, in bands that darken towards the likeliest places. */
export function regionShade(
  region: Region,
  ink: string,
  banded: boolean,
  scale: PlanScale,
): Content {
  const outline = (edge: number): string => contourPath(region.grid, region.heights, edge, scale);
  const wash = { fill: ink, 'fill-opacity': REGION_OPACITY, 'fill-rule': 'evenodd' };
  return [
    titled(
      stroked(outline(region.edge), ink, 1.25, { ...wash, 'stroke-linejoin': 'round' }),
      '95 % region',
    ),
    (banded ? [0.8, 0.5, 0.25] : []).map((share) =>
      titled(
        element('path', { d: outline(edgeHolding(region.heights, share)), ...wash }),
        `${100 * share} % region`,
      ),
    ),
  ];
}
