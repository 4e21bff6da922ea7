// The held-out error against the time spent surveying, which shows when to stop.
//
// The survey is put in the order in which it was made, and dealt out to folds. Each fold is located
// by the default method from the first fifth of the survey, then the first two fifths, and so on,
// always without that fold.
import { cumsum, range, sort } from 'd3-array';
import type { CampaignData } from '../../campaign/recording';
import { pointDurationS } from '../../campaign/steps';
import { byId, evenSample } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import { mean } from '../../maths/statistics';
import { calibratedSite } from '../locating/calibrated-site';
import { centre } from '../locating/methods/centre';
import { DEFAULT_METHOD, locatorOf } from '../locating/methods/method-table';
import {
  type Survey,
  calibrationPointsOf,
  surveyOf,
  targetOf,
  trainingPointsOf,
} from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';
import { dealtBlocks, without } from './folds';
import { scoreFix, truthOf } from './score';

const STAGE_COUNT = 5;
const FOLD_COUNT = 5;
export const MIN_CURVE_POINTS = 10;
const MAX_SCORED_PER_FOLD = 60;
/** A longer pause within a walk counts as this long. */
const MAX_WALK_GAP_S = 10;
/** Surveying has stopped helping once its last two fifths lowered the error by less than this share. */
const MIN_HELPFUL_GAIN = 0.1;

export interface EffortCurve {
  stages: { effortS: number; meanErrorM: number }[];
  /** The share by which the last two fifths of the survey lowered the error. */
  lateGain: number;
  hasLevelledOff: boolean;
}

function inOrderOfSurvey(points: SurveyPoint[], { recordings }: CampaignData): SurveyPoint[] {
  const recordingsById = byId(recordings);
  const numberOf = ({ walk, links }: SurveyPoint): number =>
    walk
      ? recordingsById.get(walk.trackId)!.number
      : ([...links.values()][0]?.[0]?.take.number ?? 0);
  return sort(points, numberOf);
}

/** The time spent up to and including each point. */
function effortsS(points: SurveyPoint[], { campaign }: CampaignData): Float64Array {
  const standingS = pointDurationS(campaign, campaign.capture.periodMs);
  return cumsum(points, ({ walk }, index) => {
    if (!walk) return standingS;
    const before = points[index - 1]?.walk;
    return before?.trackId === walk.trackId
      ? Math.min(MAX_WALK_GAP_S, (walk.timeMs - before.timeMs) / 1000)
      : 1;
  });
}

/** A point that is not located is charged the error of guessing the centre, as in Analyse. */
function errorsM(
  survey: Survey,
  data: CampaignData,
  training: SurveyPoint[],
  validation: SurveyPoint[],
): number[] {
  const site = calibratedSite(survey, data.campaign, training);
  // An early stage may have no training points, so the centre is of the validation points too.
  const calibrationPoints = calibrationPointsOf([...training, ...validation]);
  const locators = [
    locatorOf(DEFAULT_METHOD, site),
    locatorOf(centre, { ...site, calibrationPoints }),
  ];
  return validation.flatMap((point) => {
    const target = targetOf(site, point, null);
    const truth = truthOf(point, site.floors);
    const [errorM, guessErrorM] = locators.map((locate) => scoreFix(locate(target), truth).errorM);
    return errorM ?? guessErrorM ?? [];
  });
}

/** Null until there are enough points or seconds of walking. */
export function effortCurve(
  data: CampaignData,
  reportProgress?: ReportProgress,
): EffortCurve | null {
  const survey = surveyOf(data);
  const points = inOrderOfSurvey(trainingPointsOf(survey.points), data);
  if (points.length < MIN_CURVE_POINTS) return null;
  const efforts = effortsS(points, data);
  const blocks = dealtBlocks(points, FOLD_COUNT);
  const stages = range(1, STAGE_COUNT + 1).map((stage) => {
    const soFar = points.slice(0, Math.round((points.length * stage) / STAGE_COUNT));
    const errors = blocks.flatMap((block) =>
      errorsM(survey, data, without(soFar, block), evenSample(block, MAX_SCORED_PER_FOLD)),
    );
    reportProgress?.(stage / STAGE_COUNT);
    return { effortS: efforts[soFar.length - 1]!, meanErrorM: mean(errors) ?? NaN };
  });
  const lateGain = 1 - stages.at(-1)!.meanErrorM / stages.at(-3)!.meanErrorM;
  if (Number.isNaN(lateGain)) return null;
  return { stages, lateGain, hasLevelledOff: lateGain < MIN_HELPFUL_GAIN };
}
