import { type AnalysisSettings, type Campaign, groupLabel } from '../campaign/campaign';
import { type Position, planDistanceM } from '../campaign/geometry';
import type { CampaignData } from '../campaign/recording';
import { known } from '../collections';
import {
  type AnchorModel,
  type Calibrate,
  byLeastSquares,
  byThesisSteps,
} from '../locating/calibration';
import { type PlacedAnchor, type Survey, type SurveyPoint, surveyOf } from '../locating/survey';
import { weightedCentroid } from '../locating/weighted-centroid';
import { rangeM } from '../ranging/propagation';
import { mean } from '../statistics';
import { type Scoring, foldsOf } from './folds';

export interface Estimate {
  pointId: string;
  name: string;
  groupId: string;
  truth: Position | null;
  /** These two follow the order of the result's anchors, with null where one heard nothing. */
  levelsDbm: (number | null)[];
  rangesM: (number | null)[];
  /** Null where no anchor has a level. */
  position: Position | null;
  errorM: number | null;
}

export interface Score {
  scoring: Scoring;
  /** From every point that may be learned from. A held-out estimate uses its own fold's. */
  models: AnchorModel[];
  estimates: Estimate[];
  groups: { groupId: string; name: string; points: number; meanErrorM: number }[];
  /** The thesis's headline, in which each group counts once. */
  meanOfGroupsM: number | null;
  meanErrorM: number | null;
  scoredPoints: number;
}

export interface PositioningResult {
  anchors: PlacedAnchor[];
  exponentAnchorId: string | undefined;
  /** How far the means of the chosen packets lie above those of all packets, on average. */
  shortMeanShiftDb: number | null;
  scores: Record<AnalysisSettings['procedure'], Score>;
}

function locate(anchors: PlacedAnchor[], models: AnchorModel[], target: SurveyPoint): Estimate {
  const { point, place, chosenLevelsDbm: levelsDbm } = target;
  const rangesM = levelsDbm.map((level, index) =>
    level === null ? null : rangeM(models[index]!, level),
  );
  const position = weightedCentroid(
    anchors.flatMap(({ xM, yM }, index) =>
      rangesM[index] === null ? [] : [{ xM, yM, rangeM: rangesM[index]! }],
    ),
  );
  return {
    pointId: point.id,
    name: point.name,
    groupId: point.groupId,
    truth: place && { xM: place.xM, yM: place.yM },
    levelsDbm,
    rangesM,
    position,
    errorM: place && position && planDistanceM(place, position),
  };
}

function score(campaign: Campaign, survey: Survey, calibrate: Calibrate, inSample: boolean): Score {
  const { anchors, points } = survey;
  const { scoring, learners, folds } = foldsOf(points, inSample);
  const located = new Map<SurveyPoint, Estimate>();
  const overall = calibrate(anchors, learners);
  for (const fold of folds) {
    const models = fold.learn === learners ? overall : calibrate(anchors, fold.learn);
    for (const point of fold.locate) located.set(point, locate(anchors, models, point));
  }
  const estimates = known(points.map((point) => located.get(point)));
  const errorsOf = (some: Estimate[]): number[] => known(some.map(({ errorM }) => errorM));
  const groups = campaign.groups.flatMap((group) => {
    const errorsM = errorsOf(estimates.filter(({ groupId }) => groupId === group.id));
    const meanErrorM = mean(errorsM);
    if (meanErrorM === null) return [];
    return [{ groupId: group.id, name: groupLabel(group), points: errorsM.length, meanErrorM }];
  });
  const errorsM = errorsOf(estimates);
  return {
    scoring,
    models: overall,
    estimates,
    groups,
    meanOfGroupsM: mean(groups.map((group) => group.meanErrorM)),
    meanErrorM: mean(errorsM),
    scoredPoints: errorsM.length,
  };
}

function shiftsDb({ levelsDbm, chosenLevelsDbm }: SurveyPoint): number[] {
  return chosenLevelsDbm.flatMap((level, index) =>
    level === null ? [] : [level - (levelsDbm[index] ?? level)],
  );
}

/** Locates every point by weighted centroid, once held out and once as the thesis did. */
export function analysePositioning(data: CampaignData): PositioningResult {
  const { campaign } = data;
  const survey = surveyOf(data);
  const { anchors, points } = survey;
  const chosen = anchors.find(({ id }) => id === campaign.analysis.exponentAnchorId) ?? anchors[0];
  return {
    anchors,
    exponentAnchorId: chosen?.id,
    shortMeanShiftDb: mean(points.flatMap(shiftsDb)),
    scores: {
      'held-out': score(campaign, survey, byLeastSquares, false),
      thesis: score(campaign, survey, byThesisSteps(chosen?.id), true),
    },
  };
}
