// The error that a campaign has now, beside the one that it would have after a cure.
import type { Analysis } from '../../analysis/analyse';
import type { Cure } from '../../analysis/diagnosis/cures';
import type { Campaign } from '../../campaign/campaign';
import { formatCount, formatQuantity } from '../../common/text';
import { shownGroups } from './ranging-charts';
import { shownResult } from './shown-result';

interface ScoredError {
  /** What the figure is. */
  name: string;
  /** Null where the fit has diverged. */
  errorM: number | null;
  pointCount: number;
}

/** That of the method on show. */
function positioningError({ positioning }: Analysis, campaign: Campaign): ScoredError | null {
  if (!positioning?.points.length) return null;
  const { result, divergesAbove } = shownResult(positioning, campaign.analysis.method);
  const { name, score } = result;
  if (!score) return null;
  const errorM = score.meanM > divergesAbove ? null : score.meanM;
  return { name: `${name}, mean error`, errorM, pointCount: score.errorsM.length };
}

/** That of the group which the cure changes. */
function rangingError({ ranging }: Analysis, campaign: Campaign, cure: Cure): ScoredError | null {
  const point = campaign.points.find(
    ({ id }) => cure.kind === 'switch-off-point' && id === cure.id,
  );
  const group = shownGroups(campaign, ranging).find(({ groupId }) => groupId === point?.groupId);
  const errors = group?.models['least-squares'];
  if (!errors?.ok || errors.value.heldOutErrorM === null) return null;
  return {
    name: 'Least squares, held-out error',
    errorM: errors.value.heldOutErrorM > group!.divergesAbove ? null : errors.value.heldOutErrorM,
    pointCount: errors.value.rows.filter(({ heldOutErrorM }) => heldOutErrorM !== null).length,
  };
}

/** Null where either has no error. Where they are scored on different points, it says so. */
export function cureEffectText(
  campaign: Campaign,
  cure: Cure,
  now: Analysis,
  cured: Analysis,
): string | null {
  const [before, after] = [now, cured].map((analysis) =>
    campaign.kind === 'ranging'
      ? rangingError(analysis, campaign, cure)
      : positioningError(analysis, campaign),
  );
  if (!before || !after) return null;
  const format = ({ errorM, pointCount }: ScoredError): string => {
    const error = errorM === null ? 'diverged' : formatQuantity(errorM, 2, 'm');
    const isSameCount = before.pointCount === after.pointCount;
    return isSameCount ? error : `${error} over ${formatCount(pointCount, 'point')}`;
  };
  return `${before.name}: ${format(before)} → ${format(after)}`;
}
