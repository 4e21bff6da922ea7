import { least } from 'd3-array';
import { pairsOf } from '../../../common/collections';
import { succeed } from '../../../common/outcome';
import { centroidOf, minimiseFrom } from '../../../maths/geometry/plane';
import { type Position, heightDifferenceM, planDistanceM } from '../../../maths/geometry/position';
import type { Method } from '../method';
import { absoluteRangeResidualM, assessFix, tooFewAnchors } from '../range-fit';
import { type HeardAnchor, heardAnchors } from '../site';

const NEAREST_ANCHORS = 8;

/** Where two circles cross or, if they do not, where they come closest to it. */
function crossings(a: HeardAnchor, b: HeardAnchor, zM: number | null): Position[] {
  const apartM = planDistanceM(a, b);
  if (apartM === 0) return [];
  const [aM2, bM2] = [a, b].map(
    (anchor) => anchor.rangeM ** 2 - heightDifferenceM(anchor.zM, zM) ** 2,
  );
  const alongM = (aM2! - bM2! + apartM ** 2) / (2 * apartM);
  const acrossM = Math.sqrt(Math.max(0, aM2! - alongM ** 2));
  const [x, y] = [(b.xM - a.xM) / apartM, (b.yM - a.yM) / apartM];
  return [acrossM, -acrossM].map((sideM) => ({
    xM: a.xM + alongM * x - sideM * y,
    yM: a.yM + alongM * y + sideM * x,
  }));
}

export const trilateration: Method = {
  id: 'trilateration',
  name: 'Trilateration',
  explanation: 'The position whose distances to the anchors differ least from the ranges.',
  source: 'Martins 2013',
  effort: 'search',
  fit: (site) => (target) => {
    const heard = heardAnchors(site, target);
    const refusal = tooFewAnchors(heard);
    if (refusal) return refusal;
    const costOf = (position: Position): number =>
      absoluteRangeResidualM(heard, position, target.zM);
    // A sum of absolute gaps has many local minima, and most lie where two circles cross.
    const nearest = heard.toSorted((a, b) => a.rangeM - b.rangeM).slice(0, NEAREST_ANCHORS);
    const starts = pairsOf(nearest).flatMap(([a, b]) => crossings(a, b, target.zM));
    const start = least([centroidOf(heard), ...starts], costOf) ?? centroidOf(heard);
    const stepM = Math.max(0.1, nearest[0]!.rangeM / 4);
    return succeed(assessFix(site, heard, minimiseFrom(costOf, start, stepM), target.zM));
  },
};
