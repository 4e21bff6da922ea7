// Makes the site that a method learns from, out of some of a survey's points.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { median } from '../../maths/statistics';
import { calibrateByLeastSquares } from './calibration';
import type { Site } from './site';
import { type Survey, type SurveyPoint, calibrationPointsOf } from './survey';

export function siteOf(
  given: Pick<Site, 'anchors' | 'calibrationPoints' | 'outline' | 'network' | 'settings'>,
  models = calibrateByLeastSquares(
    given.anchors,
    given.calibrationPoints,
    given.settings.exponents,
  ),
): Site {
  return {
    ...given,
    models,
    tagHeightM: median(compact(given.calibrationPoints.map(({ position: place }) => place.zM))),
  };
}

/** The site with each anchor's path-loss model fitted by least squares to the training points. */
export function calibratedSite(
  { anchors, network }: Survey,
  { analysis: settings, outline }: Campaign,
  trainingPoints: SurveyPoint[],
): Site {
  return siteOf({
    anchors,
    network,
    settings,
    outline,
    calibrationPoints: calibrationPointsOf(trainingPoints),
  });
}
