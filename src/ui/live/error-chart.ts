import { thinned } from '../../core/collections';
import { extent } from '../../core/statistics';
import type { ReplayFrame } from '../../core/tracking/replay';
import type { ChartSpec, Series } from '../charts/chart-spec';
import { tagName } from './trails';

const MAX_FRAMES = 800;

/** Each tag's error, with a gap wherever it was lost or its true position is unknown. */
export function errorSeries(frames: ReplayFrame[]): Series[] {
  return (frames.at(-1)?.tags ?? []).map(({ tag }, colour, all) => ({
    label: all.length > 1 ? tagName(tag) : '',
    colour,
    style: 'line',
    data: thinned(frames, MAX_FRAMES).map(({ timeMs, tags }) => ({
      x: (timeMs - frames[0]!.timeMs) / 1000,
      y: tags[colour]?.errorM ?? NaN,
    })),
  }));
}

export function errorChart(series: Series[], atS: number): ChartSpec {
  const [, worstM] = extent(series.flatMap(({ data }) => data.map(({ y }) => y)));
  const cursor: Series = {
    label: '',
    colour: null,
    style: 'dashed',
    data: [0, worstM].map((y) => ({ x: atS, y })),
  };
  return {
    title: 'Error over time',
    x: { title: 'Time (s)', fromZero: true },
    y: { title: 'Error (m)', fromZero: true },
    series: [...series, cursor],
  };
}
