// Draws a plan for print, with its key and the colour scale of its heat map.
import { boundingBox, sidesM } from '../../maths/geometry/plane';
import { clamp } from '../../maths/statistics';
import { drawPlan, planBox, planPositions } from '../drawing/draw-plan';
import { drawRuler, rulerHeight } from '../drawing/draw-ruler';
import { floorView } from '../drawing/floor-view';
import { HEAT_OPACITY, bandColour } from '../drawing/heat';
import { textLabel } from '../drawing/labels';
import { element } from '../drawing/markup';
import { PRINT_PALETTE } from '../drawing/palette';
import { strokedPath } from '../drawing/paths';
import { type PixelBox, fitViewport, planScale, tickLabel } from '../drawing/scale';
import { keySymbol } from '../drawing/symbols';
import type { HeatMap } from '../results/heat';
import type { KeySymbol, PlanKey, PlanSpec } from '../results/plan';
import {
  type Block,
  type Figure,
  type FigureOptions,
  FIGURE_WIDTH_PX,
  figureOf,
  legendBlock,
  wrapText,
} from './figure';

/** The axes' labels are as dark as a chart's. */
const PLAN_PALETTE = { ...PRINT_PALETTE, muted: PRINT_PALETTE.text };
/** About what the axes and margins take of a plan's width, and of its height. */
const AXES_AND_MARGINS_PX = 110;
/** Limits on a plan's height as a share of its width. */
const MIN_ASPECT = 0.3;
const MAX_ASPECT = 1.25;
const RULER_KEY_LEFT_PX = 9;

// The colour scale's layout, measured down from the top of its block.
const BAR_TOP_PX = 8;
const BAR_HEIGHT_PX = 10;
const EDGE_LABEL_BASELINE_PX = 32;
const TITLE_TOP_PX = 38;
const TITLE_BASELINE_PX = 48;
const TITLE_LINE_HEIGHT_PX = 15;

function colourScaleBlock({ title, scale }: HeatMap, { left, right }: PixelBox): Block {
  const { text, edge } = PRINT_PALETTE;
  const bandWidthPx = (right - left) / (scale.edges.length + 1);
  const bands = [null, ...scale.edges].map((lowerEdge, bandIndex) => {
    const x = left + bandIndex * bandWidthPx;
    return [
      element('rect', {
        x,
        y: BAR_TOP_PX,
        width: bandWidthPx,
        height: BAR_HEIGHT_PX,
        fill: bandColour(scale, bandIndex),
        opacity: HEAT_OPACITY,
      }),
      lowerEdge !== null && textLabel(tickLabel(lowerEdge), [x, EDGE_LABEL_BASELINE_PX], text),
    ];
  });
  const border = `M${left} ${BAR_TOP_PX}H${right}v${BAR_HEIGHT_PX}H${left}z`;
  const titleLines = wrapText(title, right - left).map((line, index) =>
    textLabel(line, [(left + right) / 2, TITLE_BASELINE_PX + TITLE_LINE_HEIGHT_PX * index], text),
  );
  return {
    heightPx: TITLE_TOP_PX + TITLE_LINE_HEIGHT_PX * titleLines.length,
    content: [bands, strokedPath(border, edge, 0.75), titleLines],
  };
}

/** A printed key also names the anchors, the background dots, the outline and the walls. */
function keyBlock(spec: PlanSpec, widthPx: number, leftPx: number): Block {
  const { key, backgroundPositions = [], floor, anchors } = floorView(spec);
  const fullKey: PlanKey = {
    anchor: 'Anchor',
    ...(backgroundPositions.length > 0 && { calibration: 'Point' }),
    ...key,
    ...(floor.outline && { outline: 'Outline' }),
    ...(floor.rooms.length > 0 && { wall: 'Wall' }),
  };
  if (anchors.length === 0 && spec.campaign.kind === 'positioning') delete fullKey.anchor;
  const items = Object.entries(fullKey).map(([symbol, label]) => ({
    label,
    symbol: keySymbol(symbol as KeySymbol, PRINT_PALETTE),
  }));
  return legendBlock(items, widthPx, leftPx);
}

function rulerFigure(spec: PlanSpec, options: FigureOptions): Figure {
  return figureOf(spec, options, (widthPx) => [
    keyBlock(spec, widthPx, RULER_KEY_LEFT_PX),
    { content: drawRuler(spec, widthPx, PLAN_PALETTE), heightPx: rulerHeight(spec) },
  ]);
}

export function planFigure(spec: PlanSpec, options: FigureOptions = {}): Figure {
  if (spec.campaign.kind === 'ranging') return rulerFigure(spec, options);

  const {
    widthPx: maxWidthPx = FIGURE_WIDTH_PX,
    maxPlanHeightPx = Infinity,
    id = 'plan',
  } = options;
  const positions = spec.window ?? planPositions(spec);
  const [widthM, depthM] = sidesM(boundingBox(positions));
  const aspect = clamp(widthM > 0 ? depthM / widthM : 1, MIN_ASPECT, MAX_ASPECT);
  const widthAtMaxHeightPx = Math.round(
    AXES_AND_MARGINS_PX + (maxPlanHeightPx - AXES_AND_MARGINS_PX) / aspect,
  );
  const fittedOptions = { ...options, widthPx: Math.min(maxWidthPx, widthAtMaxHeightPx) };

  return figureOf(spec, fittedOptions, (widthPx) => {
    const heightPx = Math.round(AXES_AND_MARGINS_PX + aspect * (widthPx - AXES_AND_MARGINS_PX));
    const box = planBox(spec, widthPx, heightPx);
    const scale = planScale(fitViewport(positions, box), box);
    const content = drawPlan(spec, { scale, box, palette: PLAN_PALETTE, id });
    const blocks = [keyBlock(spec, widthPx, box.left), { content, heightPx }];
    if (spec.heat) blocks.push(colourScaleBlock(spec.heat, box));
    return blocks;
  });
}
