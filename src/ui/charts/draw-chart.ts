// Draws a `ChartSpec` with Chart.js. It is loaded on demand, since Home has no chart.
import {
  type ChartConfiguration,
  type ChartDataset,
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
import type { Axis, ChartSpec, Series } from '../../core/present/results/chart';
import { seriesVariable } from '../shared/colours';

type ChartType = 'scatter' | 'scatterWithErrorBars';

const MARKERS = ['circle', 'rectRot', 'triangle', 'rect'] as const;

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

function datasetOf({ label, colour, style, data }: Series): ChartDataset<ChartType> {
  const seriesColour = themeColour(colour === null ? '--edge' : seriesVariable(colour));
  const hasMarkers = style === 'points' || style === 'joined';
  const commonOptions = {
    label,
    backgroundColor: seriesColour,
    borderColor: seriesColour,
    borderWidth: style === 'bold' ? 3 : 1.5,
    borderDash: style === 'dashed' ? [5, 4] : [],
    showLine: style !== 'points',
    spanGaps: false,
    pointStyle: hasMarkers ? MARKERS[(colour ?? 0) % MARKERS.length] : ('line' as const),
    pointRadius: hasMarkers ? 3.5 : 0,
    pointHitRadius: hasMarkers ? 8 : 0,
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
      order: 1,
    };
  }
  if (!data.some(({ spread }) => spread)) return { ...commonOptions, type: 'scatter', data };
  return {
    ...commonOptions,
    type: 'scatterWithErrorBars',
    data: data.map(({ x, y, spread }) => ({
      x,
      y,
      xMin: x,
      xMax: x,
      yMin: y - (spread ?? 0),
      yMax: y + (spread ?? 0),
    })),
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

function configurationOf(spec: ChartSpec): ChartConfiguration<ChartType> {
  return {
    type: 'scatter',
    data: { datasets: spec.series.map(datasetOf) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      scales: { x: scaleOf(spec.x), y: scaleOf(spec.y) },
      plugins: {
        legend: {
          display: spec.series.some(({ label }) => label !== ''),
          align: 'end',
          labels: {
            color: themeColour('--text'),
            usePointStyle: true,
            boxHeight: 7,
            filter: ({ text }) => text !== '',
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
