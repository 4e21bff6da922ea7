// What the user may change of a chart before it is exported.
import type { ChartSpec } from '../results/chart';

export interface ChartChoices {
  /** By each series' own label: its new label, or null to leave it out. */
  labels: Record<string, string | null>;
  xTitle: string;
  yTitle: string;
}

export function choicesOf({ series, x, y }: ChartSpec): ChartChoices {
  const labels = series.map(({ label }) => label).filter((label) => label !== '');
  return {
    labels: Object.fromEntries(labels.map((label) => [label, label])),
    xTitle: x.title,
    yTitle: y.title,
  };
}

/** A series with no label, such as a fitted line, goes with the labelled ones of its colour. */
export function withChoices(chart: ChartSpec, { labels, xTitle, yTitle }: ChartChoices): ChartSpec {
  const labelled = chart.series.filter(({ label }) => label !== '');
  const isColourLeftOut = (colour: number | null): boolean => {
    const owners = labelled.filter((owner) => colour !== null && owner.colour === colour);
    return owners.length > 0 && owners.every(({ label }) => labels[label] === null);
  };
  const series = chart.series
    .filter(({ label, colour }) =>
      label === '' ? !isColourLeftOut(colour) : labels[label] !== null,
    )
    // A series whose label is emptied would lose its marker, so it keeps its own.
    .map((kept) => ({ ...kept, label: labels[kept.label] || kept.label }));
  return { ...chart, series, x: { ...chart.x, title: xTitle }, y: { ...chart.y, title: yTitle } };
}
