// Builds the site that a method is fitted to, from a survey's training points.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { median } from '../../maths/statistics';
import { calibrateByLeastSquares } from './calibration';
import type { Site } from './site';
import { type Survey, calibrationPointsOf } from './survey';
import type { SurveyPoint } from './survey-point';

/** Adds each anchor's path-loss model and the median tag height to what was measured. */
export function siteOf(
  inputs: Omit<Site, 'models' | 'tagHeightM'>,
  models = calibrateByLeastSquares(
    inputs.placedAnchors,
    inputs.calibrationPoints,
    inputs.settings.exponents,
  ),
): Site {
  return {
    ...inputs,
    models,
    tagHeightM: median(compact(inputs.calibrationPoints.map(({ position }) => position.zM))),
  };
}

/** The site with each anchor's path-loss model fitted by least squares to the training points. */
export function calibratedSite(
  { anchors, placedAnchors, network }: Survey,
  { analysis: settings, floors }: Campaign,
  trainingPoints: SurveyPoint[],
): Site {
  return siteOf({
    anchors,
    placedAnchors,
    network,
    settings,
    floors,
    calibrationPoints: calibrationPointsOf(trainingPoints),
  });
}
