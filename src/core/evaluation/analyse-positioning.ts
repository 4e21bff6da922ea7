// Locates every point with every method, held out, and once more as the thesis did.
import type { Campaign } from '../campaign/campaign';
import type { Position } from '../campaign/geometry';
import { known } from '../collections';
import type { AnchorModel } from '../locating/calibration';
import type { Grid } from '../locating/grid';
import { radioMapOf } from '../locating/map/radio-map';
import type { Method } from '../locating/method';
import { METHODS, locatorOf } from '../locating/method-table';
import { type Recipe, recipeOf } from '../locating/methods/blend';
import { centre } from '../locating/methods/centre';
import { centroidPowerOf } from '../locating/methods/power-centroid';
import type { Levels, PlacedAnchor, Site } from '../locating/site';
import { type Survey, type SurveyPoint, levelsOver, targetOf } from '../locating/survey';
import { rangeM } from '../ranging/propagation';
import { sum } from '../statistics';
import { type Scoring, foldsOf, lacksTestTruth } from './folds';
import { type MethodResult, ranked, resultOf } from './method-result';
import {
  AS_IN_THE_THESIS,
  type Procedure,
  exponentAnchorOf,
  heldOutProcedure,
  thesisProcedure,
} from './procedures';
import { type Estimate, estimateOf } from './score';

export type ReportProgress = (share: number) => void;

export interface Options {
  report?: ReportProgress;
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
  levelsDbm: Levels;
}

/** One way of calibrating, and of choosing the points to learn from. */
export interface Run {
  scoring: Scoring;
  /** How many points may be learned from. */
  learners: number;
  /** Where they are, if they are not among the points located. */
  calibrationPlaces: Position[];
  /** From all of those. A held-out estimate uses its own fold's. */
  models: AnchorModel[];
  /** For each point and anchor. */
  rangesM: (number | null)[][];
}

export interface PositioningResult {
  anchors: PlacedAnchor[];
  points: LocatedPoint[];
  heldOut: Run;
  /** Held out, from the least mean error to the greatest. */
  methods: MethodResult[];
  thesis: Run & MethodResult & { exponentAnchorId: string | undefined };
  /** How the default is blended, and the g of WCL 1/dᵍ, from all calibration points. */
  recipe: Recipe | null;
  centroidPower: number;
  /** How many anchors heard each point whose place is known, calibration points included. */
  heardCounts: { at: Position; value: number }[];
  /** The radio map's expected level of each anchor, in each cell. */
  map: { grid: Grid; levelsDbm: Float64Array[] } | null;
}

interface Pass extends Run {
  site: Site;
  points: SurveyPoint[];
  /** For each method and point. */
  estimates: Estimate[][];
}

function pass(
  survey: Survey,
  { inSample, siteFrom }: Procedure,
  methods: Method[],
  { report, alwaysScore }: Options,
): Pass {
  const { scoring, learners, folds } = foldsOf(
    survey.points,
    inSample,
    alwaysScore && lacksTestTruth(survey.points),
  );
  const overall = siteFrom(learners);
  const total = sum(folds.map(({ locate }) => locate.length));
  const done = new Map<SurveyPoint, { rangesM: Levels; estimates: Estimate[] }>();
  for (const fold of folds.filter(({ locate }) => locate.length > 0)) {
    const site = fold.learn === learners ? overall : siteFrom(fold.learn);
    const locators = methods.map((method) => locatorOf(method, site));
    for (const point of fold.locate) {
      const target = targetOf(site, point, site.settings.firstPackets);
      done.set(point, {
        rangesM: target.levelsDbm.map((level, index) =>
          level === null ? null : rangeM(site.models[index]!, level),
        ),
        estimates: locators.map((locate) => estimateOf(locate(target), point.place)),
      });
      report?.(done.size / total);
    }
  }
  const points = survey.points.filter((point) => done.has(point));
  return {
    scoring,
    learners: overall.samples.length,
    calibrationPlaces: scoring === 'test-points' ? overall.samples.map(({ place }) => place) : [],
    models: overall.models,
    site: overall,
    points,
    rangesM: points.map((point) => done.get(point)!.rangesM),
    estimates: methods.map((_, index) => points.map((point) => done.get(point)!.estimates[index]!)),
  };
}

function runOf({ scoring, learners, calibrationPlaces, models, rangesM }: Run): Run {
  return { scoring, learners, calibrationPlaces, models, rangesM };
}

export function analysePositioning(
  survey: Survey,
  campaign: Campaign,
  options: Options = {},
): PositioningResult {
  const methods = METHODS.filter(
    ({ forNetworks }) => !forNetworks || survey.network.links.length > 0,
  );
  const heldOut = pass(survey, heldOutProcedure(survey, campaign), methods, options);
  const thesis = pass(survey, thesisProcedure(survey, campaign), [AS_IN_THE_THESIS], {
    ...options,
    report: undefined,
  });
  const { points, site } = heldOut;
  const map = survey.anchors.length > 0 ? radioMapOf(site) : null;
  const guessErrorsM = heldOut.estimates[methods.indexOf(centre)]!.map(({ errorM }) => errorM);
  const summed = (method: Method, estimates: Estimate[]): MethodResult =>
    resultOf(method, estimates, guessErrorsM, points, campaign);
  return {
    anchors: survey.anchors,
    points: points.map((located) => ({
      pointId: located.point.id,
      name: located.point.name,
      groupId: located.point.groupId,
      truth: located.place && { xM: located.place.xM, yM: located.place.yM },
      zM: located.point.zM ?? site.tagZM,
      levelsDbm: levelsOver(located, campaign.analysis.firstPackets),
    })),
    heldOut: runOf(heldOut),
    methods: ranked(methods.map((method, index) => summed(method, heldOut.estimates[index]!))),
    thesis: {
      ...runOf(thesis),
      ...summed(AS_IN_THE_THESIS, thesis.estimates[0]!),
      exponentAnchorId: exponentAnchorOf(survey, campaign),
    },
    recipe: map && recipeOf(site),
    centroidPower: centroidPowerOf(site),
    heardCounts: survey.points.flatMap(({ place, levelsDbm }) =>
      place ? [{ at: place, value: known(levelsDbm).length }] : [],
    ),
    map: map && { grid: map.grid, levelsDbm: map.fields.map(({ meanDbm }) => meanDbm) },
  };
}
