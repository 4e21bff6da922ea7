// One method's error at each value of one setting: a parameter of its own, or the number of anchors.
import { range, shuffler } from 'd3-array';
import { type Campaign, enabledAnchors } from '../../campaign/campaign';
import type { CampaignData } from '../../campaign/recording';
import { evenSample } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import type { Interval } from '../../maths/numerics/distributions';
import { seededRandom } from '../../maths/numerics/random';
import { mean } from '../../maths/statistics';
import type { Method } from '../locating/method';
import { centre } from '../locating/methods/centre';
import { nameWithParameters, withParameter } from '../locating/parameters';
import { type Survey, surveyOf } from '../locating/survey';
import { type ResultSettings, baselineErrorsOf, resultSettingsOf } from './analyse-positioning';
import { type CalibrationRun, type CrossValidation, crossValidate } from './cross-validate';
import { heldOutProcedure } from './procedures';
import { type Estimate, scoreOf } from './score';

export const ANCHOR_COUNT = 'anchors';
/** Each number of anchors is tried with this many random choices of them. */
export const ANCHOR_DRAWS = 8;
const MAX_ANCHOR_COUNTS = 8;

export interface Sweep {
  methodName: string;
  /** With its unit. */
  label: string;
  isOfAnchors: boolean;
  settings: ResultSettings;
  run: CalibrationRun;
  steps: { value: number; meanM: number; intervalM: Interval | null }[];
}

/** The campaigns to try for one value. Their errors are averaged point by point. */
interface Variation {
  value: number;
  campaigns: Campaign[];
}

/** Each by the name that `sweep` takes, with its label. */
export function sweepableSettings({ parameters = [] }: Method): [id: string, label: string][] {
  const own = parameters
    .filter(({ sweep }) => sweep)
    .map(({ id, label, unit }): [string, string] => [
      id,
      `${label}, ${id}${unit ? ` (${unit})` : ''}`,
    ]);
  return [...own, [ANCHOR_COUNT, 'Number of anchors']];
}

/** Each draw is one shuffle, so a larger set of anchors holds every smaller one. */
function anchorVariations(campaign: Campaign): Variation[] {
  const ids = enabledAnchors(campaign).map(({ id }) => id);
  const draws = range(ANCHOR_DRAWS).map((seed) => shuffler(seededRandom(seed))([...ids]));
  const counts = [...evenSample(range(1, ids.length), MAX_ANCHOR_COUNTS - 1), ids.length];
  return counts.map((count) => ({
    value: count,
    campaigns: (count === ids.length ? [ids] : draws).map((draw) => {
      const kept = new Set(draw.slice(0, count));
      return {
        ...campaign,
        anchors: campaign.anchors.map((anchor) => ({ ...anchor, enabled: kept.has(anchor.id) })),
      };
    }),
  }));
}

function variationsOf(campaign: Campaign, method: Method, settingId: string): Variation[] {
  const parameter = method.parameters?.find(({ id }) => id === settingId);
  if (!parameter) return anchorVariations(campaign);
  return parameter.sweep!.map((value) => ({
    value,
    campaigns: [
      { ...campaign, analysis: withParameter(campaign.analysis, method.id, parameter, value) },
    ],
  }));
}

function validate(survey: Survey, campaign: Campaign, method: Method): CrossValidation {
  return crossValidate(survey, heldOutProcedure(survey, campaign), [method], { alwaysScore: true });
}

export function sweep(
  data: CampaignData,
  method: Method,
  settingId: string,
  reportProgress?: ReportProgress,
): Sweep {
  const { campaign } = data;
  const survey = surveyOf(data);
  const baseline = validate(survey, campaign, centre);
  const baselineErrorsM = baselineErrorsOf(baseline);
  const isOfAnchors = settingId === ANCHOR_COUNT;

  /** On the points of the whole campaign. One that is not located counts as a guess of the centre. */
  function errorsOf(varied: Campaign): (number | null)[] {
    const { points, estimates } = validate(
      isOfAnchors ? surveyOf({ ...data, campaign: varied }) : survey,
      varied,
      method,
    );
    const errorsByPoint = new Map(
      points.map(({ point }, index) => [point.id, estimates.get(method)![index]!.errorM]),
    );
    return baseline.points.map(({ point }) => errorsByPoint.get(point.id) ?? null);
  }

  const variations = variationsOf(campaign, method, settingId);
  const steps = variations.flatMap(({ value, campaigns }, variationIndex) => {
    const draws = campaigns
      .map(errorsOf)
      .filter((errorsM) => errorsM.some((errorM) => errorM !== null));
    const estimates = baseline.estimates.get(centre)!.map((guess, index): Estimate => ({
      ...guess,
      errorM: mean(draws.map((errorsM) => errorsM[index] ?? guess.errorM ?? NaN)),
    }));
    reportProgress?.((variationIndex + 1) / variations.length);
    const score = scoreOf(estimates, baselineErrorsM, baseline.points);
    return score ? { value, meanM: score.meanM, intervalM: score.meanIntervalM } : [];
  });
  const others = method.parameters?.filter(({ id }) => id !== settingId);
  return {
    methodName: nameWithParameters({ ...method, parameters: others }, campaign.analysis),
    label: new Map(sweepableSettings(method)).get(settingId)!,
    isOfAnchors,
    settings: resultSettingsOf(campaign, survey.condition),
    run: baseline.run,
    steps,
  };
}
