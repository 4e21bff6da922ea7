// The two ways of calibrating a site: held out by least squares, and in-sample as the thesis did.
import type { Campaign } from '../../campaign/campaign';
import { calibratedSite } from '../locating/calibrated-site';
import { calibrateAsInThesis } from '../locating/calibration';
import type { Method } from '../locating/method';
import { METHODS } from '../locating/methods/method-table';
import { wcl } from '../locating/methods/weighted-centroid';
import type { Site } from '../locating/site';
import type { Survey } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';
import type { Protocol } from './folds';

/** The id of the thesis's whole procedure: its calibration steps and WCL 1/d, in-sample. */
export const THESIS_METHOD_ID = 'thesis';

export const THESIS_METHOD: Method = {
  ...wcl,
  id: THESIS_METHOD_ID,
  name: 'As in the thesis',
  explanation: 'WCL 1/d, with each anchor’s level at 1 m and one anchor’s mean exponent.',
  source: 'Martins 2013',
};

export function methodById(id: string | null): Method | undefined {
  return [THESIS_METHOD, ...METHODS].find((method) => method.id === id);
}

export interface Procedure extends Protocol {
  /** Whether a training point is located with a calibration that includes it. */
  inSample: boolean;
  calibrate(trainingPoints: SurveyPoint[]): Site;
}

export function heldOutProcedure(survey: Survey, campaign: Campaign): Procedure {
  const { protocol, folds } = campaign.analysis;
  return {
    protocol,
    folds,
    inSample: false,
    calibrate: (trainingPoints) => calibratedSite(survey, campaign, trainingPoints),
  };
}

/** The id of the anchor whose mean exponent the thesis's procedure gives to all anchors. */
export function exponentAnchorOf(
  { placedAnchors }: Survey,
  { analysis }: Campaign,
): string | undefined {
  return (placedAnchors.find(({ id }) => id === analysis.exponentAnchorId) ?? placedAnchors[0])?.id;
}

export function thesisProcedure(survey: Survey, campaign: Campaign): Procedure {
  const exponentAnchorId = exponentAnchorOf(survey, campaign);
  return {
    ...heldOutProcedure(survey, campaign),
    inSample: true,
    calibrate: (trainingPoints) =>
      calibratedSite(survey, campaign, trainingPoints, ({ placedAnchors, calibrationPoints }) =>
        calibrateAsInThesis(placedAnchors, calibrationPoints, exponentAnchorId),
      ),
  };
}
