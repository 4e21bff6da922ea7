// Locates every point with every method, held out, and once more as the thesis did.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import type { Grid } from '../../maths/geometry/grid';
import type { Position } from '../../maths/geometry/position';
import type { Method } from '../locating/method';
import { type Ensemble, ensembleOf } from '../locating/methods/blend';
import { centre } from '../locating/methods/centre';
import { METHODS } from '../locating/methods/method-table';
import { centroidPowerOf } from '../locating/methods/power-centroid';
import { radioMapOf } from '../locating/radio-map/radio-map';
import type { Fingerprint, PlacedAnchor } from '../locating/site';
import { type Survey, fingerprintOf } from '../locating/survey';
import { type CalibrationRun, type CrossValidation, crossValidate } from './cross-validate';
import { type MethodResult, methodResultOf, rankMethods } from './method-result';
import { THESIS_METHOD, exponentAnchorOf, heldOutProcedure, thesisProcedure } from './procedures';

export interface AnalysisOptions {
  report?: ReportProgress;
  /** Called with the quick methods, and again as slower ones are finished. */
  reportSoFar?: (soFar: PartialRanking) => void;
  /** Where no test point has a true position, ranks the methods on the calibration points instead. */
  alwaysScore?: boolean;
}

export interface LocatedPoint {
  pointId: string;
  name: string;
  groupId: string;
  truth: Position | null;
  /** The height that it was located at. */
  zM: number | null;
  /** In the order of the result's anchors. */
  levelsDbm: Fingerprint;
}

export interface PositioningResult {
  anchors: PlacedAnchor[];
  points: LocatedPoint[];
  heldOut: CalibrationRun;
  /** Held out, from the least mean error to the greatest. */
  methods: MethodResult[];
  thesis: CalibrationRun & MethodResult & { exponentAnchorId: string | undefined };
  /** How the default is blended, and the g of WCL 1/dᵍ, from all calibration points. */
  ensemble: Ensemble | null;
  centroidPower: number;
  /** How many anchors heard each point whose place is known, calibration points included. */
  heardCounts: { at: Position; value: number }[];
  /** The radio map's expected level of each anchor, in each cell. */
  map: { grid: Grid; levelsDbm: Float64Array[] } | null;
}

/** The methods that are finished have their final figures. `waiting` names the others. */
export interface PartialRanking extends Pick<PositioningResult, 'heldOut' | 'methods'> {
  waiting: string[];
}

export function analysePositioning(
  survey: Survey,
  campaign: Campaign,
  { report, reportSoFar, alwaysScore }: AnalysisOptions = {},
): PositioningResult {
  const methods = METHODS.filter(
    ({ forNetworks }) => !forNetworks || survey.network.links.length > 0,
  );
  const summed = (method: Method, own: CrossValidation, heldOut: CrossValidation): MethodResult => {
    const guessErrorsM = heldOut.estimates.get(centre)!.map(({ errorM }) => errorM);
    return methodResultOf(
      method,
      own.estimates.get(method)!,
      guessErrorsM,
      heldOut.points,
      campaign,
    );
  };
  const rankingOf = (soFar: CrossValidation): MethodResult[] =>
    rankMethods(
      methods
        .filter((method) => soFar.estimates.has(method))
        .map((method) => summed(method, soFar, soFar)),
    );
  const heldOut = crossValidate(survey, heldOutProcedure(survey, campaign), methods, {
    alwaysScore,
    report,
    onStage: (soFar) =>
      reportSoFar?.({
        heldOut: soFar.run,
        methods: rankingOf(soFar),
        waiting: methods.filter((method) => !soFar.estimates.has(method)).map(({ name }) => name),
      }),
  });
  const thesis = crossValidate(survey, thesisProcedure(survey, campaign), [THESIS_METHOD], {
    alwaysScore,
  });
  const { points, site } = heldOut;
  const map = survey.anchors.length > 0 ? radioMapOf(site) : null;
  return {
    anchors: survey.anchors,
    points: points.map((located) => ({
      pointId: located.point.id,
      name: located.point.name,
      groupId: located.point.groupId,
      truth: located.position && { xM: located.position.xM, yM: located.position.yM },
      zM: located.point.zM ?? site.tagHeightM,
      levelsDbm: fingerprintOf(located, campaign.analysis.firstPackets),
    })),
    heldOut: heldOut.run,
    methods: rankingOf(heldOut),
    thesis: {
      ...thesis.run,
      ...summed(THESIS_METHOD, thesis, heldOut),
      exponentAnchorId: exponentAnchorOf(survey, campaign),
    },
    ensemble: map && ensembleOf(site),
    centroidPower: centroidPowerOf(site),
    heardCounts: survey.points.flatMap(({ position: place, levelsDbm }) =>
      place ? [{ at: place, value: compact(levelsDbm).length }] : [],
    ),
    map: map && { grid: map.grid, levelsDbm: map.anchorMaps.map(({ meanDbm }) => meanDbm) },
  };
}
