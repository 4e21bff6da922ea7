// Fits each anchor's One Slope model to the calibration points. Pinned values are kept, and a value
// that cannot be fitted is assumed.
import { group as groupBy } from 'd3-array';
import { type AnalysisSettings, MIN_EXPONENT } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { type Observation, fitExponent, fitReferenceDbm } from '../ranging/least-squares';
import type { OneSlope } from '../ranging/propagation';
import { meanExponent, measuredReferenceDbm } from '../ranging/thesis-steps';
import {
  type AnchorModel,
  type CalibrationPoint,
  type PlacedAnchor,
  type ValueSource,
  pointsHeardBy,
} from './site';

/** Free space, and a typical level at 1 m for a low-power radio at 2.4 GHz. */
export const ASSUMED_MODEL: OneSlope = { referenceDbm: -40, exponent: 2 };
/** Closer than a wavelength the model does not hold, and at 0 m it has no logarithm. */
export const NEAR_FIELD_M = 0.125;

interface SourcedValue {
  value: number;
  source: ValueSource;
}

const ASSUMED_EXPONENT: SourcedValue = { value: ASSUMED_MODEL.exponent, source: 'assumed' };

interface GroupedObservation extends Observation {
  groupId: string;
}

/** One anchor's observations and parameters. A parameter that is null has yet to be found. */
interface PartialModel {
  observations: GroupedObservation[];
  reference: SourcedValue | null;
  exponent: SourcedValue | null;
}

function withSource(value: number | null, source: ValueSource): SourcedValue | null {
  return value === null ? null : { value, source };
}

function plausibleExponent(exponent: number | null): number | null {
  return exponent !== null && exponent >= MIN_EXPONENT ? exponent : null;
}

/** An anchor's level and distance at each point that it heard, outside its near field. */
function observationsOf(
  anchor: Position3D,
  anchorIndex: number,
  points: CalibrationPoint[],
): GroupedObservation[] {
  return pointsHeardBy(anchorIndex, points)
    .map(({ position, levelDbm, groupId }) => ({
      distanceM: slantDistanceM(anchor, position),
      levelDbm,
      groupId,
    }))
    .filter(({ distanceM }) => distanceM >= NEAR_FIELD_M);
}

function pinnedModelsOf(anchors: PlacedAnchor[], points: CalibrationPoint[]): PartialModel[] {
  return anchors.map((anchor, anchorIndex) => ({
    observations: observationsOf(anchor, anchorIndex, points),
    reference: withSource(anchor.pinnedReferenceDbm, 'pinned'),
    exponent: withSource(anchor.pinnedExponent, 'pinned'),
  }));
}

/** One exponent for those of the models that have none. */
function fitMissingExponent(models: PartialModel[]): SourcedValue | null {
  const anchorObservations = models
    .filter(({ exponent }) => !exponent)
    .map(({ observations, reference }) => ({
      observations,
      referenceDbm: reference?.value ?? null,
    }));
  return withSource(plausibleExponent(fitExponent(anchorObservations)), 'fitted');
}

/** Fits the missing parameters. An anchor with no reference level takes the mean of the others'. */
function completeModels(models: PartialModel[]): AnchorModel[] {
  const sharedExponent = fitMissingExponent(models);
  const fits = models.map((model) => {
    const exponent = model.exponent ?? sharedExponent ?? ASSUMED_EXPONENT;
    const referenceDbm = fitReferenceDbm(model.observations, exponent.value);
    return { exponent, reference: model.reference ?? withSource(referenceDbm, 'fitted') };
  });
  const meanReferenceDbm = mean(compact(fits.map(({ reference }) => reference?.value)));
  return fits.map(({ exponent, reference }) => ({
    referenceDbm: reference?.value ?? meanReferenceDbm ?? ASSUMED_MODEL.referenceDbm,
    referenceSource: reference?.source ?? 'assumed',
    exponent: exponent.value,
    exponentSource: exponent.source,
  }));
}

/**
 * Fits a reference level for each anchor, and an exponent for all or for each. An anchor for which no
 * plausible exponent can be fitted takes the shared one.
 */
export function calibrateByLeastSquares(
  anchors: PlacedAnchor[],
  points: CalibrationPoint[],
  exponents: AnalysisSettings['exponents'],
): AnchorModel[] {
  const models = pinnedModelsOf(anchors, points);
  if (exponents === 'shared') return completeModels(models);
  const sharedExponent = fitMissingExponent(models);
  for (const model of models) model.exponent ??= fitMissingExponent([model]) ?? sharedExponent;
  return completeModels(models);
}

/** An anchor's exponents averaged within each group of points, and then over the groups. */
function meanExponentOverGroups({ observations, reference }: PartialModel): number | null {
  if (!reference) return null;
  const groups = [...groupBy(observations, ({ groupId }) => groupId).values()];
  return mean(compact(groups.map((group) => meanExponent(reference.value, group))));
}

/**
 * The thesis's procedure: each anchor's level measured at 1 m, and one chosen anchor's mean exponent
 * for all. Least squares supplies whatever that leaves missing.
 */
export function calibrateAsInThesis(
  anchors: PlacedAnchor[],
  points: CalibrationPoint[],
  exponentAnchorId: string | undefined,
): AnchorModel[] {
  const models = pinnedModelsOf(anchors, points);
  for (const model of models) {
    model.reference ??= withSource(measuredReferenceDbm(model.observations), 'measured');
  }
  const chosenModel = models[anchors.findIndex(({ id }) => id === exponentAnchorId)];
  const measuredExponent = chosenModel ? meanExponentOverGroups(chosenModel) : null;
  const exponent = withSource(plausibleExponent(measuredExponent), 'measured');
  for (const model of models) model.exponent ??= exponent;
  return completeModels(models);
}

/** How much of a calibration was pinned by the user instead of fitted. */
export function pinnedExtent(models: AnchorModel[]): 'none' | 'some' | 'all' {
  const sources = models.flatMap((model) => [model.referenceSource, model.exponentSource]);
  if (!sources.includes('pinned')) return 'none';
  return sources.every((source) => source === 'pinned') ? 'all' : 'some';
}
