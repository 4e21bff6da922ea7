// Gives each series of a chart a marker or a dash of its own, so that colour is never the only cue.
import { range } from 'd3-array';
import type { Series } from './chart';

export interface Marker {
  shape: 'circle' | 'diamond' | 'triangle' | 'square' | 'cross' | 'star';
  /** Clockwise. */
  turnDeg: number;
  isHollow: boolean;
}

export interface SeriesLook {
  marker: Marker;
  /** Which of its data carry the marker. */
  markedIndexes: number[];
  /** The lengths of dashes and gaps; empty for a solid line. */
  dashPx: number[];
}

function markersOf(shapes: [Marker['shape'], number][], isHollow: boolean): Marker[] {
  return shapes.map(([shape, turnDeg]) => ({ shape, turnDeg, isHollow }));
}

const FIRST_SHAPES: [Marker['shape'], number][] = [
  ['circle', 0],
  ['diamond', 0],
  ['triangle', 0],
  ['square', 0],
];
const TURNED_TRIANGLES: [Marker['shape'], number][] = [
  ['triangle', 180],
  ['triangle', 90],
  ['triangle', 270],
];

/** The easiest to tell apart come first. */
const MARKERS = [
  ...markersOf(FIRST_SHAPES, false),
  ...markersOf(FIRST_SHAPES, true),
  ...markersOf(
    [
      ['cross', 45],
      ['cross', 0],
      ['star', 0],
    ],
    true,
  ),
  ...markersOf(TURNED_TRIANGLES, false),
  ...markersOf(TURNED_TRIANGLES, true),
];
const REFERENCE_DASH_PX = [5, 4];
const DASHES_PX = [[], [8, 3], [2, 2], [8, 3, 2, 3], [4, 6], [12, 3, 2, 3, 2, 3]];
const MARKERS_PER_LINE = 5;

/** How many sets of bars can be told apart in one chart. They have no markers. */
export const MAX_BAR_SERIES = DASHES_PX.length;

export function marksEveryDatum(style: string): boolean {
  return style === 'points' || style === 'joined';
}

function isNamedLine({ label, style, colour }: Series): boolean {
  return label !== '' && colour !== null && ['line', 'bold', 'dashed'].includes(style);
}

/** A few of a line's data. Each line starts at another, so that markers seldom overlap. */
function sparseIndexes(count: number, rank: number): number[] {
  const stride = Math.ceil(count / MARKERS_PER_LINE);
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  const phase = Math.floor(stride * (((rank + 1) * goldenRatio) % 1));
  return range(phase, count, stride);
}

function dashOf({ style }: Series, rank: number): number[] {
  if (style === 'dashed') return REFERENCE_DASH_PX;
  const turn = style === 'bars' ? rank : Math.floor(rank / MARKERS.length);
  return DASHES_PX[turn % DASHES_PX.length]!;
}

/** In the order of the series. */
export function looksOf(allSeries: Series[]): SeriesLook[] {
  const named = allSeries.filter(({ label }) => label !== '');
  const hasSeveralLines = allSeries.filter(isNamedLine).length > 1;
  return allSeries.map((series) => {
    const rank = Math.max(0, named.indexOf(series));
    let markedIndexes: number[] = [];
    if (marksEveryDatum(series.style)) markedIndexes = range(series.data.length);
    if (hasSeveralLines && isNamedLine(series)) {
      markedIndexes = sparseIndexes(series.data.length, rank);
    }
    return { marker: MARKERS[rank % MARKERS.length]!, markedIndexes, dashPx: dashOf(series, rank) };
  });
}
