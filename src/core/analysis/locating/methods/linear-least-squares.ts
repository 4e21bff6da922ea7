import { fail, succeed } from '../../../common/outcome';
import { commonLine } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import { sum } from '../../../maths/statistics';
import type { Method } from '../method';
import { assessFix, squaredPlanRangeM2, tooFewAnchors } from '../range-fit';
import { type HeardAnchor, heardAnchors } from '../site';

/**
 * With the nearest anchor as the origin, subtracting its circle from that of anchor i leaves the line
 * xᵢ x + yᵢ y = bᵢ, where bᵢ = (xᵢ² + yᵢ² + r₀² − rᵢ²) / 2. The normal equations of those lines are
 * solved by Cramer's rule.
 */
function solveLinearised(heard: HeardAnchor[], zM: number | null): Position {
  const byRange = heard.toSorted((a, b) => a.rangeM - b.rangeM);
  const nearest = byRange[0]!;
  const nearestRadiusM2 = squaredPlanRangeM2(nearest, zM);
  const equations = byRange.slice(1).map((anchor) => {
    const x = anchor.xM - nearest.xM;
    const y = anchor.yM - nearest.yM;
    return { x, y, b: (x ** 2 + y ** 2 + nearestRadiusM2 - squaredPlanRangeM2(anchor, zM)) / 2 };
  });
  const sumXX = sum(equations.map(({ x }) => x * x));
  const sumYY = sum(equations.map(({ y }) => y * y));
  const sumXY = sum(equations.map(({ x, y }) => x * y));
  const sumXB = sum(equations.map(({ x, b }) => x * b));
  const sumYB = sum(equations.map(({ y, b }) => y * b));
  const determinant = sumXX * sumYY - sumXY ** 2;
  return {
    xM: nearest.xM + (sumYY * sumXB - sumXY * sumYB) / determinant,
    yM: nearest.yM + (sumXX * sumYB - sumXY * sumXB) / determinant,
  };
}

export const linearLeastSquares: Method = {
  id: 'linear-least-squares',
  name: 'Linear least squares',
  explanation:
    'Subtracts the nearest anchor’s circle from the others, and solves the linear system.',
  source: 'Martins 2013',
  needs: 'anchor-positions',
  fit: (site) => (target) => {
    const heard = heardAnchors(site, target);
    const failure = tooFewAnchors(heard);
    if (failure) return failure;
    if (commonLine(heard)) {
      return fail(
        'collinear-anchors',
        'The anchors heard lie in a line, so it has no one solution.',
      );
    }
    const position = solveLinearised(heard, target.zM);
    return succeed(assessFix(site, heard, position, target.zM));
  },
};
