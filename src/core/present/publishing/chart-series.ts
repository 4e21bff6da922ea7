// The lines, markers and shading of an exported chart, and their samples in its legend.
import { type Content, type MarkupElement, element } from '../drawing/markup';
import { PRINT_PALETTE, pathNumbers, seriesColourIn, strokedPath } from '../drawing/palette';
import { diamondPath } from '../drawing/symbols';
import type { Datum, Guide, Series } from '../results/chart';

type At = [number, number];
type Style = Series['style'];

/** In the order of the screen's markers. They come round again hollow, for the next four colours. */
const MARKERS: ((at: At) => string)[] = [
  ([x, y]) => `M${pathNumbers(x - 3.3, y)}a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0 -6.6 0z`,
  (at) => diamondPath(at, 4.2),
  ([x, y]) => `M${pathNumbers(x, y - 4.2)}l3.9 6.8h-7.8z`,
  ([x, y]) => `M${pathNumbers(x - 3, y - 3)}h6v6h-6z`,
];
const MARKERS_ALONG_A_LINE = 5;

function inkOf(colour: number | null): string {
  return seriesColourIn(PRINT_PALETTE, colour, PRINT_PALETTE.edge);
}

function markers(places: At[], colour: number | null): Content {
  const [index, ink] = [colour ?? 0, inkOf(colour)];
  const fill = Math.floor(index / MARKERS.length) % 2 === 0 ? ink : PRINT_PALETTE.surface;
  const d = places.map(MARKERS[index % MARKERS.length]!).join('');
  return d && strokedPath(d, ink, 0.8, { fill });
}

function trace(d: string, style: Style, ink: string): MarkupElement {
  if (style === 'area') return element('path', { d: `${d}z`, fill: ink, 'fill-opacity': 0.14 });
  if (style === 'bars') return strokedPath(`${d}z`, ink, 0.8, { fill: ink, 'fill-opacity': 0.5 });
  return strokedPath(d, ink, style === 'bold' ? 2.5 : 1.25, {
    'stroke-dasharray': style === 'dashed' ? '5 4' : null,
    'stroke-linejoin': 'round',
  });
}

function errorBar(x: number, low: number, high: number): string {
  return `M${pathNumbers(x - 3, low)}h6m-3 0V${pathNumbers(high)}m-3 0h6`;
}

export function isDrawable({ x, y }: Datum): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

export function isLine({ style }: Series): boolean {
  return style === 'line' || style === 'bold' || style === 'dashed';
}

/** A few of a line's places, so that lines can be told apart in grey. Each colour starts elsewhere. */
function sparse(places: At[], colour: number): At[] {
  const every = Math.ceil(places.length / MARKERS_ALONG_A_LINE);
  return places.filter((_, index) => index > 0 && index % every === (3 * colour + 1) % every);
}

export function drawSeries(
  { style, colour, data }: Series,
  placeOf: (x: number, y: number) => At,
  alongLine: boolean,
): Content {
  const shown = data.filter(isDrawable);
  if (shown.length === 0) return null;
  const ink = inkOf(colour);
  const places = shown.map(({ x, y }) => placeOf(x, y));
  const steps = data.map((datum, index) => {
    if (!isDrawable(datum)) return '';
    const joins = index > 0 && isDrawable(data[index - 1]!);
    return `${joins ? 'L' : 'M'}${pathNumbers(...placeOf(datum.x, datum.y))}`;
  });
  const bars = shown
    .map(({ x, y, spread }) =>
      spread && Number.isFinite(spread)
        ? errorBar(...placeOf(x, y - spread), placeOf(x, y + spread)[1])
        : '',
    )
    .join('');
  return [
    style !== 'points' && trace(steps.join(''), style, ink),
    bars && strokedPath(bars, ink, 0.9),
    (style === 'points' || style === 'joined') && markers(places, colour),
    alongLine && markers(sparse(places, colour ?? 0), colour),
  ];
}

export function legendSample(
  style: Guide['style'],
  colour: number | null,
  alongLine = false,
): Content {
  const ink = inkOf(colour);
  if (style === 'spread') return strokedPath(errorBar(0, 5, -5), ink);
  const shaded = style === 'area' || style === 'bars';
  return [
    style !== 'points' && trace(shaded ? 'M-8 -5h16v10h-16' : 'M-10 0h20', style, ink),
    (style === 'points' || style === 'joined' || alongLine) && markers([[0, 0]], colour),
  ];
}
