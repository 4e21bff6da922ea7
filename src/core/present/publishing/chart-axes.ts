// The domain and the ticks of an exported chart's axes.
import { scaleLinear, scaleLog } from 'd3-scale';
import { extent } from '../../maths/statistics';
import { tickLabel } from '../drawing/scale';
import type { Axis } from '../results/chart';
import { roundOffNoise } from '../results/table';

/** The share of an axis that is added at each end, to keep the outermost marker inside it. */
const PADDING_SHARE = 0.03;
const MIN_LOG_PADDING_FACTOR = 1.1;
/** Smaller values lie off the start of a logarithmic axis. */
const MIN_LOG_VALUE = 1e-9;
/** Values that span less than this count as all the same. */
const MIN_SPAN = 1e-9;
/** An axis is extended to round numbers only if that leaves less than a fifth of it empty. */
const MIN_FILLED_SHARE = 0.8;
/** Asking d3 for this many ticks gives every digit of every decade. */
const DENSE_TICK_COUNT = 100;

interface Tick {
  value: number;
  label: string;
}

export interface AxisScale {
  /** From 0 at the start of the axis to 1 at its end. */
  shareOf(value: number): number;
  ticks: Tick[];
}

function labelTicks(values: number[]): Tick[] {
  return values.map(roundOffNoise).map((value) => ({ value, label: tickLabel(value) }));
}

/** Ticks at 1, 2 and 5 in each decade where there is room, and otherwise at powers of ten. */
function logarithmicTicks(scale: { ticks(count: number): number[] }, tickCount: number): number[] {
  const candidates = scale.ticks(DENSE_TICK_COUNT).map(roundOffNoise);
  const roundTicks = candidates.filter((tick) => /^[125]e/.test(tick.toExponential()));
  if (roundTicks.length < 2) return scale.ticks(tickCount);
  if (roundTicks.length <= 2 * tickCount) return roundTicks;
  const powersOfTen = candidates.filter((tick) => /^1e/.test(tick.toExponential()));
  const stride = Math.ceil(powersOfTen.length / tickCount);
  return powersOfTen.filter((_, index) => index % stride === 0);
}

function logarithmicScale(values: number[], tickCount: number): AxisScale {
  const positive = values.filter((value) => value >= MIN_LOG_VALUE);
  const [min, max] = extent(positive.length > 0 ? positive : [1, 10]);
  const paddingFactor = Math.max(MIN_LOG_PADDING_FACTOR, (max / min) ** PADDING_SHARE);
  const scale = scaleLog([min / paddingFactor, max * paddingFactor], [0, 1]);
  return {
    shareOf: (value) => (value > 0 ? scale(value) : -Infinity),
    ticks: labelTicks(logarithmicTicks(scale, tickCount)),
  };
}

function linearPadding(axis: Axis, min: number, max: number): number {
  const isConstant = roundOffNoise(min) === roundOffNoise(max) || max - min < MIN_SPAN;
  if (isConstant) return Math.max(1, Math.abs(min) * PADDING_SHARE);
  return axis.tight ? 0 : PADDING_SHARE * (max - min);
}

function linearScale(axis: Axis, values: number[], tickCount: number): AxisScale {
  const includesZero = axis.fromZero || values.length === 0;
  const [min, max] = extent(includesZero ? [0, ...values] : values);
  const padding = linearPadding(axis, min, max);
  const start = axis.fromZero && min === 0 ? 0 : min - padding;
  const exactScale = scaleLinear([start, axis.max ?? max + padding], [0, 1]);
  const niceScale = exactScale.copy().nice(tickCount);
  const filledShare = niceScale(exactScale.invert(1)) - niceScale(start);
  const hasFixedEnds = axis.tight || axis.max !== undefined;
  const scale = !hasFixedEnds && filledShare > MIN_FILLED_SHARE ? niceScale : exactScale;
  const ticks = scale
    .ticks(tickCount)
    .filter((tick) => !axis.integerTicks || Number.isInteger(tick));
  return { shareOf: scale, ticks: labelTicks(ticks) };
}

function categoryScale(categories: string[]): AxisScale {
  const shareOf = scaleLinear([-0.5, categories.length - 0.5], [0, 1]);
  return { shareOf, ticks: categories.map((label, value) => ({ value, label })) };
}

/** `tickCount` is about how many ticks there is room for. */
export function axisScale(axis: Axis, values: number[], tickCount: number): AxisScale {
  if (axis.categories) return categoryScale(axis.categories);
  if (axis.logarithmic) return logarithmicScale(values, tickCount);
  return linearScale(axis, values, tickCount);
}
