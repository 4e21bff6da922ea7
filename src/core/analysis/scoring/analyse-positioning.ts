// Analyses a positioning campaign. Every method locates every point held out, and the thesis's own
// procedure locates them once more.
//
// 1. folds.ts splits the points into training and validation sets.
// 2. procedures.ts calibrates a site on each training set.
// 3. cross-validate.ts locates the validation points with each method.
// 4. score.ts summarises each method's errors, and method-result.ts ranks the methods.
import type { AnalysisSettings, Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import type { Grid } from '../../maths/geometry/grid';
import type { Fingerprint } from '../locating/fingerprint';
import type { Method } from '../locating/method';
import { type Ensemble, ensembleOf } from '../locating/methods/blend';
import { centre } from '../locating/methods/centre';
import { METHODS } from '../locating/methods/method-table';
import { centroidPowerOf } from '../locating/methods/power-centroid';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Place, Site } from '../locating/site';
import { type Survey, fingerprintOf } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';
import { atlasOf } from '../locating/zones/whereabouts';
import { type CalibrationRun, type CrossValidation, crossValidate } from './cross-validate';
import { describeImported, importedEstimates, importedMethodsOf } from './imported-methods';
import { type MethodResult, methodResultOf, rankMethods } from './method-result';
import { THESIS_METHOD, exponentAnchorOf, heldOutProcedure, thesisProcedure } from './procedures';
import { type Truth, truthOf } from './score';

export interface AnalysisOptions {
  reportProgress?: ReportProgress;
  /** Called with the quick methods, and again as slower ones are finished. */
  reportPartialRanking?: (ranking: PartialRanking) => void;
  /** Where no test point has a true position, ranks the methods on the calibration points instead. */
  alwaysScore?: boolean;
  /** Scored beside Baliza's own. */
  extraMethods?: Method[];
}

export interface LocatedPoint {
  pointId: string;
  name: string;
  groupId: string;
  /** Whether it is a second of a walk, and so has no takes. */
  isOnWalk: boolean;
  truth: Truth | null;
  /** The height that it was located at. */
  zM: number | null;
  fingerprint: Fingerprint;
}

/** The settings that bear on every method, as they stood when the result was worked out. */
export interface ResultSettings extends Pick<
  AnalysisSettings,
  'firstPackets' | 'exponents' | 'statistic'
> {
  /** Their names. */
  switchedOffAnchors: string[];
  /** The condition that was analysed; null unless the campaign has several. */
  condition: string | null;
}

export interface PositioningResult extends Pick<Site, 'anchors' | 'placedAnchors'> {
  settings: ResultSettings;
  points: LocatedPoint[];
  heldOut: CalibrationRun;
  /** Held out, from the least mean error to the greatest. */
  methods: MethodResult[];
  thesis: CalibrationRun & MethodResult & { exponentAnchorId: string | undefined };
  /** The default method's ensemble, fitted to all calibration points. */
  ensemble: Ensemble | null;
  /** The g of the weighted centroid WCL 1/dᵍ, fitted to all calibration points. */
  centroidPower: number;
  /** What was heard at each point whose position is known, calibration points included. */
  surveyed: { position: Place; fingerprint: Fingerprint }[];
  /**
   * The radio map's expected level of each placed anchor, in each cell. It is null for a site that
   * is not one area with a few dozen placed anchors.
   */
  map: { grid: Grid; levelsDbm: Float64Array[] } | null;
}

/** The methods that are finished have their final figures. `pendingMethods` names the others. */
export interface PartialRanking extends Pick<
  PositioningResult,
  'settings' | 'heldOut' | 'methods'
> {
  pendingMethods: string[];
}

export function resultSettingsOf(
  { analysis, anchors }: Campaign,
  condition: string | null,
): ResultSettings {
  return {
    firstPackets: analysis.firstPackets,
    exponents: analysis.exponents,
    statistic: analysis.statistic,
    condition,
    switchedOffAnchors: anchors.filter(({ enabled }) => !enabled).map(({ name }) => name),
  };
}

