// The site for following tags, calibrated from the same points and walks as in Analyse.
import { pairs } from 'd3-array';
import type {
  CampaignData,
  NeighbourLevel,
  Recording,
  StoredCampaign,
} from '../../campaign/recording';
import { isSurveyTrack, speedBetween } from '../../campaign/walks';
import { compact } from '../../common/collections';
import { median } from '../../maths/statistics';
import { calibratedSite } from '../locating/calibrated-site';
import { surveyOf, trainingPointsOf } from '../locating/survey';
import type { TrackingSite } from './filter-tick';
import { neighbourModelOf, withModel } from './neighbour-model';
import { fitGait, legsOf } from './steps/gait';

/** It needs the readings of `recordingsReadInFull` alone. */
type SurveyData = StoredCampaign & Partial<CampaignData>;

/** With fewer calibration points, the anchors' own links calibrate better than the survey does. */
export const MIN_SURVEYED_POINTS = 3;

export function trackingSiteOf(
  { campaign, recordings, readings = new Map() }: SurveyData,
  neighbourLevels: NeighbourLevel[] = [],
): TrackingSite {
  const measured = surveyOf({ campaign, recordings, readings });
  const points = trainingPointsOf(measured.points);
  const isSurveyed = points.length >= MIN_SURVEYED_POINTS;
  const model = isSurveyed ? null : neighbourModelOf(measured.placedAnchors, neighbourLevels);
  const survey = model ? withModel(measured, model) : measured;
  const walkIds = new Set(points.map(({ walk }) => walk?.trackId));
  const walks = recordings.filter(({ id }) => walkIds.has(id));
  const speedsMPerS = walks.flatMap(({ waypoints = [] }) => pairs(waypoints, speedBetween));
  return {
    ...calibratedSite(survey, campaign, points),
    gait: fitGait(walks.flatMap(legsOf)),
    usualSpeedMPerS: median(compact(speedsMPerS)),
  };
}

/** Gives the site for following each track. No walk calibrates its own fixes. */
export function trackingSitesOf(data: SurveyData): (track: Recording) => TrackingSite {
  let wholeSite: TrackingSite | undefined;
  return (track) => {
    if (isSurveyTrack(track) && track.role !== 'test') {
      const recordings = data.recordings.filter(({ id }) => id !== track.id);
      return trackingSiteOf({ ...data, recordings }, track.neighbourLevels);
    }
    if (track.neighbourLevels) return trackingSiteOf(data, track.neighbourLevels);
    wholeSite ??= trackingSiteOf(data);
    return wholeSite;
  };
}
