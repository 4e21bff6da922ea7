// Places the names of a plan's points where they cover the least.
import { least } from 'd3-array';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { PlanPoint } from '../results/plan';
import type { FloorView, PlanAnchor } from './floor-view';
import { BASELINE_OFFSET_PX, HALO_TEXT, NAME_TEXT, textLabel, textWidthPx } from './labels';
import type { Content } from './markup';
import type { PixelPoint } from './paths';
import { type PlanCanvas, pixelOf } from './plan-canvas';

/** With more points or longer names than this, only the selected point is labelled. */
const MAX_LABELLED_POINTS = 30;
const MAX_LABEL_LENGTH = 6;

/** From the centre of an anchor up to the baseline of its name. */
export const ANCHOR_LABEL_OFFSET_PX = 13;

interface PixelOffset {
  x: number;
  y: number;
}

/** From a point to the middle of its label's nearer end. */
const LABEL_OFFSET_PX: PixelOffset = { x: 6, y: 12 };
/** An obstacle is in the way within this distance of a label's ends (x) and its midline (y). */
const LABEL_CLEARANCE_PX: PixelOffset = { x: 5, y: 11 };
const SELECTED_LABEL_CLEARANCE_PX: PixelOffset = { x: 12, y: 14 };
/** The selected point's label starts this far to one side of it, and runs to the other. */
const SELECTED_LABEL_OVERHANG_PX = 10;
/** The baselines that clear the selection ring. */
const ABOVE_RING_PX = -18;
const BELOW_RING_PX = 27;

/** The centres of the anchors and of their names. */
function anchorObstacles(anchors: PlanAnchor[], canvas: PlanCanvas): PixelPoint[] {
  return anchors.flatMap(({ position }): PixelPoint[] => {
    const [x, y] = pixelOf(position, canvas);
    return [
      [x, y],
      [x, y - (ANCHOR_LABEL_OFFSET_PX + BASELINE_OFFSET_PX)],
    ];
  });
}

function countCollisions(
  obstacles: PixelPoint[],
  [centreX, centreY]: PixelPoint,
  halfWidthPx: number,
  clearancePx: PixelOffset,
): number {
  return obstacles.filter(
    ([x, y]) =>
      Math.abs(x - centreX) < halfWidthPx + clearancePx.x && Math.abs(y - centreY) < clearancePx.y,
  ).length;
}

/** The centres of a label at each corner of its point, in order of preference. */
function cornerCandidates([x, y]: PixelPoint, halfWidthPx: number): PixelPoint[] {
  const acrossPx = LABEL_OFFSET_PX.x + halfWidthPx;
  return [
    [x + acrossPx, y - LABEL_OFFSET_PX.y],
    [x - acrossPx, y - LABEL_OFFSET_PX.y],
    [x + acrossPx, y + LABEL_OFFSET_PX.y],
    [x - acrossPx, y + LABEL_OFFSET_PX.y],
  ];
}

/** Greedy placement: each label takes the corner with the fewest symbols and labels in the way. */
export function drawPointLabels(
  { anchors, points, selectedId }: FloorView,
  canvas: PlanCanvas,
): Content {
  if (points.length > MAX_LABELLED_POINTS) return null;
  if (points.some(({ label }) => label.length > MAX_LABEL_LENGTH)) return null;

  const symbolPositions = compact(points.flatMap(({ truth, estimate }) => [truth, estimate]));
  const obstacles = [
    ...symbolPositions.map((position) => pixelOf(position, canvas)),
    ...anchorObstacles(anchors, canvas),
  ];
  const labels: Content[] = [];
  for (const { id, label, truth, estimate } of points) {
    const position = truth ?? estimate;
    if (!position || id === selectedId) continue;
    const halfWidthPx = textWidthPx(label) / 2;
    const [x, y] = least(cornerCandidates(pixelOf(position, canvas), halfWidthPx), (centre) =>
      countCollisions(obstacles, centre, halfWidthPx, LABEL_CLEARANCE_PX),
    )!;
    obstacles.push([x - halfWidthPx, y], [x + halfWidthPx, y]);
    labels.push(
      textLabel(label, [x, y + BASELINE_OFFSET_PX], canvas.palette.muted, 'middle', HALO_TEXT),
    );
  }
  return labels;
}

/**
 * The label runs towards the middle of the plan. It goes above or below the point, on the side away
 * from the estimate, unless an anchor is in the way there.
 */
export function drawSelectedLabel(
  { label, estimate }: PlanPoint,
  position: Position,
  anchors: PlanAnchor[],
  canvas: PlanCanvas,
): Content {
  const [x, y] = pixelOf(position, canvas);
  const isInRightHalf = position.xM > canvas.scale.view.middle.xM;
  const outwards = isInRightHalf ? 1 : -1;
  const halfWidthPx = textWidthPx(label) / 2;
  const centreX = x + outwards * (SELECTED_LABEL_OVERHANG_PX - halfWidthPx);

  const isEstimateBelow = estimate && estimate.yM < position.yM;
  const offsetsPx = isEstimateBelow
    ? [ABOVE_RING_PX, BELOW_RING_PX]
    : [BELOW_RING_PX, ABOVE_RING_PX];
  const obstacles = anchorObstacles(anchors, canvas);
  const bestOffsetPx = least(offsetsPx, (offsetPx) => {
    const centre: PixelPoint = [centreX, y + offsetPx - BASELINE_OFFSET_PX];
    return countCollisions(obstacles, centre, halfWidthPx, SELECTED_LABEL_CLEARANCE_PX);
  })!;

  return textLabel(
    label,
    [x + outwards * SELECTED_LABEL_OVERHANG_PX, y + bestOffsetPx],
    canvas.palette.text,
    isInRightHalf ? 'end' : 'start',
    NAME_TEXT,
  );
}
