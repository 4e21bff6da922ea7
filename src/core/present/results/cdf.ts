// Cumulative distributions of errors, as a chart.
import { max } from 'd3-array';
import { evenSample } from '../../common/collections';
import { quantile } from '../../maths/statistics';
import type { ChartSpec, Datum, Series } from './chart';

const MAX_CDF_STEPS = 200;
/** The error axis ends just past the largest error, but within this multiple of the worst 90th percentile. */
const MAX_AXIS_PERCENTILES = 2;
const ERROR_AXIS_HEADROOM = 1.05;
const MIN_ERROR_AXIS_M = 0.01;

export interface ErrorSeries extends Pick<Series, 'label' | 'colour' | 'style'> {
  errorsM: number[];
}

/** The empirical distribution function at each error, in per cent. */
function cdfValues(sortedErrorsM: number[]): Datum[] {
  return sortedErrorsM.map((errorM, index) => ({
    x: errorM,
    y: (100 * (index + 1)) / sortedErrorsM.length,
  }));
}

/** The corners of the staircase that draws the distribution function. */
function cdfStaircase(sortedErrorsM: number[]): Datum[] {
  const sampleM = evenSample(sortedErrorsM, MAX_CDF_STEPS);
  const corners = sampleM.flatMap((errorM, index) =>
    [index, index + 1].map((count) => ({ x: errorM, y: (100 * count) / sampleM.length })),
  );
  return [{ x: 0, y: 0 }, ...corners];
}

export function cdfChart(all: ErrorSeries[]): Pick<ChartSpec, 'title' | 'x' | 'y' | 'series'> {
  const percentiles90M = all.map(({ errorsM }) => quantile(errorsM, 0.9)!);
  const largestM = max(all, ({ errorsM }) => max(errorsM)) ?? 0;
  const shownM = Math.min(largestM, MAX_AXIS_PERCENTILES * Math.max(0, ...percentiles90M));
  const axisEndM = ERROR_AXIS_HEADROOM * Math.max(MIN_ERROR_AXIS_M, shownM);
  return {
    title: 'Distribution of the error (CDF)',
    x: { title: 'Error (m)', fromZero: true, tight: true, max: axisEndM },
    y: { title: 'Points within that error (%)', fromZero: true, max: 100 },
    series: all.map(({ errorsM, ...looks }) => {
      const sortedErrorsM = errorsM.toSorted((a, b) => a - b);
      return { ...looks, data: cdfStaircase(sortedErrorsM), values: cdfValues(sortedErrorsM) };
    }),
  };
}
