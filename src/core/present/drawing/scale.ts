// Converts between a plan's metres and pixels, and chooses its viewport and its ticks.
import { range } from 'd3-array';
import { MAX_LENGTH_M } from '../../campaign/schema-parts';
import { formatNumber } from '../../common/text';
import {
  boundingBox,
  centroidOf,
  distanceFromBoxM,
  longerSideM,
  sidesM,
} from '../../maths/geometry/plane';
import { type Position } from '../../maths/geometry/position';
import { clamp } from '../../maths/statistics';

export interface PixelBox {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The centre and zoom of a plan. Both axes have the same scale. */
export interface Viewport {
  middle: Position;
  pxPerM: number;
}

export interface PlanScale {
  x(xM: number): number;
  y(yM: number): number;
  positionAt(xPx: number, yPx: number): Position;
  view: Viewport;
  xTicks: number[];
  yTicks: number[];
}

const MIN_TICK_SPACING_PX = 56;
/** The room that one digit of a tick's label needs. */
const TICK_DIGIT_PX = 9;
const MARGIN_PX = 34;
const MIN_SPAN_M = 1;
const MIN_PX_PER_M = 1e-8;
const MAX_PX_PER_M = 5000;

/** The corners that a plan shows while it has nothing on it. */
const EMPTY_SITE_CORNERS = [
  { xM: 0, yM: 0 },
  { xM: 10, yM: 8 },
];

/** Multiples of 1, 2 or 5 times a power of ten, far enough apart to be labelled. */
export function ticks(
  from: number,
  to: number,
  pxPerUnit: number,
  minSpacingPx = MIN_TICK_SPACING_PX,
): number[] {
  const minStep = minSpacingPx / pxPerUnit;
  const power = 10 ** Math.floor(Math.log10(minStep));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= minStep)!;
  const firstMultiple = Math.ceil(from / step);
  const lastMultiple = Math.floor(to / step);
  // Adding 0 turns −0 into 0.
  return range(lastMultiple - firstMultiple + 1).map(
    (index) => Number(((firstMultiple + index) * step).toPrecision(12)) + 0,
  );
}

export function tickLabel(value: number): string {
  return formatNumber(value);
}

/**
 * The positions that a plan must show: all the required ones, and the optional ones that lie near
 * them. A wild estimate would otherwise shrink the site to a dot.
 */
export function positionsToFrame(required: Position[], optional: Position[]): Position[] {
  const bounds = boundingBox(required);
  const maxOutsideM = Math.max(longerSideM(bounds) / 2, MIN_SPAN_M);
  const isNear = (position: Position): boolean => distanceFromBoxM(bounds, position) <= maxOutsideM;
  return [...required, ...optional.filter(isNear)];
}

function pxPerMToFit(sizePx: number, sizeM: number): number {
  return Math.max(1, sizePx - 2 * MARGIN_PX) / Math.max(MIN_SPAN_M, sizeM);
}

/** The viewport that fits the positions into a box, with a margin. */
export function fitViewport(positions: Position[], box: PixelBox): Viewport {
  const bounds = boundingBox(positions.length > 0 ? positions : EMPTY_SITE_CORNERS);
  const [widthM, depthM] = sidesM(bounds);
  return {
    middle: centroidOf([bounds.low, bounds.high]),
    pxPerM: Math.min(
      pxPerMToFit(box.right - box.left, widthM),
      pxPerMToFit(box.bottom - box.top, depthM),
    ),
  };
}

/** Zooms about a pivot, which stays where it is on screen. */
export function zoomViewport(
  { middle, pxPerM }: Viewport,
  factor: number,
  pivot = middle,
): Viewport {
  const zoomedPxPerM = clamp(pxPerM * factor, MIN_PX_PER_M, MAX_PX_PER_M);
  const zoomedCentreM = (axis: keyof Position): number =>
    pivot[axis] + ((middle[axis] - pivot[axis]) * pxPerM) / zoomedPxPerM;
  return { middle: { xM: zoomedCentreM('xM'), yM: zoomedCentreM('yM') }, pxPerM: zoomedPxPerM };
}

export function planScale(viewport: Viewport, box: PixelBox): PlanScale {
  const { middle, pxPerM } = viewport;
  const widthPx = Math.max(1, box.right - box.left);
  const heightPx = Math.max(1, box.bottom - box.top);
  const centreXPx = box.left + widthPx / 2;
  const centreYPx = box.top + heightPx / 2;
  const labelDigits = String(Math.round(middle.xM)).length;
  const tickSpacingPx = Math.max(MIN_TICK_SPACING_PX, TICK_DIGIT_PX * labelDigits);
  const ticksAround = (centreM: number, sizePx: number): number[] => {
    const halfSizeM = sizePx / 2 / pxPerM;
    return ticks(centreM - halfSizeM, centreM + halfSizeM, pxPerM, tickSpacingPx);
  };
  return {
    view: viewport,
    x: (xM) => centreXPx + (xM - middle.xM) * pxPerM,
    y: (yM) => centreYPx - (yM - middle.yM) * pxPerM,
    positionAt: (xPx, yPx) => ({
      xM: middle.xM + (xPx - centreXPx) / pxPerM,
      yM: middle.yM - (yPx - centreYPx) / pxPerM,
    }),
    xTicks: ticksAround(middle.xM, widthPx),
    yTicks: ticksAround(middle.yM, heightPx),
  };
}

export function snapToGrid({ xM, yM }: Position, stepM: number): Position {
  const snap = (valueM: number): number => {
    const snappedM = Number((Math.round(valueM / stepM) * stepM).toFixed(6));
    // Adding 0 turns −0 into 0.
    return clamp(snappedM, -MAX_LENGTH_M, MAX_LENGTH_M) + 0;
  };
  return { xM: snap(xM), yM: snap(yM) };
}

/** The SVG path data of a line through the positions. */
export function pathOf(positions: Position[], { x, y }: PlanScale): string {
  return positions
    .map(({ xM, yM }, index) => {
      const command = index === 0 ? 'M' : 'L';
      return `${command}${x(xM).toFixed(1)} ${y(yM).toFixed(1)}`;
    })
    .join('');
}
