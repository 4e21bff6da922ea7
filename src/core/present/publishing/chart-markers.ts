// The markers of an exported chart. They match those that Chart.js draws on screen.
import { range } from 'd3-array';
import type { Content } from '../drawing/markup';
import { PRINT_PALETTE } from '../drawing/palette';
import { type PixelPoint, pathNumbers, strokedPath } from '../drawing/paths';
import type { Marker } from '../results/series-looks';

/** Evenly round the centre, clockwise from straight above it. */
function corners([x, y]: PixelPoint, count: number, radiusPx: number, turnDeg: number): string[] {
  return range(count).map((index) => {
    const angleRad = 2 * Math.PI * (index / count + turnDeg / 360);
    return pathNumbers(x + radiusPx * Math.sin(angleRad), y - radiusPx * Math.cos(angleRad));
  });
}

function polygon(cornerTexts: string[]): string {
  return `M${cornerTexts.join('L')}z`;
}

function spokes(centre: PixelPoint, count: number, turnDeg: number): string {
  const tips = corners(centre, count, 4.2, turnDeg);
  return tips.map((tip) => `M${pathNumbers(...centre)}L${tip}`).join('');
}

const SHAPE_PATHS: Record<Marker['shape'], (centre: PixelPoint, turnDeg: number) => string> = {
  circle: ([x, y]) => `M${pathNumbers(x - 3.3, y)}a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0 -6.6 0z`,
  diamond: (centre) => polygon(corners(centre, 4, 4.2, 0)),
  square: (centre) => polygon(corners(centre, 4, 4.2, 45)),
  triangle: (centre, turnDeg) => polygon(corners(centre, 3, 4.5, turnDeg)),
  cross: (centre, turnDeg) => spokes(centre, 4, turnDeg),
  star: (centre) => spokes(centre, 8, 0),
};

export function drawMarkers(
  centres: PixelPoint[],
  { shape, turnDeg, isHollow }: Marker,
  colour: string,
): Content {
  if (centres.length === 0) return null;
  const path = centres.map((centre) => SHAPE_PATHS[shape](centre, turnDeg)).join('');
  const fill = isHollow ? PRINT_PALETTE.surface : colour;
  return strokedPath(path, colour, isHollow ? 1.1 : 0.8, { fill });
}
