import { least } from 'd3-array';
import { pairsOf } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { centroidOf, minimiseFrom } from '../../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import type { Method } from '../method';
import { absoluteRangeResidualM, assessFix, squaredPlanRangeM2, tooFewAnchors } from '../range-fit';
import { type HeardAnchor, heardAnchors } from '../site';

/** The search starts from an intersection of the circles of this many nearest anchors. */
const MAX_START_ANCHORS = 8;
/** Its first step is this share of the shortest range, or the minimum if that is more. */
const INITIAL_STEP_SHARE = 0.25;
const MIN_INITIAL_STEP_M = 0.1;

/** Where two anchors' circles cross. If they do not, where their radical axis meets the baseline. */
function circleIntersections(a: HeardAnchor, b: HeardAnchor, zM: number | null): Position[] {
  const baselineM = planDistanceM(a, b);
  if (baselineM === 0) return [];
  const aRadiusM2 = squaredPlanRangeM2(a, zM);
  const bRadiusM2 = squaredPlanRangeM2(b, zM);
  const alongM = (aRadiusM2 - bRadiusM2 + baselineM ** 2) / (2 * baselineM);
  const halfChordM = Math.sqrt(Math.max(0, aRadiusM2 - alongM ** 2));
  const unitX = (b.xM - a.xM) / baselineM;
  const unitY = (b.yM - a.yM) / baselineM;
  return [halfChordM, -halfChordM].map((acrossM) => ({
    xM: a.xM + alongM * unitX - acrossM * unitY,
    yM: a.yM + alongM * unitY + acrossM * unitX,
  }));
}

export const trilateration: Method = {
  id: 'trilateration',
  name: 'Trilateration',
  explanation: 'The position whose distances to the anchors differ least from the ranges.',
  source: 'Martins 2013',
  needs: 'anchor-positions',
  effort: 'search',
  fit: (site) => (target) => {
    const heard = heardAnchors(site, target);
    const failure = tooFewAnchors(heard);
    if (failure) return failure;
    const costOf = (position: Position): number =>
      absoluteRangeResidualM(heard, position, target.zM);
    // A sum of absolute residuals has many local minima, and most lie where two circles cross.
    const nearest = heard.toSorted((a, b) => a.rangeM - b.rangeM).slice(0, MAX_START_ANCHORS);
    const starts = pairsOf(nearest).flatMap(([a, b]) => circleIntersections(a, b, target.zM));
    const start = least([centroidOf(heard), ...starts], costOf) ?? centroidOf(heard);
    const stepM = Math.max(MIN_INITIAL_STEP_M, INITIAL_STEP_SHARE * nearest[0]!.rangeM);
    const estimate = minimiseFrom(costOf, start, stepM);
    return succeed(assessFix(site, heard, estimate, target.zM));
  },
};
