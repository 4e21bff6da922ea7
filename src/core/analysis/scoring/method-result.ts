// One method's estimates with their figures, and the ranking of several.
import { max } from 'd3-array';
import { type Campaign, groupLabel } from '../../campaign/campaign';
import { compact, getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { mean } from '../../maths/statistics';
import type { Method } from '../locating/method';
import { centre } from '../locating/methods/centre';
import { nameWithParameters } from '../locating/parameters';
import type { SurveyPoint } from '../locating/survey-point';
import { type Estimate, type Score, differSignificantly, scoreOf } from './score';

/** Sort keys that put a method with no score after all others, and one with no fix at all last. */
const UNSCORED_SORT_KEY = 1e300;
const NO_FIX_SORT_KEY = 1e301;

export interface GroupScore {
  groupId: string;
  name: string;
  points: number;
  meanErrorM: number;
}

export interface MethodResult {
  id: string;
  name: string;
  explanation: string;
  source: string;
  forNetworks: boolean;
  /** One for each point of the result. */
  estimates: Estimate[];
  notLocated: number;
  /** Why it located no point, where the reason is the same for every point that was heard. */
  cannotRun: Problem | null;
  score: Score | null;
  /** The mean area of the 95 % credible regions, for a method that gives them. */
  meanRegionM2: number | null;
  groups: GroupScore[];
  /** The mean of the groups' mean errors, which is the thesis's headline figure. */
  meanOfGroupsM: number | null;
  /** The ids of the held-out methods whose errors do not differ significantly from this one's. */
  tiedWith: string[];
}

function groupScores(
  estimates: Estimate[],
  baselineErrorsM: (number | null)[],
  points: SurveyPoint[],
  campaign: Campaign,
): GroupScore[] {
  const errorsByGroup = new Map<string, number[]>();
  for (const [index, { point }] of points.entries()) {
    // As in the overall score, so that failing to locate a point improves no figure.
    const errorM = estimates[index]!.errorM ?? baselineErrorsM[index] ?? null;
    if (errorM !== null) getOrAdd(errorsByGroup, point.groupId, () => []).push(errorM);
  }
  const scores: GroupScore[] = [];
  for (const group of campaign.groups) {
    const errorsM = errorsByGroup.get(group.id);
    if (!errorsM) continue;
    scores.push({
      groupId: group.id,
      name: groupLabel(group),
      points: errorsM.length,
      meanErrorM: mean(errorsM)!,
    });
  }
  return scores;
}

function commonProblemOf(estimates: Estimate[]): Problem | null {
  if (estimates.some(({ fix }) => fix.ok)) return null;
  const problems = estimates.flatMap(({ fix }) => (fix.ok ? [] : [fix.problem]));
  const [first, ...others] = problems.filter(({ kind }) => kind !== 'not-heard');
  return first && others.every(({ message }) => message === first.message) ? first : null;
}

/** The estimates, the baseline's errors and the points are all in the same order. */
export function methodResultOf(
  method: Omit<Method, 'fit'>,
  estimates: Estimate[],
  baselineErrorsM: (number | null)[],
  points: SurveyPoint[],
  campaign: Campaign,
): MethodResult {
  const { id, explanation, source, forNetworks = false } = method;
  const score = scoreOf(estimates, baselineErrorsM, points);
  const groups = score ? groupScores(estimates, baselineErrorsM, points, campaign) : [];
  const regionAreasM2 = estimates.map(({ fix }) => (fix.ok ? fix.value.region?.areaM2 : null));
  return {
    id,
    name: nameWithParameters(method, campaign.analysis),
    explanation,
    source,
    forNetworks,
    estimates,
    groups,
    tiedWith: [],
    notLocated: estimates.filter(({ fix }) => !fix.ok).length,
    cannotRun: commonProblemOf(estimates),
    score,
    meanRegionM2: mean(compact(regionAreasM2)),
    meanOfGroupsM: mean(groups.map(({ meanErrorM }) => meanErrorM)),
  };
}

function sortKey({ score, notLocated, estimates }: MethodResult): number {
  if (score) return score.meanM;
  return notLocated < estimates.length ? UNSCORED_SORT_KEY : NO_FIX_SORT_KEY;
}

function areTied(a: MethodResult, b: MethodResult): boolean {
  return a.score !== null && b.score !== null && !differSignificantly(a.score, b.score);
}

/** From the least mean error to the greatest, each with the methods that it is tied with. */
export function rankMethods(results: MethodResult[]): MethodResult[] {
  const sorted = results.toSorted((a, b) => sortKey(a) - sortKey(b));
  return sorted.map((result) => {
    const tied = sorted.filter((other) => other !== result && areTied(result, other));
    return { ...result, tiedWith: tied.map(({ id }) => id) };
  });
}

/** Twice the distance from the site's centre to its farthest scored point. Null where none is scored. */
export function siteSizeM(methods: MethodResult[]): number | null {
  const farthestM = max(methods.find(({ id }) => id === centre.id)?.score?.errorsM ?? []);
  return farthestM ? 2 * farthestM : null;
}
