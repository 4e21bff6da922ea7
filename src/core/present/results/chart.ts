// A chart as plain data, independent of whatever draws it.
import type { Interval } from '../../maths/numerics/distributions';
import { extent } from '../../maths/statistics';
import type { Captioned } from './captions';
import { type TableCell, type TableColumn, type TableSpec, textColumn } from './table';

/** How many colours the palette has. */
export const PALETTE_SIZE = 8;

export interface Datum {
  x: number;
  /** NaN breaks a line. */
  y: number;
  /** Half the length of an error bar. */
  spread?: number | null;
  /** The bar's lower end, where that is not `spread` below `y`. */
  low?: number;
}

export interface Series {
  /** Empty for a series that the legend leaves out. */
  label: string;
  /** An index into the palette; null for a grey line. */
  colour: number | null;
  /** `area` and `bars` shade the shape that their data outline; `bars` is the darker. */
  style: 'points' | 'joined' | 'line' | 'bold' | 'dashed' | 'area' | 'bars';
  data: Datum[];
  /**
   * What the chart's table lists, where `data` is only an outline or a sample of it. Empty for a
   * model or a reference line.
   */
  values?: Datum[];
}

export interface Axis {
  /** With its unit. */
  title: string;
  fromZero?: boolean;
  /** Ends the axis at the data, not at a round number. */
  tight?: boolean;
  /** Ticks only at integers. */
  integerTicks?: boolean;
  logarithmic?: boolean;
  /** The names of the places 0, 1, 2 and so on, for an axis that has no numbers. */
  categories?: string[];
  /** Fixes the upper end. */
  max?: number;
}

/** Explains a style that series of several colours share. */
export interface Guide {
  style: Series['style'] | 'spread';
  label: string;
}

export interface ChartSpec extends Captioned {
  x: Axis;
  y: Axis;
  series: Series[];
  guides?: Guide[];
  /** What a datum's `spread` is, where that is not a standard deviation. */
  spreadTitle?: string;
}

const STYLE_NAMES: Record<Guide['style'], string> = {
  points: 'Markers',
  joined: 'Markers',
  line: 'Solid',
  bold: 'Bold',
  dashed: 'Dashed',
  area: 'Shaded',
  bars: 'Shaded',
  spread: 'Bars',
};

/** The guides as text, for a screen whose legend names only the series. */
export function guideText({ guides = [] }: ChartSpec): string {
  return guides.map(({ style, label }) => `${STYLE_NAMES[style]}: ${label}.`).join(' ');
}

export function spreadGuides(series: Series[]): Guide[] {
  const hasErrorBars = series.some(({ data }) => data.some(({ spread }) => spread));
  return hasErrorBars ? [{ style: 'spread', label: '±1 standard deviation' }] : [];
}

/** For a chart whose data come from `meanDatum`. */
export const INTERVAL_BARS: Pick<ChartSpec, 'guides' | 'spreadTitle'> = {
  guides: [{ style: 'spread', label: '95 % interval of the mean' }],
  spreadTitle: 'Half the 95 % interval',
};

export function meanDatum(x: number, mean: number, interval: Interval | null): Datum {
  return { x, y: mean, spread: interval && interval[1] - mean, low: interval?.[0] };
}

export function errorBarOf({ y, spread, low }: Datum): Interval {
  return [low ?? y - (spread || 0), y + (spread || 0)];
}

/** Adds a dashed vertical line, from zero to the highest value. */
export function withCursor(chart: ChartSpec, x: number): ChartSpec {
  const [, maxY] = extent(chart.series.flatMap(({ data }) => data.map(({ y }) => y)));
  const data = [0, maxY].map((y) => ({ x, y }));
  return {
    ...chart,
    series: [...chart.series, { label: '', colour: null, style: 'dashed', data }],
  };
}

/** Splits a title such as “Level (dBm)” into a column's title and its unit. */
function axisColumn(axisTitle: string, values: number[]): TableColumn {
  const [, title = axisTitle, unit] = /^(.*) \((.+)\)$/.exec(axisTitle) ?? [];
  return { title, unit, decimals: values.every(Number.isInteger) ? 0 : 3 };
}

/** The data behind a chart, with a row for each value of each series. */
export function chartTable({
  title,
  subject,
  settings,
  cautions,
  x,
  y,
  series,
  spreadTitle,
}: ChartSpec): TableSpec {
  const data = series.flatMap(({ label, data, values = data }) =>
    values.filter((datum) => Number.isFinite(datum.y)).map((datum) => ({ ...datum, label })),
  );
  const xValues = data.map((datum) => datum.x);
  const yValues = data.map((datum) => datum.y);
  const yColumn = axisColumn(y.title, yValues);
  const hasLabels = data.some(({ label }) => label !== '');
  const hasSpread = data.some(({ spread }) => spread);

  const columns = [x.categories ? textColumn('Condition') : axisColumn(x.title, xValues), yColumn];
  if (hasLabels) columns.unshift(textColumn('Series'));
  if (hasSpread) {
    // A difference between levels in dBm is in dB.
    const unit = yColumn.unit?.replace('dBm', 'dB');
    columns.push({ title: spreadTitle ?? 'Standard deviation', unit, decimals: 3 });
  }
  const rows = data.map((datum, index) => {
    const cells: TableCell[] = [x.categories?.[Math.round(datum.x)] ?? datum.x, datum.y];
    if (hasLabels) cells.unshift(datum.label);
    if (hasSpread) cells.push(datum.spread);
    return { key: String(index), cells };
  });
  return { title, subject, settings, cautions, columns, rows };
}
