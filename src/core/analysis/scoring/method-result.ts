// One method's estimates with their figures, and the ranking of several.
import { type Campaign, groupLabel } from '../../campaign/campaign';
import { compact, getOrAdd } from '../../common/collections';
import { mean } from '../../maths/statistics';
import type { Method } from '../locating/method';
import type { SurveyPoint } from '../locating/survey';
import { type Estimate, type Score, differSignificantly, scoreOf } from './score';

export interface MethodResult {
  id: string;
  name: string;
  explanation: string;
  source: string;
  forNetworks: boolean;
  /** One for each point of the result. */
  estimates: Estimate[];
  notLocated: number;
  score: Score | null;
  meanRegionM2: number | null;
  groups: { groupId: string; name: string; points: number; meanErrorM: number }[];
  /** The thesis's headline, in which each group counts once. */
  meanOfGroupsM: number | null;
  /** The ids of the held-out methods that these points cannot tell from this one. */
  tiedWith: string[];
}

export function methodResultOf(
  { id, name, explanation, source, detail, forNetworks = false }: Method,
  estimates: Estimate[],
  guessErrorsM: (number | null)[],
  points: SurveyPoint[],
  campaign: Campaign,
): MethodResult {
  const score = scoreOf(estimates, guessErrorsM);
  const byGroup = new Map<string, number[]>();
  estimates.forEach((estimate, index) => {
    // As in its score, so that giving up on a point improves no figure.
    const errorM = estimate.errorM ?? guessErrorsM[index] ?? null;
    if (score && errorM !== null)
      getOrAdd(byGroup, points[index]!.point.groupId, () => []).push(errorM);
  });
  const groups = campaign.groups.flatMap((group) => {
    const errorsM = byGroup.get(group.id);
    return errorsM
      ? [
          {
            groupId: group.id,
            name: groupLabel(group),
            points: errorsM.length,
            meanErrorM: mean(errorsM)!,
          },
        ]
      : [];
  });
  return {
    id,
    name: detail ? `${name}, ${detail(campaign.analysis)}` : name,
    explanation,
    source,
    forNetworks,
    estimates,
    groups,
    tiedWith: [],
    notLocated: estimates.filter(({ fix }) => !fix.ok).length,
    score,
    meanRegionM2: mean(
      compact(estimates.map(({ fix }) => (fix.ok ? fix.value.region?.areaM2 : null))),
    ),
    meanOfGroupsM: mean(groups.map(({ meanErrorM }) => meanErrorM)),
  };
}

/** From the least mean error to the greatest, each with the methods that it is tied with. */
export function rankMethods(results: MethodResult[]): MethodResult[] {
  const rank = ({ score, notLocated, estimates }: MethodResult): number =>
    score?.meanM ?? (notLocated < estimates.length ? 1e300 : 1e301);
  const sorted = results.toSorted((a, b) => rank(a) - rank(b));
  return sorted.map((own) => ({
    ...own,
    tiedWith: sorted
      .filter(
        (other) =>
          other !== own && own.score && other.score && !differSignificantly(own.score, other.score),
      )
      .map(({ id }) => id),
  }));
}
