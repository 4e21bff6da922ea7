import type { ChartSpec } from '../results/chart';
import type { PlanSpec } from '../results/plan';
import { chartFigure } from './chart-figure';
import { type Figure, type FigureWidth, FIGURE_WIDTHS_PX } from './figure';
import { planFigure } from './plan-figure';

/** A chart or a plan, drawn for a paper. */
export function exhibitFigure(
  spec: ChartSpec | PlanSpec,
  width: FigureWidth = 'two-columns',
): Figure {
  const options = { widthPx: FIGURE_WIDTHS_PX[width] };
  return 'series' in spec ? chartFigure(spec, options) : planFigure(spec, options);
}
