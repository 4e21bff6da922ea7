// Draws a plan for paper, with its key and the colour scale of its heat map.
import { boundingBox, sidesM } from '../../maths/geometry/plane';
import { clamp } from '../../maths/statistics';
import { drawPlan, planBox, planPositions } from '../drawing/draw-plan';
import { drawRuler, rulerHeight } from '../drawing/draw-ruler';
import { HEAT_OPACITY, bandColour } from '../drawing/heat';
import { element } from '../drawing/markup';
import { PRINT_PALETTE, strokedPath, textLabel } from '../drawing/palette';
import { fitViewport, planScale, tickLabel } from '../drawing/scale';
import { keySymbol } from '../drawing/symbols';
import type { HeatMap } from '../results/heat';
import type { KeySymbol, PlanKey, PlanSpec } from '../results/plan';
import {
  type Block,
  type Figure,
  type FigureOptions,
  FIGURE_WIDTH_PX,
  figureOf,
  legend,
  wrapText,
} from './figure';

/** The axes are lettered as darkly as a chart's. */
const INKS = { ...PRINT_PALETTE, muted: PRINT_PALETTE.text };
const AXES_PX = 110;

function colourScale({ title, scale }: HeatMap, left: number, right: number): Block {
  const bandPx = (right - left) / (scale.edges.length + 1);
  const lines = wrapText(title, right - left);
  return {
    heightPx: 38 + 15 * lines.length,
    content: [
      [null, ...scale.edges].map((edge, band) => [
        element('rect', {
          x: left + band * bandPx,
          y: 8,
          width: bandPx,
          height: 10,
          fill: bandColour(scale, band),
          opacity: HEAT_OPACITY,
        }),
        edge !== null && textLabel(tickLabel(edge), [left + band * bandPx, 32], PRINT_PALETTE.text),
      ]),
      strokedPath(`M${left} 8H${right}v10H${left}z`, PRINT_PALETTE.edge, 0.75),
      lines.map((line, at) =>
        textLabel(line, [(left + right) / 2, 48 + 15 * at], PRINT_PALETTE.text),
      ),
    ],
  };
}

function keyOf({ key, others, campaign }: PlanSpec, widthPx: number, leftPx: number): Block {
  const whole: PlanKey = {
    anchor: 'Anchor',
    ...(others?.length && { calibration: 'Point' }),
    ...key,
    ...(campaign.outline && { outline: 'Outline' }),
  };
  const items = Object.entries(whole).map(([symbol, label]) => ({
    label,
    symbol: keySymbol(symbol as KeySymbol, PRINT_PALETTE),
  }));
  return legend(items, widthPx, leftPx);
}

export function planFigure(spec: PlanSpec, options: FigureOptions = {}): Figure {
  if (spec.campaign.kind === 'ranging') {
    return figureOf(spec, options, (widthPx) => [
      keyOf(spec, widthPx, 9),
      { content: drawRuler(spec, widthPx, INKS), heightPx: rulerHeight(spec) },
    ]);
  }
  const { widthPx: fullPx = FIGURE_WIDTH_PX, maxPlanHeightPx = Infinity } = options;
  const positions = spec.window ?? planPositions(spec);
  const [widthM, depthM] = sidesM(boundingBox(positions));
  const aspect = clamp(widthM > 0 ? depthM / widthM : 1, 0.3, 1.25);
  const fittingPx = Math.round(AXES_PX + (maxPlanHeightPx - AXES_PX) / aspect);
  return figureOf(spec, { ...options, widthPx: Math.min(fullPx, fittingPx) }, (widthPx) => {
    const heightPx = Math.round(AXES_PX + aspect * (widthPx - AXES_PX));
    const box = planBox(spec, widthPx, heightPx);
    const scale = planScale(fitViewport(positions, box), box);
    const content = drawPlan(spec, { scale, box, palette: INKS, id: options.id ?? 'plan' });
    return [
      keyOf(spec, widthPx, box.left),
      { content, heightPx },
      ...(spec.heat ? [colourScale(spec.heat, box.left, box.right)] : []),
    ];
  });
}
