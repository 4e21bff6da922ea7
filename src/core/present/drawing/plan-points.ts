// The points of a plan, with their estimates and the selection.
import { floorLabel } from '../../campaign/floor-labels';
import { compact } from '../../common/collections';
import type { PlanPoint } from '../results/plan';
import type { FloorView, PlanAnchor } from './floor-view';
import { type Content, element } from './markup';
import { pathNumbers, strokedPath } from './paths';
import { type PlanCanvas, DENSE_POINT_COUNT, pixelOf } from './plan-canvas';
import { crowdPath, dotPath, drawDots, isInView } from './plan-crowds';
import { drawPointLabels, drawSelectedLabel } from './point-labels';
import {
  crossPath,
  diamondPath,
  estimateSymbol,
  pointSymbol,
  selectionRing,
  withTooltip,
  wrongFloorSymbol,
} from './symbols';

const MAX_FULL_SIZE_POINTS = 60;
const CROWDED_ESTIMATE_RADIUS_PX = 3;
const SELECTED_ESTIMATE_RADIUS_PX = 8;

function pointRadiusPx(pointCount: number): number {
  return pointCount > MAX_FULL_SIZE_POINTS ? 3.5 : 5;
}

function isEstimateElsewhere({ estimate }: PlanPoint, floorId: string): boolean {
  return (estimate?.floorId ?? floorId) !== floorId;
}

function errorLinePath({ truth, estimate }: PlanPoint, canvas: PlanCanvas): string {
  if (!truth || !estimate) return '';
  return `M${pathNumbers(...pixelOf(truth, canvas))}L${pathNumbers(...pixelOf(estimate, canvas))}`;
}

/** While an estimate is selected, the others fade. */
function drawEstimates(
  { points, floor, campaign }: FloorView,
  selected: PlanPoint | undefined,
  canvas: PlanCanvas,
): Content {
  const { palette } = canvas;
  const radiusPx = pointRadiusPx(points.length) + 1;
  return points.map((point) => {
    const { id, label, estimate, mirror } = point;
    if (!estimate) return null;
    const isSelected = point === selected;
    const isElsewhere = isEstimateElsewhere(point, floor.id);
    const drawSymbol = isElsewhere ? wrongFloorSymbol : estimateSymbol;
    const symbol = drawSymbol(pixelOf(estimate, canvas), radiusPx, palette);
    const where = isElsewhere ? `, on ${floorLabel(campaign.floors, estimate.floorId)}` : '';
    const mirrorSymbol = mirror && estimateSymbol(pixelOf(mirror, canvas), radiusPx, palette, true);
    const line = errorLinePath(point, canvas);
    return element(
      'g',
      { opacity: selected?.estimate && !isSelected ? 0.25 : null },
      line &&
        strokedPath(line, isSelected ? palette.accent : palette.edge, isSelected ? 2.5 : 1.25),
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

function drawCrowdOfEstimates({ points, floor }: FloorView, canvas: PlanCanvas): Content {
  const { edge, accent, surface, series } = canvas.palette;
  const estimated = points.filter(({ estimate }) => estimate);
  if (estimated.length === 0) return null;
  const symbolsOf = (isElsewhere: boolean, symbolPath: typeof diamondPath): string => {
    const chosen = estimated.filter(
      (point) => isEstimateElsewhere(point, floor.id) === isElsewhere,
    );
    const positions = chosen.map(({ estimate }) => estimate!);
    return crowdPath(positions, canvas, (centre) => symbolPath(centre, CROWDED_ESTIMATE_RADIUS_PX));
  };
  const lines = estimated.map((point) => errorLinePath(point, canvas)).join('');
  return [
    strokedPath(lines, edge, 1.25, { 'stroke-opacity': 0.4 }),
    strokedPath(symbolsOf(false, diamondPath), accent, 1, { fill: surface }),
    strokedPath(symbolsOf(true, crossPath), series[1]!, 1.5),
  ];
}

function drawCrowdOfPoints(points: PlanPoint[], canvas: PlanCanvas): Content {
  const { text, surface, edge } = canvas.palette;
  const dotsOf = (state: PlanPoint['state']): string => {
    const truths = points.map((point) => (point.state === state ? point.truth : null));
    return crowdPath(compact(truths), canvas, dotPath);
  };
  const planned = dotsOf('planned');
  return [
    drawDots(dotsOf('off'), edge, 3),
    drawDots(planned, text, 5),
    drawDots(planned, surface, 3),
    drawDots(dotsOf('measured'), text, 3.5),
  ];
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

/** Of many points only those in view count, so that zooming in gives them their detail back. */
function withPointsInView(view: FloorView, canvas: PlanCanvas): FloorView {
  if (view.points.length <= MAX_FULL_SIZE_POINTS) return view;
  const points = view.points.filter(
    ({ truth, estimate }) =>
      (truth && isInView(truth, canvas)) || (estimate && isInView(estimate, canvas)),
  );
  return { ...view, points };
}

/** Each part is an SVG group, so that the screen does not rebuild the others when one grows. */
export function drawPoints(wholeView: FloorView, canvas: PlanCanvas): Content {
  const view = withPointsInView(wholeView, canvas);
  const { anchors, points, selectedId } = view;
  const selected = points.find(({ id }) => id === selectedId);
  const selection = selected && drawSelection(selected, anchors, canvas);
  if (points.length > DENSE_POINT_COUNT) {
    const estimates = selected?.estimate
      ? drawEstimates({ ...view, points: [selected] }, selected, canvas)
      : drawCrowdOfEstimates(view, canvas);
    return [element('g', {}, estimates, drawCrowdOfPoints(points, canvas)), selection];
  }
  return [
    element('g', {}, drawEstimates(view, selected, canvas)),
    element('g', {}, !selected?.estimate && drawPointLabels(view, canvas)),
    element('g', {}, drawTruePositions(points, canvas)),
    selection,
  ];
}
