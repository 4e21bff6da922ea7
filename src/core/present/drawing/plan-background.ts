// What lies under a plan's points: the floor-plan image, a heat map, rooms, the outline and regions.
import { type CredibleRegion, thresholdForShare } from '../../analysis/locating/region';
import type { FloorImage } from '../../campaign/floors';
import { imageCorners } from '../../campaign/floor-image';
import type { Position } from '../../maths/geometry/position';
import type { HeatMap } from '../results/heat';
import { contourPath } from './contour-path';
import type { FloorView } from './floor-view';
import { HEAT_OPACITY, bandColour } from './heat';
import { type Content, element } from './markup';
import { strokedPath } from './paths';
import { type PlanCanvas, DENSE_POINT_COUNT } from './plan-canvas';
import { crowdPath, dotPath, drawDots } from './plan-crowds';
import { drawRooms } from './plan-rooms';
import { type PlanScale, pathOf } from './scale';
import { withTooltip } from './symbols';

/** Stands in for infinity, which a contour cannot be interpolated towards. */
const HEAT_LIMIT = 1e9;
const REGION_OPACITY = 0.11;
/** The shares of the probability in the bands within a 95 % region. */
const INNER_BAND_SHARES = [0.8, 0.5, 0.25];

function drawFloorImage(image: FloorImage, { x, y }: PlanScale): Content {
  const [low, high] = imageCorners(image);
  return element('image', {
    href: image.dataUrl,
    x: x(low.xM),
    y: y(high.yM),
    width: x(high.xM) - x(low.xM),
    height: y(low.yM) - y(high.yM),
    opacity: 0.65,
  });
}

/** Filled contours, each painted over the one below, and clipped to the site's outline. */
function drawHeatMap(
  heat: HeatMap,
  outlinePath: string | null,
  { scale, id }: PlanCanvas,
): Content {
  const values = Float64Array.from(heat.values, (value) => Math.min(value, HEAT_LIMIT));
  const bands = [-HEAT_LIMIT, ...heat.scale.edges].map((lowerEdge, bandIndex) =>
    element('path', {
      d: contourPath(heat.grid, values, lowerEdge, scale),
      fill: bandColour(heat.scale, bandIndex),
    }),
  );
  const clipId = `${id}-area`;
  const clipUrl = outlinePath && `url(#${clipId})`;
  return [
    outlinePath && element('clipPath', { id: clipId }, element('path', { d: outlinePath })),
    element('g', { 'clip-path': clipUrl, opacity: HEAT_OPACITY, 'fill-rule': 'evenodd' }, bands),
  ];
}

function drawBackgroundDots(positions: Position[], canvas: PlanCanvas): Content {
  const diameterPx = positions.length > DENSE_POINT_COUNT ? 2 : 5;
  return drawDots(crowdPath(positions, canvas, dotPath), canvas.palette.edge, diameterPx, 0.6);
}

export function drawBackground(
  { floor, heat, backgroundPositions = [] }: FloorView,
  canvas: PlanCanvas,
): Content {
  const { image: floorImage, outline } = floor;
  const { scale, palette } = canvas;
  const outlinePath = outline && `${pathOf(outline, scale)}z`;
  return [
    floorImage && drawFloorImage(floorImage, scale),
    heat && drawHeatMap(heat, outlinePath, canvas),
    drawRooms(floor.rooms, canvas),
    outlinePath && strokedPath(outlinePath, palette.text, 2, { 'stroke-linejoin': 'round' }),
    drawBackgroundDots(backgroundPositions, canvas),
  ];
}

/** A 95 % credible region. Its inner bands overlap, so it darkens towards the likeliest cells. */
export function drawRegion(
  region: CredibleRegion,
  colour: string,
  hasInnerBands: boolean,
  scale: PlanScale,
): Content {
  const contourAt = (threshold: number): string =>
    contourPath(region.grid, region.densityBytes, threshold, scale);
  const shading = { fill: colour, 'fill-opacity': REGION_OPACITY, 'fill-rule': 'evenodd' };
  const drawBand = (share: number): Content => {
    const contour = contourAt(thresholdForShare(region.densityBytes, share));
    return withTooltip(element('path', { d: contour, ...shading }), `${100 * share} % region`);
  };
  const boundary = strokedPath(contourAt(region.threshold), colour, 1.25, {
    ...shading,
    'stroke-linejoin': 'round',
  });
  return [withTooltip(boundary, '95 % region'), hasInnerBands && INNER_BAND_SHARES.map(drawBand)];
}
