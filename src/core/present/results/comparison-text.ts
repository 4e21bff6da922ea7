// Why the default method and the thesis's differ on a campaign.
import { DEFAULT_METHOD } from '../../analysis/locating/methods/method-table';
import { wcl } from '../../analysis/locating/methods/weighted-centroid';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../analysis/scoring/method-result';
import { differSignificantly } from '../../analysis/scoring/score';
import { formatCount, formatQuantity } from '../../common/text';
import { centroidOf } from '../../maths/geometry/plane';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';

/** A pull is a cause once it is this share of the error. */
const TELLING_SHARE = 0.25;

/** How much nearer to the middle of the anchors the estimates are than the truth, on average. */
function inwardPullM({ estimates }: MethodResult, { anchors, points }: PositioningResult): number {
  const middle = centroidOf(anchors);
  const pullsM = estimates.flatMap(({ fix }, at) => {
    const { truth } = points[at]!;
    if (!fix.ok || !truth) return [];
    return planDistanceM(truth, middle) - planDistanceM(fix.value.position, middle);
  });
  return mean(pullsM) ?? 0;
}

/** Null where there is nothing to compare, or no point to learn from. */
export function comparisonText(positioning: PositioningResult): string | null {
  const { methods, thesis, heldOut } = positioning;
  const byDefault = methods.find(({ id }) => id === DEFAULT_METHOD.id)!;
  const [own, theirs] = [byDefault.score, thesis.score];
  if (!own || !theirs || heldOut.trainingPointCount === 0) return null;
  if (own.meanM >= theirs.meanM) {
    const centroid = methods.find(({ id }) => id === wcl.id)!.score;
    return thesis.scoring === 'in-sample' && own.meanM < (centroid?.meanM ?? Infinity)
      ? 'The thesis’s figure is the lower, but it is scored on the points that it learned from. The table scores every method alike.'
      : 'On these readings, the thesis’s weighted centroid does as well as the default or better.';
  }
  const pullM = inwardPullM(thesis, positioning);
  const cause =
    pullM > TELLING_SHARE * theirs.meanM
      ? `The thesis averages the anchors’ places, which pulls its estimates ${formatQuantity(pullM, 2, 'm')} towards the middle here.`
      : 'The thesis takes each level for a distance, whatever is in the way.';
  const doubt = differSignificantly(own, theirs)
    ? ''
    : ` With ${formatCount(own.errorsM.length, 'point')}, the gap could still be chance.`;
  return `${cause} The default errs less by learning, from the other points, how each anchor is heard across the site.${doubt}`;
}