function locatedPointOf(surveyPoint: SurveyPoint, site: Site): LocatedPoint {
  const { point } = surveyPoint;
  return {
    pointId: point.id,
    name: point.name,
    groupId: point.groupId,
    isOnWalk: surveyPoint.walk !== undefined,
    truth: truthOf(surveyPoint, site.floors),
    zM: point.zM ?? site.tagHeightM,
    fingerprint: fingerprintOf(surveyPoint, site.settings.firstPackets, site.settings.statistic),
  };
}

function surveyedOf({ points }: Survey): PositioningResult['surveyed'] {
  return compact(
    points.map(
      ({ position, floorId, fingerprint }) =>
        position && { position: { ...position, floorId }, fingerprint },
    ),
  );
}

/** The errors of guessing the centre of the site, which a method is charged where it has no fix. */
export function baselineErrorsOf(heldOut: CrossValidation): (number | null)[] {
  return heldOut.estimates.get(centre)!.map(({ errorM }) => errorM);
}

/** Ranks those of the methods that are finished. */
function rankingOf(
  methods: Method[],
  heldOut: CrossValidation,
  campaign: Campaign,
  { condition }: Survey,
): MethodResult[] {
  const baselineErrorsM = baselineErrorsOf(heldOut);
  const results = methods.map((method) => {
    const estimates = heldOut.estimates.get(method);
    return (
      estimates && methodResultOf(method, estimates, baselineErrorsM, heldOut.points, campaign)
    );
  });
  const imported = importedMethodsOf(campaign, condition).map((method) => {
    const estimates = importedEstimates(method, heldOut.points, campaign.floors);
    return methodResultOf(
      describeImported(method),
      estimates,
      baselineErrorsM,
      heldOut.points,
      campaign,
    );
  });
  return rankMethods([...compact(results), ...imported]);
}

export function analysePositioning(
  survey: Survey,
  campaign: Campaign,
  { reportProgress, reportPartialRanking, alwaysScore, extraMethods = [] }: AnalysisOptions = {},
): PositioningResult {
  const settings = resultSettingsOf(campaign, survey.condition);
  const isNetwork = survey.network.links.length > 0;
  const methods = [
    ...METHODS.filter(({ forNetworks }) => !forNetworks || isNetwork),
    ...extraMethods,
  ];
  const heldOut = crossValidate(survey, heldOutProcedure(survey, campaign), methods, {
    alwaysScore,
    reportProgress,
    onStage: (partial) =>
      reportPartialRanking?.({
        settings,
        heldOut: partial.run,
        methods: rankingOf(methods, partial, campaign, survey),
        pendingMethods: methods
          .filter((method) => !partial.estimates.has(method))
          .map(({ name }) => name),
      }),
  });
  const { points, site } = heldOut;

  const thesis = crossValidate(survey, thesisProcedure(survey, campaign), [THESIS_METHOD], {
    alwaysScore,
  });
  const thesisResult = methodResultOf(
    THESIS_METHOD,
    thesis.estimates.get(THESIS_METHOD)!,
    baselineErrorsOf(heldOut),
    points,
    campaign,
  );

  const zoneSite = atlasOf(site).onlyZone?.site;
  const radioMap =
    zoneSite && survey.floors.length === 1 && survey.placedAnchors.length > 0
      ? radioMapOf(zoneSite)
      : null;
  return {
    settings,
    anchors: survey.anchors,
    placedAnchors: survey.placedAnchors,
    points: points.map((point) => locatedPointOf(point, site)),
    heldOut: heldOut.run,
    methods: rankingOf(methods, heldOut, campaign, survey),
    thesis: {
      ...thesis.run,
      ...thesisResult,
      exponentAnchorId: exponentAnchorOf(survey, campaign),
    },
    ensemble: zoneSite ? ensembleOf(zoneSite) : null,
    centroidPower: centroidPowerOf(site),
    surveyed: surveyedOf(survey),
    map: radioMap && {
      grid: radioMap.grid,
      levelsDbm: survey.placedAnchors.map((_, index) => radioMap.anchorMaps[index]!.meanDbm),
    },
  };
}
