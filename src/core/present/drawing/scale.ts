import { range } from 'd3-array';
import { MAX_LENGTH_M } from '../../campaign/campaign';
import { formatNumber } from '../../common/text';
import {
  boundingBox,
  centroidOf,
  clampToBox,
  longerSideM,
  sidesM,
} from '../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { clamp } from '../../maths/statistics';

export interface PixelBox {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** What a plan looks at. A metre is as long on one axis as on the other. */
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

const TICK_PX = 56;
const MARGIN_PX = 34;
const MIN_SPAN_M = 1;
const PX_PER_M = [1e-8, 5000] as const;

/** Multiples of 1, 2 or 5 times a power of ten, far enough apart to be labelled. */
export function ticks(from: number, to: number, pxPerUnit: number, apartPx = TICK_PX): number[] {
  const least = apartPx / pxPerUnit;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least)!;
  const first = Math.ceil(from / step);
  return range(Math.floor(to / step) - first + 1).map(
    (index) => Number(((first + index) * step).toPrecision(12)) + 0,
  );
}

export function tickLabel(value: number): string {
  return formatNumber(value);
}

/** What a plan must show: all known places, and the estimates that would not shrink them to a dot. */
export function positionsToFrame(places: Position[], estimates: Position[]): Position[] {
  const bounds = boundingBox(places);
  const reachM = Math.max(longerSideM(bounds) / 2, MIN_SPAN_M);
  return [
    ...places,
    ...estimates.filter((at) => planDistanceM(at, clampToBox(bounds, at)) <= reachM),
  ];
}

const EMPTY_SITE = [
  { xM: 0, yM: 0 },
  { xM: 10, yM: 8 },
];

/** The view that fits some positions into a box. */
export function fitViewport(positions: Position[], box: PixelBox): Viewport {
  const bounds = boundingBox(positions.length > 0 ? positions : EMPTY_SITE);
  const [widthM, depthM] = sidesM(bounds);
  const fit = (sizePx: number, sizeM: number): number =>
    Math.max(1, sizePx - 2 * MARGIN_PX) / Math.max(MIN_SPAN_M, sizeM);
  return {
    middle: centroidOf([bounds.low, bounds.high]),
    pxPerM: Math.min(fit(box.right - box.left, widthM), fit(box.bottom - box.top, depthM)),
  };
}

/** Zooms about a position, which stays where it is on screen. */
export function zoomViewport(
  { middle, pxPerM }: Viewport,
  factor: number,
  about = middle,
): Viewport {
  const next = clamp(pxPerM * factor, ...PX_PER_M);
  const kept = (axis: keyof Position): number =>
    about[axis] + ((middle[axis] - about[axis]) * pxPerM) / next;
  return { middle: { xM: kept('xM'), yM: kept('yM') }, pxPerM: next };
}

export function planScale(view: Viewport, box: PixelBox): PlanScale {
  const { middle, pxPerM } = view;
  const [widthPx, heightPx] = [
    Math.max(1, box.right - box.left),
    Math.max(1, box.bottom - box.top),
  ];
  const [middleXPx, middleYPx] = [box.left + widthPx / 2, box.top + heightPx / 2];
  const apartPx = Math.max(TICK_PX, 9 * String(Math.round(middle.xM)).length);
  const ticksOf = (middleM: number, sizePx: number): number[] =>
    ticks(middleM - sizePx / 2 / pxPerM, middleM + sizePx / 2 / pxPerM, pxPerM, apartPx);
  return {
    view,
    x: (xM) => middleXPx + (xM - middle.xM) * pxPerM,
    y: (yM) => middleYPx - (yM - middle.yM) * pxPerM,
    positionAt: (xPx, yPx) => ({
      xM: middle.xM + (xPx - middleXPx) / pxPerM,
      yM: middle.yM - (yPx - middleYPx) / pxPerM,
    }),
    xTicks: ticksOf(middle.xM, widthPx),
    yTicks: ticksOf(middle.yM, heightPx),
  };
}

export function snapToGrid({ xM, yM }: Position, stepM: number): Position {
  const snap = (valueM: number): number =>
    clamp(Number((Math.round(valueM / stepM) * stepM).toFixed(6)), -MAX_LENGTH_M, MAX_LENGTH_M) + 0;
  return { xM: snap(xM), yM: snap(yM) };
}

export function pathOf(positions: Position[], { x, y }: PlanScale): string {
  return positions
    .map(({ xM, yM }, index) => `${index ? 'L' : 'M'}${x(xM).toFixed(1)} ${y(yM).toFixed(1)}`)
    .join('');
}
