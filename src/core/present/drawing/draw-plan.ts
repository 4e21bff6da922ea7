// Draws a plan's description. The screen and every export show these same shapes.
import { cornersOf } from '../../campaign/floor-image';
import { placeOf } from '../../campaign/positions';
import { known } from '../../common/collections';
import { counted } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import type { PlanSpec } from '../results/plan';
import { NAME, lettered, pixels, seriesInk, stroked } from './inks';
import { type Content, element } from './markup';
import { type Canvas, axes, ground, regionShade } from './plan-ground';
import { pixelOf, planMarks } from './plan-marks';
import { type Box, framed, pathOf } from './scale';
import { DASHES, anchorSymbol, disc } from './symbols';

const MAX_RADIUS_PX = 1e5;

/** What a plan that fits itself must show. */
export function positionsOf({
  campaign,
  marks,
  others = [],
  truePaths = [],
}: PlanSpec): Position[] {
  const { anchors, outline, floorImage } = campaign;
  return framed(
    known([
      ...anchors.map(placeOf),
      ...others,
      ...marks.map(({ truth }) => truth),
      ...(outline ?? []),
      ...(floorImage ? cornersOf(floorImage) : []),
    ]),
    known([...marks.flatMap(({ estimate, mirror }) => [estimate, mirror]), ...truePaths.flat()]),
  );
}

/** The part of a drawing that is left once the axes have their room. */
export function planBox({ campaign }: PlanSpec, width: number, height: number): Box {
  const digits = String(Math.round(campaign.anchors[0]?.yM ?? 0)).length;
  return { left: 46 + 7 * Math.max(0, digits - 2), right: width - 1, top: 1, bottom: height - 40 };
}

function underlay(
  { region, ranges = [], tags = [], truePaths = [] }: PlanSpec,
  sheet: Canvas,
): Content {
  const { scale, inks } = sheet;
  const joined = (paths: Position[][]): string => paths.map((path) => pathOf(path, scale)).join('');
  return [
    region && regionShade(region, inks.accent, true, scale),
    ranges.map(({ centre, radiusM, colour }) =>
      disc(
        pixelOf(centre, sheet),
        Math.min(MAX_RADIUS_PX, radiusM * scale.view.pxPerM),
        'none',
        seriesInk(inks, colour, inks.edge),
        1.5,
        { 'stroke-dasharray': DASHES.range },
      ),
    ),
    truePaths.length > 0 &&
      stroked(joined(truePaths), inks.edge, 1, { 'stroke-dasharray': DASHES.path }),
    tags.map((tag) => {
      const ink = seriesInk(inks, tag.colour, inks.accent);
      return [
        tag.region && regionShade(tag.region, ink, tags.length === 1, scale),
        stroked(joined(tag.trail), ink, 1.75, {
          'stroke-linejoin': 'round',
          'stroke-opacity': 0.7,
        }),
      ];
    }),
  ];
}

function anchors({ campaign, staleIds }: PlanSpec, sheet: Canvas): Content {
  const { inks } = sheet;
  return campaign.anchors.map((anchor, index) => {
    const place = placeOf(anchor);
    if (!place) return null;
    const [x, y] = pixelOf(place, sheet);
    const state = !anchor.enabled ? ' (off)' : staleIds?.has(anchor.id) ? ' (stale)' : '';
    return element(
      'g',
      { opacity: state ? 0.45 : null },
      anchorSymbol([x, y], seriesInk(inks, index, inks.edge), inks),
      lettered(`${anchor.name}${state}`, [x, y - 13], inks.text, 'middle', NAME),
    );
  });
}

function movingTags({ tags = [] }: PlanSpec, sheet: Canvas): Content {
  const { inks } = sheet;
  return [
    tags.map(
      ({ truth, colour }) =>
        truth &&
        disc(pixelOf(truth, sheet), 6, inks.text, seriesInk(inks, colour, inks.surface), 2),
    ),
    tags.map(({ name, position, colour }) => {
      if (!position) return null;
      const [x, y] = pixelOf(position, sheet);
      return [
        disc([x, y], 8, seriesInk(inks, colour, inks.accent), inks.surface, 2),
        lettered(name, [x, y + 24], inks.text, 'middle', NAME),
      ];
    }),
  ];
}

export function drawPlan(spec: PlanSpec, sheet: Canvas): Content {
  const { left, right, top, bottom } = sheet.box;
  const offPlan = known(spec.marks.map(({ estimate }) => estimate))
    .map((estimate) => pixelOf(estimate, sheet))
    .filter(([x, y]) => x < left || x > right || y < top || y > bottom).length;
  const frame = `M${pixels(left, top)}V${pixels(bottom)}H${pixels(right)}V${pixels(top)}z`;
  const layers = [ground, underlay, planMarks, anchors, movingTags];
  return [
    element('g', {}, axes(sheet)),
    element('clipPath', { id: sheet.id }, element('path', { d: frame })),
    element(
      'g',
      { 'clip-path': `url(#${sheet.id})` },
      layers.map((layer) => element('g', {}, layer(spec, sheet))),
    ),
    offPlan > 0 &&
      lettered(
        `${counted(offPlan, 'estimate')} off the plan`,
        [right - 6, bottom - 8],
        sheet.inks.text,
        'end',
        NAME,
      ),
  ];
}
