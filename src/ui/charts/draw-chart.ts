// Draws a `ChartSpec` with Chart.js. It is loaded on demand, since Home has no chart.
import {
  type ChartConfiguration,
  type ChartDataset,
  type PointStyle,
  type Scale,
  Chart,
  Filler,
  Legend,
  LineElement,
  LinearScale,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import { PointWithErrorBar, ScatterWithErrorBarsController } from 'chartjs-chart-error-bars';
import { formatFixed, formatNumber } from '../../core/common/text';
import {
  type Axis,
  type ChartSpec,
  type Series,
  errorBarOf,
} from '../../core/present/results/chart';
import {
  type Marker,
  type SeriesLook,
  looksOf,
  marksEveryDatum,
} from '../../core/present/results/series-looks';
import { seriesVariable } from '../shared/colours';

type ChartType = 'scatter' | 'scatterWithErrorBars';

const POINT_STYLES: Record<Marker['shape'], PointStyle> = {
  circle: 'circle',
  diamond: 'rectRot',
  triangle: 'triangle',
  square: 'rect',
  cross: 'cross',
  star: 'star',
};
const MARKER_RADIUS_PX = 4;

Chart.register(
  ScatterController,
  PointElement,
  ScatterWithErrorBarsController,
  PointWithErrorBar,
  LineElement,
  LinearScale,
  LogarithmicScale,
  Filler,
  Legend,
  Tooltip,
);
Chart.defaults.font.family = 'Inter, system-ui, sans-serif';

function themeColour(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable);
}

function datasetOf(
  { label, colour, style, data }: Series,
  { marker, markedIndexes, dashPx }: SeriesLook,
): ChartDataset<ChartType> {
  const seriesColour = themeColour(colour === null ? '--edge' : seriesVariable(colour));
  const marked = new Set(markedIndexes);
  const commonOptions = {
    label,
    backgroundColor: seriesColour,
    borderColor: seriesColour,
    borderWidth: style === 'bold' ? 3 : 1.5,
    borderDash: dashPx,
    showLine: style !== 'points',
    spanGaps: false,
    // Only a series of markers may reach past the frame, so that one on its edge stays whole.
    clip: marksEveryDatum(style) ? undefined : 1,
    pointStyle: marked.size > 0 ? POINT_STYLES[marker.shape] : ('line' as const),
    pointRotation: marked.size > 0 ? marker.turnDeg : 0,
    pointBackgroundColor: marker.isHollow ? themeColour('--surface') : seriesColour,
    pointBorderWidth: 1.5,
    pointRadius: data.map((_, index) => (marked.has(index) ? MARKER_RADIUS_PX : 0)),
    // As on paper, lone markers lie over lines.
    order: style === 'points' ? -1 : 0,
    pointHitRadius: marksEveryDatum(style) ? 8 : 0,
  };
  if (style === 'area' || style === 'bars') {
    const opacityPercent = style === 'area' ? 14 : 50;
    const fillColour = `color-mix(in srgb, ${seriesColour} ${opacityPercent}%, transparent)`;
    return {
      ...commonOptions,
      type: 'scatter',
      data,
      fill: 'shape',
      backgroundColor: fillColour,
      borderWidth: style === 'area' ? 0 : 1,
      pointStyle: 'rect',
      pointBackgroundColor: fillColour,
      order: 1,
    };
  }
  if (!data.some(({ spread }) => spread)) return { ...commonOptions, type: 'scatter', data };
  return {
    ...commonOptions,
    type: 'scatterWithErrorBars',
    data: data.map((datum) => {
      const [yMin, yMax] = errorBarOf(datum);
      return { x: datum.x, y: datum.y, xMin: datum.x, xMax: datum.x, yMin, yMax };
    }),
    errorBarColor: seriesColour,
    errorBarWhiskerColor: seriesColour,
    errorBarWhiskerSize: 6,
  };
}

/** Keeps the ticks at 1, 2 and 5 times a power of ten. */
function keepRoundTicks(scale: Scale): void {
  scale.ticks = scale.ticks.filter(({ value }) =>
    /^[125]e/.test(Number(value.toPrecision(6)).toExponential()),
  );
}

function scaleOf({ title, fromZero, tight, integerTicks, logarithmic, max }: Axis): object {
  const color = themeColour('--muted');
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    max,
    afterBuildTicks: logarithmic ? keepRoundTicks : undefined,
    beginAtZero: fromZero ?? false,
    bounds: tight ? 'data' : 'ticks',
    grace: tight || fromZero || logarithmic ? 0 : '4%',
    title: { display: true, text: title, color },
    grid: { color: themeColour('--line') },
    border: { color: themeColour('--edge') },
    ticks: {
      color,
      maxRotation: 0,
      includeBounds: !tight,
      precision: integerTicks ? 0 : undefined,
      callback: (value: number) => formatNumber(Number(value.toPrecision(10))),
    },
  };
}

function categoryScaleOf(categories: string[]): object {
  return {
    type: 'linear',
    min: -0.5,
    max: categories.length - 0.5,
    afterBuildTicks: (scale: { ticks: { value: number }[] }) => {
      scale.ticks = categories.map((_, value) => ({ value }));
    },
    grid: { display: false },
    border: { color: themeColour('--edge') },
    ticks: {
      color: themeColour('--muted'),
      autoSkip: false,
      callback: (value: number) => categories[value]?.split(', '),
    },
  };
}

function configurationOf(spec: ChartSpec): ChartConfiguration<ChartType> {
  const looks = looksOf(spec.series);
  return {
    type: 'scatter',
    data: { datasets: spec.series.map((series, index) => datasetOf(series, looks[index]!)) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      scales: {
        x: spec.x.categories ? categoryScaleOf(spec.x.categories) : scaleOf(spec.x),
        y: scaleOf(spec.y),
      },
      plugins: {
        legend: {
          display: spec.series.some(({ label }) => label !== ''),
          align: 'end',
          labels: {
            color: themeColour('--text'),
            usePointStyle: true,
            boxHeight: 7,
            filter: ({ text }) => text !== '',
            sort: (a, b) => a.datasetIndex! - b.datasetIndex!,
          },
        },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => item?.dataset.label ?? '',
            label: ({ datasetIndex, dataIndex }) => {
              const { x, y, spread } = spec.series[datasetIndex]!.data[dataIndex]!;
              const spreadText = spread ? ` ± ${formatFixed(spread, 2)}` : '';
              return [
                `${spec.x.title}: ${Number(x.toFixed(3))}`,
                `${spec.y.title}: ${formatFixed(y, 2)}${spreadText}`,
              ];
            },
          },
        },
      },
    },
  };
}

export function drawChart(canvas: HTMLCanvasElement, spec: ChartSpec): void {
  const configuration = configurationOf(spec);
  const chart = Chart.getChart(canvas) as Chart<ChartType> | undefined;
  if (!chart) {
    new Chart(canvas, configuration);
    return;
  }
  chart.data = configuration.data;
  chart.options = configuration.options!;
  chart.update();
}

export function eraseChart(canvas: HTMLCanvasElement): void {
  Chart.getChart(canvas)?.destroy();
}
