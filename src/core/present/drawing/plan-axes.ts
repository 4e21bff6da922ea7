// The grid, the axes and the scale bar of a plan.
import { BASELINE_OFFSET_PX, TICK_LABEL_OFFSET_PX, textLabel, verticalLabel } from './labels';
import type { Content } from './markup';
import { pathNumbers, strokedPath } from './paths';
import type { PlanCanvas } from './plan-canvas';
import { tickLabel, ticks } from './scale';

/** The room under a horizontal axis, for its ticks' labels and its title. */
export const X_AXIS_HEIGHT_PX = 40;
/** From a horizontal axis down to the baseline of its title. */
export const X_TITLE_OFFSET_PX = 35;
const Y_TITLE_BASELINE_PX = 12;
const LABEL_GAP_PX = 7;
/** A tick that is closer than this to the right or top edge has no room for its label. */
const RIGHT_CLEARANCE_PX = 11;
const TOP_CLEARANCE_PX = 8;

/** The scale bar is the first round length that is at least this long. */
const MIN_SCALE_BAR_PX = 40;
const MAX_SCALE_BAR_PX = 200;
const SCALE_BAR_OFFSET_PX = 27;

function drawGrid({ scale, box, palette }: PlanCanvas): Content {
  const { x, y, xTicks, yTicks } = scale;
  const { left, right, top, bottom } = box;
  const lines = [
    ...xTicks.map((tickM) => `M${pathNumbers(x(tickM), top)}V${pathNumbers(bottom)}`),
    ...yTicks.map((tickM) => `M${pathNumbers(left, y(tickM))}H${pathNumbers(right)}`),
  ];
  return strokedPath(lines.join(''), palette.line);
}

function drawScaleBar({ scale, box: { right, bottom }, palette }: PlanCanvas): Content {
  const { pxPerM } = scale.view;
  const lengthM = ticks(0, MAX_SCALE_BAR_PX / pxPerM, pxPerM, MIN_SCALE_BAR_PX)[1]!;
  const lengthPx = lengthM * pxPerM;
  const start = pathNumbers(right - 1, bottom + SCALE_BAR_OFFSET_PX);
  const labelX = right - LABEL_GAP_PX - lengthPx;
  return [
    strokedPath(`M${start}v5h${pathNumbers(-lengthPx)}v-5`, palette.text, 1.5),
    textLabel(`${lengthM} m`, [labelX, bottom + X_TITLE_OFFSET_PX], palette.muted, 'end'),
  ];
}

function drawTickLabels({ scale, box, palette }: PlanCanvas): Content {
  const { x, y, xTicks, yTicks } = scale;
  const baselineY = box.bottom + TICK_LABEL_OFFSET_PX;
  const endX = box.left - LABEL_GAP_PX;
  return [
    xTicks
      .filter((tickM) => x(tickM) < box.right - RIGHT_CLEARANCE_PX)
      .map((tickM) => textLabel(tickLabel(tickM), [x(tickM), baselineY], palette.muted)),
    yTicks
      .filter((tickM) => y(tickM) > TOP_CLEARANCE_PX)
      .map((tickM) =>
        textLabel(tickLabel(tickM), [endX, y(tickM) + BASELINE_OFFSET_PX], palette.muted, 'end'),
      ),
  ];
}

export function drawAxes(canvas: PlanCanvas): Content {
  const { box, palette } = canvas;
  const { left, right, top, bottom } = box;
  const axisLines = `M${pathNumbers(left, top)}V${pathNumbers(bottom)}H${pathNumbers(right)}`;
  return [
    drawGrid(canvas),
    strokedPath(axisLines, palette.edge),
    drawScaleBar(canvas),
    textLabel('x (m)', [(left + right) / 2, bottom + X_TITLE_OFFSET_PX], palette.muted),
    verticalLabel('y (m)', [Y_TITLE_BASELINE_PX, (top + bottom) / 2], palette.muted),
    drawTickLabels(canvas),
  ];
}
