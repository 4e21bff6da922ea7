// The figure of a comparison: distributions of the error, or bars with intervals.
import type { ComparedCase } from '../../analysis/compare';
import { compact } from '../../common/collections';
import { type ErrorSeries, cdfChart } from './cdf';
import { type ChartSpec, type Series, INTERVAL_BARS, PALETTE_SIZE, meanDatum } from './chart';
import {
  type ComparisonChoices,
  type MethodRow,
  caseLabels,
  comparisonCaption,
  divergesAboveM,
  featuredRow,
  methodRows,
} from './comparison';

/** The share of a condition's place on the axis that its bars fill. */
const BARS_WIDTH = 0.8;

/** The bars have no name. A marker on top of each carries the method's, and its interval. */
function barSeries({ name, errors }: MethodRow, rank: number, count: number): Series[] {
  const width = BARS_WIDTH / count;
  const offset = (rank + 0.5) * width - BARS_WIDTH / 2;
  const tops = compact(
    errors.map(
      (summary, index) =>
        summary && meanDatum(index + offset, summary.meanM, summary.meanIntervalM),
    ),
  );
  const outline = tops.flatMap(({ x, y }) => [
    { x: x - width / 2, y: 0 },
    { x: x - width / 2, y },
    { x: x + width / 2, y },
    { x: x + width / 2, y: 0 },
  ]);
  return [
    { label: '', colour: rank, style: 'area', data: outline, values: [] },
    { label: name, colour: rank, style: 'points', data: tops },
  ];
}

function barChart(labels: string[], allRows: MethodRow[]): ChartSpec {
  const rows = allRows.slice(0, PALETTE_SIZE);
  return {
    title: 'Mean error by condition',
    subject: rows.length < allRows.length ? `The ${rows.length} methods that err least` : undefined,
    x: { title: '', categories: labels },
    y: { title: 'Mean error (m)', fromZero: true },
    series: rows.flatMap((row, rank) => barSeries(row, rank, rows.length)),
    ...INTERVAL_BARS,
  };
}

function lines(labelled: [label: string, errorsM: number[] | undefined][]): ErrorSeries[] {
  return labelled.flatMap(([label, errorsM], colour) =>
    errorsM ? { label, errorsM, colour, style: 'line' } : [],
  );
}

/** A fit that has diverged gets no bar, which would flatten all the others. */
function withoutDiverged(row: MethodRow, cases: ComparedCase[]): MethodRow {
  const errors = row.errors.map((summary, index) =>
    summary && summary.meanM <= divergesAboveM(cases[index]!) ? summary : undefined,
  );
  return { ...row, errors };
}

export function comparisonChart(cases: ComparedCase[], choices: ComparisonChoices): ChartSpec {
  const rows = methodRows(cases, choices.methodIds);
  const labels = caseLabels(cases);
  const caption = comparisonCaption(cases);
  if (choices.figure === 'bars') {
    const barRows = rows.map((row) => withoutDiverged(row, cases));
    return { ...barChart(labels, barRows), ...caption };
  }
  const caseIndex = labels.findIndex((label) => label === choices.cdfOf);
  if (caseIndex >= 0) {
    const series = lines(rows.map(({ name, errors }) => [name, errors[caseIndex]?.errorsM]));
    return { ...cdfChart(series), subject: labels[caseIndex], ...caption };
  }
  const { name, errors } = featuredRow(rows, choices);
  const series = lines(labels.map((label, index) => [label, errors[index]?.errorsM]));
  return { ...cdfChart(series), subject: name, ...caption };
}
