// The site for following tags, calibrated from the same points and walks as in Analyse.
import { pairs } from 'd3-array';
import type { CampaignData, Recording, StoredCampaign } from '../../campaign/recording';
import { isSurveyTrack, speedBetween } from '../../campaign/walks';
import { compact } from '../../common/collections';
import { median } from '../../maths/statistics';
import { calibratedSite } from '../locating/calibrated-site';
import { surveyOf, trainingPointsOf } from '../locating/survey';
import type { TrackingSite } from './filter-tick';
import { fitGait, legsOf } from './steps/gait';

/** It needs the readings of `recordingsReadInFull` alone. */
type SurveyData = StoredCampaign & Partial<CampaignData>;

export function trackingSiteOf({
  campaign,
  recordings,
  readings = new Map(),
}: SurveyData): TrackingSite {
  const survey = surveyOf({ campaign, recordings, readings });
  const points = trainingPointsOf(survey.points);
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
      return trackingSiteOf({
        ...data,
        recordings: data.recordings.filter(({ id }) => id !== track.id),
      });
    }
    wholeSite ??= trackingSiteOf(data);
    return wholeSite;
  };
}
