// The charts that compare methods, as plain data.
import { thinned } from '../../../core/collections';
import type { MethodResult } from '../../../core/evaluation/method-result';
import { THESIS } from '../../../core/evaluation/procedures';
import type { PacketCurve } from '../../../core/evaluation/packet-curve';
import { METHODS } from '../../../core/locating/method-table';
import { centre } from '../../../core/locating/methods/centre';
import { quantile } from '../../../core/statistics';
import type { ChartSpec, Datum, Series } from '../../charts/chart-spec';
import { SERIES } from '../../shared/colours';

const MAX_STEPS = 200;

function stepsOf(errorsM: number[]): Datum[] {
  const sorted = thinned(
    errorsM.toSorted((a, b) => a - b),
    MAX_STEPS,
  );
  const steps = sorted.flatMap((x, index) =>
    [index, index + 1].map((count) => ({ x, y: (100 * count) / sorted.length })),
  );
  return [{ x: 0, y: 0 }, ...steps];
}

/** The first method is drawn bold. The axis ends before a few wild errors can flatten the rest. */
export function errorDistribution(methods: MethodResult[]): ChartSpec {
  const scored = methods.flatMap(({ id, name, score }) =>
    score ? [{ id, name, errorsM: score.errorsM }] : [],
  );
  const series = scored.map(({ id, name, errorsM }, index): Series => {
    // By its row in the table of methods, so that a method keeps its look.
    const row = id === THESIS ? METHODS.length : METHODS.findIndex((method) => method.id === id);
    const style = index === 0 ? 'bold' : row >= SERIES ? 'dashed' : 'line';
    return { label: name, colour: id === centre.id ? null : row, style, data: stepsOf(errorsM) };
  });
  const endM = 1.3 * Math.max(0.01, ...scored.map(({ errorsM }) => quantile(errorsM, 0.9)!));
  return {
    title: 'Distribution of the error (CDF)',
    x: { title: 'Error (m)', fromZero: true, tight: true, most: endM },
    y: { title: 'Points within that error (%)', fromZero: true, most: 100 },
    series,
  };
}

export function packetChart(name: string, { steps }: PacketCurve): ChartSpec {
  const dataOf = (suspect: boolean): Datum[] =>
    steps
      .filter((step) => step.suspect === suspect)
      .map(({ packets, meanErrorM }) => ({ x: packets, y: meanErrorM }));
  const series: Series[] = [
    { label: name, colour: 0, style: 'joined', data: dataOf(false) },
    { label: 'Suspect means', colour: 1, style: 'points', data: dataOf(true) },
  ];
  return {
    title: 'Error against packets averaged',
    x: { title: 'Packets averaged', logarithmic: true },
    y: { title: 'Mean error (m)', fromZero: true },
    series: series.filter(({ data }) => data.length > 0),
  };
}
