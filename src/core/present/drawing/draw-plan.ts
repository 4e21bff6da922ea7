// Draws a plan's description. The screen and every export show these same shapes.
import { imageCorners } from '../../campaign/floor-image';
import { positionOf } from '../../campaign/positions';
import { compact } from '../../common/collections';
import { formatCount } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import type { PlanSpec } from '../results/plan';
import { type Content, element } from './markup';
import { NAME_TEXT, pathNumbers, seriesColourIn, strokedPath, textLabel } from './palette';
import { type PlanCanvas, drawAxes, drawBackground, drawRegion } from './plan-background';
import { drawPointMarks, pixelOf } from './plan-marks';
import { type PixelBox, pathOf, positionsToFrame } from './scale';
import { DASHES, anchorSymbol, disc } from './symbols';

const MAX_RADIUS_PX = 1e5;

/** What a plan that fits itself must show. */
export function planPositions({
  campaign,
  marks,
  others = [],
  truePaths = [],
}: PlanSpec): Position[] {
  const { anchors, outline, floorImage } = campaign;
  return positionsToFrame(
    compact([
      ...anchors.map(positionOf),
      ...others,
      ...marks.map(({ truth }) => truth),
      ...(outline ?? []),
      ...(floorImage ? imageCorners(floorImage) : []),
    ]),
    compact([...marks.flatMap(({ estimate, mirror }) => [estimate, mirror]), ...truePaths.flat()]),
  );
}

/** The part of a drawing that is left once the axes have their room. */
export function planBox({ campaign }: PlanSpec, width: number, height: number): PixelBox {
  const digits = String(Math.round(campaign.anchors[0]?.yM ?? 0)).length;
  return { left: 46 + 7 * Math.max(0, digits - 2), right: width - 1, top: 1, bottom: height - 40 };
}

function underlay(
  { region, ranges = [], tags = [], truePaths = [] }: PlanSpec,
  sheet: PlanCanvas,
): Content {
  const { scale, palette: inks } = sheet;
  const joined = (paths: Position[][]): string => paths.map((path) => pathOf(path, scale)).join('');
  return [
    region && drawRegion(region, inks.accent, true, scale),
    ranges.map(({ centre, radiusM, colour }) =>
      disc(
        pixelOf(centre, sheet),
        Math.min(MAX_RADIUS_PX, radiusM * scale.view.pxPerM),
        'none',
        seriesColourIn(inks, colour, inks.edge),
        1.5,
        { 'stroke-dasharray': DASHES.range },
      ),
    ),
    truePaths.length > 0 &&
      strokedPath(joined(truePaths), inks.edge, 1, { 'stroke-dasharray': DASHES.path }),
    tags.map((tag) => {
      const ink = seriesColourIn(inks, tag.colour, inks.accent);
      return [
        tag.region && drawRegion(tag.region, ink, tags.length === 1, scale),
        strokedPath(joined(tag.trail), ink, 1.75, {
          'stroke-linejoin': 'round',
          'stroke-opacity': 0.7,
        }),
      ];
    }),
  ];
}

function anchors({ campaign, staleIds }: PlanSpec, sheet: PlanCanvas): Content {
  const { palette: inks } = sheet;
  return campaign.anchors.map((anchor, index) => {
    const place = positionOf(anchor);
    if (!place) return null;
    const [x, y] = pixelOf(place, sheet);
    const state = !anchor.enabled ? ' (off)' : staleIds?.has(anchor.id) ? ' (stale)' : '';
    return element(
      'g',
      { opacity: state ? 0.45 : null },
      anchorSymbol([x, y], seriesColourIn(inks, index, inks.edge), inks),
      textLabel(`${anchor.name}${state}`, [x, y - 13], inks.text, 'middle', NAME_TEXT),
    );
  });
}

function movingTags({ tags = [] }: PlanSpec, sheet: PlanCanvas): Content {
  const { palette: inks } = sheet;
  return [
    tags.map(
      ({ truth, colour }) =>
        truth &&
        disc(pixelOf(truth, sheet), 6, inks.text, seriesColourIn(inks, colour, inks.surface), 2),
    ),
    tags.map(({ name, position, colour }) => {
      if (!position) return null;
      const [x, y] = pixelOf(position, sheet);
      return [
        disc([x, y], 8, seriesColourIn(inks, colour, inks.accent), inks.surface, 2),
        textLabel(name, [x, y + 24], inks.text, 'middle', NAME_TEXT),
      ];
    }),
  ];
}

export function drawPlan(spec: PlanSpec, sheet: PlanCanvas): Content {
  const { left, right, top, bottom } = sheet.box;
  const offPlan = compact(spec.marks.map(({ estimate }) => estimate))
    .map((estimate) => pixelOf(estimate, sheet))
    .filter(([x, y]) => x < left || x > right || y < top || y > bottom).length;
  const frame = `M${pathNumbers(left, top)}V${pathNumbers(bottom)}H${pathNumbers(right)}V${pathNumbers(top)}z`;
  const layers = [drawBackground, underlay, drawPointMarks, anchors, movingTags];
  return [
    element('g', {}, drawAxes(sheet)),
    element('clipPath', { id: sheet.id }, element('path', { d: frame })),
    element(
      'g',
      { 'clip-path': `url(#${sheet.id})` },
      layers.map((layer) => element('g', {}, layer(spec, sheet))),
    ),
    offPlan > 0 &&
      textLabel(
        `${formatCount(offPlan, 'estimate')} off the plan`,
        [right - 6, bottom - 8],
        sheet.palette.text,
        'end',
        NAME_TEXT,
      ),
  ];
}
