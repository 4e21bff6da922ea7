// Where an exported chart's axes start and end, and where they are ticked.
import { scaleLinear, scaleLog } from 'd3-scale';
import { extent } from '../../maths/statistics';
import { tickLabel } from '../drawing/scale';
import type { Axis } from '../results/chart';
import { roundOffNoise } from '../results/table';

/** The share of an axis that keeps the outermost marker off its end. */
const GRACE = 0.03;
/** Anything less lies off the start of a logarithmic axis. */
const LEAST_LOGARITHMIC = 1e-9;

export interface AxisScale {
  /** From 0 at the start of the axis to 1 at its end. */
  shareOf(value: number): number;
  ticks: { value: number; label: string }[];
}

function labelled(values: number[]): AxisScale['ticks'] {
  return values.map(roundOffNoise).map((value) => ({ value, label: tickLabel(value) }));
}

function logarithmicScale(values: number[], count: number): AxisScale {
  const positive = values.filter((value) => value >= LEAST_LOGARITHMIC);
  const [least, greatest] = positive.length > 0 ? extent(positive) : [1, 10];
  const grace = Math.max(1.1, (greatest / least) ** GRACE);
  const scale = scaleLog([least / grace, greatest * grace], [0, 1]);
  const shareOf = (value: number): number => (value > 0 ? scale(value) : -Infinity);
  const all = scale.ticks(100).map(roundOffNoise);
  const leading = (digits: RegExp): number[] =>
    all.filter((tick) => digits.test(tick.toExponential()));
  const [round, decades] = [leading(/^[125]e/), leading(/^1e/)];
  if (round.length < 2) return { shareOf, ticks: labelled(scale.ticks(count)) };
  const every = Math.ceil(decades.length / count);
  const ticks = round.length <= 2 * count ? round : decades.filter((_, at) => at % every === 0);
  return { shareOf, ticks: labelled(ticks) };
}

/** `count` is about how many ticks there is room for. */
export function axisScale(axis: Axis, values: number[], count: number): AxisScale {
  if (axis.logarithmic) return logarithmicScale(values, count);
  const held = axis.fromZero || values.length === 0 ? [0, ...values] : values;
  const [least, greatest] = extent(held);
  const flat = roundOffNoise(least) === roundOffNoise(greatest) || greatest - least < 1e-9;
  const grace = flat
    ? Math.max(1, Math.abs(least) * GRACE)
    : axis.tight
      ? 0
      : GRACE * (greatest - least);
  const from = axis.fromZero && least === 0 ? 0 : least - grace;
  const scale = scaleLinear([from, axis.most ?? greatest + grace], [0, 1]);
  const round = scale.copy().nice(count);
  // A round end is not worth an empty fifth of the chart.
  const isSnug = round(scale.invert(1)) - round(from) > 0.8;
  const chosen = axis.tight || axis.most !== undefined || !isSnug ? scale : round;
  const ticks = chosen.ticks(count).filter((tick) => !axis.whole || Number.isInteger(tick));
  return { shareOf: chosen, ticks: labelled(ticks) };
}
