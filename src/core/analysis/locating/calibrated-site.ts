// Builds the site that a method is fitted to, from a survey's training points.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { median } from '../../maths/statistics';
import { calibrateByLeastSquares } from './calibration';
import type { AnchorModel, Site } from './site';
import { type Survey, calibrationPointsOf } from './survey';
import type { SurveyPoint } from './survey-point';

type SiteInputs = Omit<Site, 'models' | 'tagHeightM'>;

function leastSquaresModels({
  placedAnchors,
  calibrationPoints,
  settings,
}: SiteInputs): AnchorModel[] {
  return calibrateByLeastSquares(placedAnchors, calibrationPoints, settings.exponents);
}

/** Adds each anchor's path-loss model and the median tag height to what was measured. */
export function siteOf(inputs: SiteInputs, fitModels = leastSquaresModels): Site {
  return {
    ...inputs,
    models: fitModels(inputs),
    tagHeightM: median(compact(inputs.calibrationPoints.map(({ position }) => position.zM))),
  };
}

/** The site with each anchor's path-loss model fitted to the training points. */
export function calibratedSite(
  { anchors, placedAnchors, network }: Survey,
  { analysis: settings, floors }: Campaign,
  trainingPoints: SurveyPoint[],
  fitModels = leastSquaresModels,
): Site {
  const calibrationPoints = calibrationPointsOf(trainingPoints);
  return siteOf(
    { anchors, placedAnchors, network, settings, floors, calibrationPoints },
    fitModels,
  );
}
