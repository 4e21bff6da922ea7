import { type Position, planDistanceM } from '../../core/campaign/geometry';
import { range } from '../../core/collections';
import { boundsOf, nearestWithin, spanM } from '../../core/locating/plane';
import { extent } from '../../core/statistics';

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface PlanScale {
  x(xM: number): number;
  y(yM: number): number;
  xTicks: number[];
  yTicks: number[];
}

const TICK_PX = 56;
const MARGIN_PX = 34;
const MIN_SPAN_M = 1;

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
  return String(value).replace('-', '−');
}

/** What a plan must show: all known places, and the estimates that would not shrink them to a dot. */
export function framed(places: Position[], estimates: Position[]): Position[] {
  const bounds = boundsOf(places);
  const reachM = Math.max(spanM(bounds) / 2, MIN_SPAN_M);
  return [
    ...places,
    ...estimates.filter((at) => planDistanceM(at, nearestWithin(bounds, at)) <= reachM),
  ];
}

/** Fits some positions into a box, centred, with a metre as long on one axis as on the other. */
export function planScale(positions: Position[], box: Box): PlanScale {
  const shown =
    positions.length > 0
      ? positions
      : [
          { xM: 0, yM: 0 },
          { xM: 5, yM: 5 },
        ];
  const axisOf = (values: number[], sizePx: number): { middleM: number; pxPerM: number } => {
    const [least, greatest] = extent(values);
    const pxPerM = Math.max(1, sizePx - 2 * MARGIN_PX) / Math.max(MIN_SPAN_M, greatest - least);
    return { middleM: (least + greatest) / 2, pxPerM };
  };
  const [widthPx, heightPx] = [box.right - box.left, box.bottom - box.top];
  const across = axisOf(
    shown.map(({ xM }) => xM),
    widthPx,
  );
  const up = axisOf(
    shown.map(({ yM }) => yM),
    heightPx,
  );
  const pxPerM = Math.min(across.pxPerM, up.pxPerM);
  const apartPx = Math.max(TICK_PX, 9 * String(Math.round(across.middleM)).length);
  const ticksOf = (middleM: number, sizePx: number): number[] =>
    ticks(middleM - sizePx / 2 / pxPerM, middleM + sizePx / 2 / pxPerM, pxPerM, apartPx);
  return {
    x: (xM) => box.left + widthPx / 2 + (xM - across.middleM) * pxPerM,
    y: (yM) => box.top + heightPx / 2 - (yM - up.middleM) * pxPerM,
    xTicks: ticksOf(across.middleM, widthPx),
    yTicks: ticksOf(up.middleM, heightPx),
  };
}
