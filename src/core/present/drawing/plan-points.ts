// The points of a plan, with their estimates and the selection.
import { floorLabel } from '../../campaign/floor-labels';
import type { PlanPoint } from '../results/plan';
import type { FloorView, PlanAnchor } from './floor-view';
import { type Content, element } from './markup';
import { pathNumbers, strokedPath } from './paths';
import { type PlanCanvas, DENSE_POINT_COUNT, pixelOf } from './plan-canvas';
import { drawPointLabels, drawSelectedLabel } from './point-labels';
import {
  diamondPath,
  estimateSymbol,
  pointSymbol,
  selectionRing,
  withTooltip,
  wrongFloorSymbol,
} from './symbols';

const MAX_FULL_SIZE_POINTS = 60;
const SELECTED_ESTIMATE_RADIUS_PX = 8;

function pointRadiusPx(pointCount: number): number {
  if (pointCount > DENSE_POINT_COUNT) return 2;
  return pointCount > MAX_FULL_SIZE_POINTS ? 3.5 : 5;
}

/** The line from a point's true position to its estimate. */
function drawErrorLine(
  { truth, estimate }: PlanPoint,
  isSelected: boolean,
  isDense: boolean,
  canvas: PlanCanvas,
): Content {
  if (!truth || !estimate) return null;
  const from = pathNumbers(...pixelOf(truth, canvas));
  const to = pathNumbers(...pixelOf(estimate, canvas));
  const line = `M${from}L${to}`;
  if (isSelected) return strokedPath(line, canvas.palette.accent, 2.5);
  return strokedPath(line, canvas.palette.edge, 1.25, { 'stroke-opacity': isDense ? 0.3 : null });
}

/** While an estimate is selected the others fade, and on a dense plan they are hidden. */
function drawEstimates(
  { points, floor, campaign }: FloorView,
  selected: PlanPoint | undefined,
  canvas: PlanCanvas,
): Content {
  const { palette } = canvas;
  const isDense = points.length > DENSE_POINT_COUNT;
  const radiusPx = pointRadiusPx(points.length) + 1;
  return points.map((point) => {
    const { id, label, estimate, mirror } = point;
    const isSelected = point === selected;
    const isFaded = Boolean(selected?.estimate) && !isSelected;
    if (!estimate || (isFaded && isDense)) return null;
    const isOnOtherFloor = (estimate.floorId ?? floor.id) !== floor.id;
    const drawSymbol = isOnOtherFloor ? wrongFloorSymbol : estimateSymbol;
    const symbol = drawSymbol(pixelOf(estimate, canvas), radiusPx, palette);
    const where = isOnOtherFloor ? `, on ${floorLabel(campaign.floors, estimate.floorId)}` : '';
    const mirrorSymbol = mirror && estimateSymbol(pixelOf(mirror, canvas), radiusPx, palette, true);
    return element(
      'g',
      { opacity: isFaded ? 0.25 : null },
      drawErrorLine(point, isSelected, isDense, canvas),
      mirrorSymbol && withTooltip(mirrorSymbol, `Mirror image of ${label}`),
      withTooltip(symbol, `Estimate of ${label}${where}`, id),
    );
  });
}

function drawTruePositions(points: PlanPoint[], canvas: PlanCanvas): Content {
  const radiusPx = pointRadiusPx(points.length);
  return points.map(({ id, label, state, truth }) => {
    if (!truth) return null;
    const symbol = pointSymbol(pixelOf(truth, canvas), radiusPx, state, canvas.palette);
    return withTooltip(symbol, label, id);
  });
}

function drawSelection(point: PlanPoint, anchors: PlanAnchor[], canvas: PlanCanvas): Content {
  const { truth, estimate } = point;
  const position = truth ?? estimate;
  if (!position) return null;
  const { palette } = canvas;
  const diamond = estimate && diamondPath(pixelOf(estimate, canvas), SELECTED_ESTIMATE_RADIUS_PX);
  return element(
    'g',
    { 'pointer-events': 'none' },
    diamond && strokedPath(diamond, palette.surface, 2, { fill: palette.accent }),
    selectionRing(pixelOf(position, canvas), palette),
    drawSelectedLabel(point, position, anchors, canvas),
  );
}

/** Each part is an SVG group, so that the screen does not rebuild the others when one grows. */
export function drawPoints(view: FloorView, canvas: PlanCanvas): Content {
  const { anchors, points, selectedId } = view;
  const selected = points.find(({ id }) => id === selectedId);
  return [
    element('g', {}, drawEstimates(view, selected, canvas)),
    element('g', {}, !selected?.estimate && drawPointLabels(view, canvas)),
    element('g', {}, drawTruePositions(points, canvas)),
    selected && drawSelection(selected, anchors, canvas),
  ];
}
