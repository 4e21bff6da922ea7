// Draws a `PlanSpec` as SVG, for the screen and for every export alike. From the bottom up, the
// layers are the axes (plan-axes.ts), the background (plan-background.ts), ranges, regions and
// trails, the points (plan-points.ts), the anchors (plan-anchors.ts) and the moving tags.
import { imageCorners } from '../../campaign/floor-image';
import { compact, memoizeWeak } from '../../common/collections';
import { formatCount } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import type { PlanSpec } from '../results/plan';
import { floorView } from './floor-view';
import { NAME_TEXT, textLabel } from './labels';
import { type Content, element } from './markup';
import { seriesColourIn } from './palette';
import { pathNumbers, strokedPath } from './paths';
import { drawAnchors } from './plan-anchors';
import { X_AXIS_HEIGHT_PX, drawAxes } from './plan-axes';
import { drawBackground, drawRegion } from './plan-background';
import { type PlanCanvas, pixelOf } from './plan-canvas';
import { drawPoints } from './plan-points';
import { type PixelBox, pathOf, positionsToFrame } from './scale';
import { DASHES, circle } from './symbols';

const MAX_RANGE_RADIUS_PX = 1e5;
/** The room left of the y axis, which suits labels of up to two digits. */
const Y_AXIS_WIDTH_PX = 46;
const EXTRA_DIGIT_PX = 7;
const TAG_RADIUS_PX = 8;
const TAG_TRUTH_RADIUS_PX = 6;
/** From the centre of a tag down to the baseline of its name. */
const TAG_LABEL_OFFSET_PX = 24;
const SECONDARY_LABEL_OFFSET_PX = 14;

/** The positions that a plan's viewport is fitted to. */
export const planPositions = memoizeWeak((spec: PlanSpec): Position[] => {
  const { floor, anchors, points, backgroundPositions = [], truePaths = [] } = floorView(spec);
  const { outline, rooms, image: floorImage } = floor;
  const required = compact([
    ...anchors.map(({ position }) => position),
    ...rooms.flatMap(({ corners }) => corners),
    ...backgroundPositions,
    ...points.map(({ truth }) => truth),
    ...(outline ?? []),
    ...(floorImage ? imageCorners(floorImage) : []),
  ]);
  const optional = compact([
    ...points.flatMap(({ estimate, mirror }) => [estimate, mirror]),
    ...truePaths.flat(),
    ...(floorView(spec).anchorEstimates ?? []).map(({ position }) => position),
  ]);
  const tags = compact((floorView(spec).tags ?? []).map(({ position }) => position));
  return positionsToFrame(required, [...optional, ...tags]);
});

/** The part of a drawing that is left once the axes have their room. */
export function planBox(spec: PlanSpec, widthPx: number, heightPx: number): PixelBox {
  const labelDigits = String(Math.round(planPositions(spec)[0]?.yM ?? 0)).length;
  return {
    left: Y_AXIS_WIDTH_PX + EXTRA_DIGIT_PX * Math.max(0, labelDigits - 2),
    right: widthPx - 1,
    top: 1,
    bottom: heightPx - X_AXIS_HEIGHT_PX,
  };
}

function drawRangeCircles({ ranges = [] }: PlanSpec, canvas: PlanCanvas): Content {
  const { scale, palette } = canvas;
  return ranges.map(({ centre, radiusM, colour }) => {
    const radiusPx = Math.min(MAX_RANGE_RADIUS_PX, radiusM * scale.view.pxPerM);
    const stroke = seriesColourIn(palette, colour, palette.edge);
    const dashes = { 'stroke-dasharray': DASHES.range };
    return circle(pixelOf(centre, canvas), radiusPx, 'none', stroke, 1.5, dashes);
  });
}

function drawRegionsAndPaths(spec: PlanSpec, canvas: PlanCanvas): Content {
  const { region, tags = [], truePaths = [] } = spec;
  const { scale, palette } = canvas;
  const pathData = (paths: Position[][]): string =>
    paths.map((path) => pathOf(path, scale)).join('');
  return [
    region && drawRegion(region, palette.accent, true, scale),
    drawRangeCircles(spec, canvas),
    truePaths.length > 0 &&
      strokedPath(pathData(truePaths), palette.edge, 1, { 'stroke-dasharray': DASHES.path }),
    tags.map((tag) => {
      const colour = seriesColourIn(palette, tag.colour, palette.accent);
      return [
        tag.region &&
          drawRegion(
            tag.region,
            colour,
            tags.filter(({ isSecondary }) => !isSecondary).length === 1,
            scale,
          ),
        strokedPath(pathData(tag.trail), colour, 1.75, {
          'stroke-linejoin': 'round',
          'stroke-opacity': 0.7,
        }),
      ];
    }),
  ];
}

function drawTags({ tags = [] }: PlanSpec, canvas: PlanCanvas): Content {
  const { palette } = canvas;
  const truths = tags.map(({ truth, colour }) => {
    if (!truth) return null;
    const stroke = seriesColourIn(palette, colour, palette.surface);
    return circle(pixelOf(truth, canvas), TAG_TRUTH_RADIUS_PX, palette.text, stroke, 2);
  });
  const estimates = tags.map(({ name, position, colour, isSecondary }) => {
    if (!position) return null;
    const [x, y] = pixelOf(position, canvas);
    const fill = seriesColourIn(palette, colour, palette.accent);
    const labelY = isSecondary ? y - SECONDARY_LABEL_OFFSET_PX : y + TAG_LABEL_OFFSET_PX;
    return [
      circle([x, y], TAG_RADIUS_PX, fill, palette.surface, 2),
      textLabel(name, [x, labelY], palette.text, 'middle', NAME_TEXT),
    ];
  });
  return [truths, estimates];
}

/** Counts the estimates that are out of view, in the bottom right corner. */
function drawOffPlanNotice({ points }: PlanSpec, canvas: PlanCanvas): Content {
  const { left, right, top, bottom } = canvas.box;
  const offPlanCount = compact(points.map(({ estimate }) => estimate))
    .map((estimate) => pixelOf(estimate, canvas))
    .filter(([x, y]) => x < left || x > right || y < top || y > bottom).length;
  if (offPlanCount === 0) return null;
  const notice = `${formatCount(offPlanCount, 'estimate')} off the plan`;
  return textLabel(notice, [right - 6, bottom - 8], canvas.palette.text, 'end', NAME_TEXT);
}

const LAYERS = [drawBackground, drawRegionsAndPaths, drawPoints, drawAnchors, drawTags];

export function drawPlan(spec: PlanSpec, canvas: PlanCanvas): Content {
  const { left, right, top, bottom } = canvas.box;
  const boxPath = `M${pathNumbers(left, top)}V${pathNumbers(bottom)}H${pathNumbers(right)}V${pathNumbers(top)}z`;
  const view = floorView(spec);
  const layers = LAYERS.map((drawLayer) => element('g', {}, drawLayer(view, canvas)));
  return [
    element('g', {}, drawAxes(canvas)),
    element('clipPath', { id: canvas.id }, element('path', { d: boxPath })),
    element('g', { 'clip-path': `url(#${canvas.id})` }, layers),
    drawOffPlanNotice(view, canvas),
  ];
}
