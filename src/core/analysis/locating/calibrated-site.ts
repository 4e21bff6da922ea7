// Makes the site that a method learns from, out of some of a survey's points.
import type { Campaign } from '../../campaign/campaign';
import { known } from '../../common/collections';
import { median } from '../../maths/statistics';
import { byLeastSquares } from './calibration';
import type { Site } from './site';
import { type Survey, type SurveyPoint, samplesOf } from './survey';

export function siteOf(
  given: Pick<Site, 'anchors' | 'samples' | 'outline' | 'network' | 'settings'>,
  models = byLeastSquares(given.anchors, given.samples, given.settings.exponents),
): Site {
  return { ...given, models, tagZM: median(known(given.samples.map(({ place }) => place.zM))) };
}

/** The site with each anchor's path-loss model fitted by least squares to the training points. */
export function calibratedSite(
  { anchors, network }: Survey,
  { analysis: settings, outline }: Campaign,
  trainingPoints: SurveyPoint[],
): Site {
  return siteOf({ anchors, network, settings, outline, samples: samplesOf(trainingPoints) });
}
