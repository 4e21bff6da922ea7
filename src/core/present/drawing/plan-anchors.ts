// The anchors of a plan, and the places that the levels suggest for those that have none.
import type { Anchor } from '../../campaign/campaign';
import type { Position } from '../../maths/geometry/position';
import type { FloorView, PlanAnchor } from './floor-view';
import { NAME_TEXT, textLabel } from './labels';
import { type Content, element } from './markup';
import { seriesColourIn } from './palette';
import { strokedPath } from './paths';
import { type PlanCanvas, DENSE_POINT_COUNT, pixelOf } from './plan-canvas';
import { crowdPath, dotPath, isInView } from './plan-crowds';
import { ANCHOR_LABEL_OFFSET_PX } from './point-labels';
import { DASHES, anchorSymbol, circle, selectionRing, withTooltip } from './symbols';

/** With more than this in view, their names would cover one another. */
const MAX_NAMED_ANCHORS = 40;
const SMALL_SIDE_PX = 8;
const CROWDED_SIDE_PX = 4;
/** With more than this in view, only the selected estimate shows its circle of uncertainty. */
const MAX_CIRCLED_ESTIMATES = 12;

function statusSuffix(anchor: Anchor, staleIds: Set<string> | undefined): string {
  if (!anchor.enabled) return ' (off)';
  return staleIds?.has(anchor.id) ? ' (stale)' : '';
}

function drawName(name: string, position: Position, canvas: PlanCanvas): Content {
  const [x, y] = pixelOf(position, canvas);
  return textLabel(name, [x, y - ANCHOR_LABEL_OFFSET_PX], canvas.palette.text, 'middle', NAME_TEXT);
}

function drawSquares(
  positions: Position[],
  colour: string,
  sidePx: number,
  canvas: PlanCanvas,
): Content {
  const pathData = crowdPath(positions, canvas, dotPath);
  return pathData && strokedPath(pathData, colour, sidePx, { 'stroke-linecap': 'square' });
}

function drawCrowd(anchors: PlanAnchor[], canvas: PlanCanvas): Content {
  const { edge, series } = canvas.palette;
  return [false, true].map((isOn) => {
    const positions = anchors
      .filter(({ anchor }) => anchor.enabled === isOn)
      .map(({ position }) => position);
    return drawSquares(positions, isOn ? series[0]! : edge, CROWDED_SIDE_PX, canvas);
  });
}

function drawPlaced({ anchors, staleIds }: FloorView, canvas: PlanCanvas): Content {
  const { palette } = canvas;
  const shown =
    anchors.length > MAX_NAMED_ANCHORS
      ? anchors.filter(({ position }) => isInView(position, canvas))
      : anchors;
  if (shown.length > DENSE_POINT_COUNT) return drawCrowd(shown, canvas);
  return shown.map(({ anchor, position, colour }) => {
    const centre = pixelOf(position, canvas);
    const fill = seriesColourIn(palette, colour, palette.edge);
    const suffix = statusSuffix(anchor, staleIds);
    const label = `${anchor.name}${suffix}`;
    const symbol =
      shown.length > MAX_NAMED_ANCHORS
        ? withTooltip(anchorSymbol(centre, fill, palette, SMALL_SIDE_PX), label)
        : [anchorSymbol(centre, fill, palette), drawName(label, position, canvas)];
    return element('g', { opacity: suffix ? 0.45 : null }, symbol);
  });
}

function drawEstimates(view: FloorView, canvas: PlanCanvas): Content {
  const { anchorEstimates = [], selectedAnchorId } = view;
  const { palette, scale } = canvas;
  const shown = anchorEstimates.filter(({ position }) => isInView(position, canvas));
  const detailed = shown.filter(
    ({ anchorId }) => shown.length <= MAX_CIRCLED_ESTIMATES || anchorId === selectedAnchorId,
  );
  const positions = shown.map(({ position }) => position);
  const sidePx = shown.length > MAX_NAMED_ANCHORS ? SMALL_SIDE_PX - 1 : SMALL_SIDE_PX + 4;
  const shading = { 'fill-opacity': 0.07, 'stroke-dasharray': DASHES.range };
  return [
    detailed.map(({ position, radiusM }) => {
      const radiusPx = radiusM * scale.view.pxPerM;
      return circle(
        pixelOf(position, canvas),
        radiusPx,
        palette.accent,
        palette.accent,
        1.25,
        shading,
      );
    }),
    drawSquares(positions, palette.accent, sidePx, canvas),
    drawSquares(positions, palette.surface, sidePx - 3, canvas),
    detailed.map(({ name, position }) => drawName(name, position, canvas)),
  ];
}

/** A few anchors are told apart by their names. Among many, the selected one has to be marked. */
function drawSelected({ anchors, selectedAnchorId }: FloorView, canvas: PlanCanvas): Content {
  const selected = anchors.find(({ anchor }) => anchor.id === selectedAnchorId);
  if (!selected || anchors.length <= MAX_NAMED_ANCHORS) return null;
  return [
    selectionRing(pixelOf(selected.position, canvas), canvas.palette),
    drawName(selected.anchor.name, selected.position, canvas),
  ];
}

export function drawAnchors(view: FloorView, canvas: PlanCanvas): Content {
  return [
    element('g', { 'pointer-events': 'none' }, drawEstimates(view, canvas)),
    element('g', {}, drawPlaced(view, canvas)),
    drawSelected(view, canvas),
  ];
}
