// A chart as plain data, apart from whatever draws it.
import { compact } from '../../common/collections';
import { extent } from '../../maths/statistics';
import type { Captioned } from './captions';
import { type TableColumn, type TableSpec, textColumn } from './table';

/** How many colours the palette has. */
export const PALETTE_SIZE = 8;

export interface Datum {
  x: number;
  /** NaN breaks a line. */
  y: number;
  /** Half the length of an error bar. */
  spread?: number | null;
}

export interface Series {
  /** Empty for a series that the legend leaves out. */
  label: string;
  /** An index into the palette, which also picks the marker; null for a grey guide. */
  colour: number | null;
  /** `area` and `bars` shade the shape that their data outline; `bars` does so more firmly. */
  style: 'points' | 'joined' | 'line' | 'bold' | 'dashed' | 'area' | 'bars';
  data: Datum[];
  /** What the chart's table lists, where `data` only outlines or thins it. Empty for a model or a guide. */
  values?: Datum[];
}

export interface Axis {
  /** With its unit. */
  title: string;
  fromZero?: boolean;
  /** Ends the axis at the data, not at a round number. */
  tight?: boolean;
  whole?: boolean;
  logarithmic?: boolean;
  most?: number;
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
}

const STYLE_WORDS: Record<Guide['style'], string> = {
  points: 'Markers',
  joined: 'Markers',
  line: 'Solid',
  bold: 'Bold',
  dashed: 'Dashed',
  area: 'Shaded',
  bars: 'Shaded',
  spread: 'Bars',
};

/** The guides in words, for a screen whose legend names only the series. */
export function guideText({ guides = [] }: ChartSpec): string {
  return guides.map(({ style, label }) => `${STYLE_WORDS[style]}: ${label}.`).join(' ');
}

export function spreadGuides(series: Series[]): Guide[] {
  return series.some(({ data }) => data.some(({ spread }) => spread))
    ? [{ style: 'spread', label: '±1 standard deviation' }]
    : [];
}

export function withCursor(chart: ChartSpec, x: number): ChartSpec {
  const [, top] = extent(chart.series.flatMap(({ data }) => data.map(({ y }) => y)));
  const data = [0, top].map((y) => ({ x, y }));
  return {
    ...chart,
    series: [...chart.series, { label: '', colour: null, style: 'dashed', data }],
  };
}

function columnOf(axisTitle: string, values: number[]): TableColumn {
  const [, title = axisTitle, unit] = /^(.*) \((.+)\)$/.exec(axisTitle) ?? [];
  return { title, unit, decimals: values.every(Number.isInteger) ? 0 : 3 };
}

/** The data behind a chart, with a row for each value of each series. */
export function chartTable({ title, subject, cautions, x, y, series }: ChartSpec): TableSpec {
  const data = series.flatMap(({ label, data, values = data }) =>
    values.filter((datum) => Number.isFinite(datum.y)).map((datum) => ({ ...datum, label })),
  );
  const [across, up] = (['x', 'y'] as const).map((axis) =>
    columnOf(
      { x, y }[axis].title,
      data.map((datum) => datum[axis]),
    ),
  ) as [TableColumn, TableColumn];
  const named = data.some(({ label }) => label !== '');
  const spread = data.some((datum) => datum.spread);
  return {
    title,
    subject,
    cautions,
    columns: compact([
      named ? textColumn('Series') : null,
      across,
      up,
      spread
        ? { title: 'Standard deviation', unit: up.unit?.replace('dBm', 'dB'), decimals: 3 }
        : null,
    ]),
    rows: data.map((datum, index) => ({
      key: String(index),
      cells: [...(named ? [datum.label] : []), datum.x, datum.y, ...(spread ? [datum.spread] : [])],
    })),
  };
}
