// Explains why the default method and the thesis's have different errors on a campaign.
import { wcl } from '../../analysis/locating/methods/weighted-centroid';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { differSignificantly } from '../../analysis/scoring/score';
import { formatCount, formatQuantity } from '../../common/text';
import { centroidOf } from '../../maths/geometry/plane';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { pointRows } from './point-rows';
import { defaultResult } from './shown-result';

/** The inward bias is named as the cause once it exceeds this share of the mean error. */
const MIN_BIAS_SHARE = 0.25;

/** How much nearer to the anchors' centroid the estimates are than the truth, on average. */
function inwardBiasM(positioning: PositioningResult): number {
  const { placedAnchors: anchors, thesis } = positioning;
  const centroid = centroidOf(anchors);
  const biasesM: number[] = [];
  for (const { fix, truth } of pointRows(positioning, thesis, thesis)) {
    if (!fix.ok || !truth) continue;
    biasesM.push(planDistanceM(truth, centroid) - planDistanceM(fix.value.position, centroid));
  }
  return mean(biasesM) ?? 0;
}

/** Null where there is nothing to compare, or no point to learn from. */
export function comparisonText(positioning: PositioningResult): string | null {
  const { methods, thesis, heldOut } = positioning;
  const defaultScore = defaultResult(positioning).score;
  const thesisScore = thesis.score;
  if (!defaultScore || !thesisScore || heldOut.trainingPointCount === 0) return null;

  if (defaultScore.meanM >= thesisScore.meanM) {
    const heldOutCentroidM = methods.find(({ id }) => id === wcl.id)?.score?.meanM ?? Infinity;
    const winsOnlyInSample =
      thesis.scoring === 'in-sample' && defaultScore.meanM < heldOutCentroidM;
    return winsOnlyInSample
      ? 'The thesis’s figure is the lower, but it is scored on the points that it learned from. The table scores every method alike.'
      : 'On these readings, the thesis’s weighted centroid does as well as the default or better.';
  }

  const biasM = inwardBiasM(positioning);
  const cause =
    biasM > MIN_BIAS_SHARE * thesisScore.meanM
      ? `The thesis averages the anchors’ places, which pulls its estimates ${formatQuantity(biasM, 2, 'm')} towards the middle here.`
      : 'The thesis takes each level for a distance, whatever is in the way.';
  const caveat = differSignificantly(defaultScore, thesisScore)
    ? ''
    : ` With ${formatCount(defaultScore.errorsM.length, 'point')}, the gap could still be chance.`;
  return `${cause} The default errs by ${formatQuantity(defaultScore.meanM, 2, 'm')}, held out. It learns, from the other points, how each anchor is heard across the site.${caveat}`;
}
