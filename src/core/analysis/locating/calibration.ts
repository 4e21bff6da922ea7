// Finds each anchor's One Slope model from points whose places are known.
import { group as groupBy } from 'd3-array';
import { type AnalysisSettings, MIN_EXPONENT } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { type Observation, fitExponent, fitReferenceDbm } from '../ranging/least-squares';
import type { OneSlope } from '../ranging/propagation';
import { meanExponent, measuredReferenceDbm } from '../ranging/thesis-steps';
import type { AnchorModel, CalibrationPoint, PlacedAnchor, ValueSource } from './site';

/** Free space, and a usual level at 1 m for a low-power radio at 2.4 GHz. */
export const ASSUMED_MODEL: OneSlope = { referenceDbm: -40, exponent: 2 };
/** Closer than a wavelength the model does not hold, and at 0 m it has no logarithm. */
export const NEAR_FIELD_M = 0.125;

type Sourced = { value: number; source: ValueSource } | null;

interface Draft {
  observations: (Observation & { groupId: string })[];
  reference: Sourced;
  exponent: Sourced;
}

function sourced(value: number | null, source: ValueSource): Sourced {
  return value === null ? null : { value, source };
}

function usable(exponent: number | null): number | null {
  return exponent !== null && exponent >= MIN_EXPONENT ? exponent : null;
}

/** An anchor's level and distance at each sample that it heard. */
function observationsOf(
  anchor: Position3D,
  index: number,
  samples: CalibrationPoint[],
): Draft['observations'] {
  return samples.flatMap(({ groupId, position: place, levelsDbm }) => {
    const [levelDbm, distanceM] = [levelsDbm[index] ?? null, slantDistanceM(anchor, place)];
    return levelDbm === null || distanceM < NEAR_FIELD_M ? [] : [{ distanceM, levelDbm, groupId }];
  });
}

function draftsOf(anchors: PlacedAnchor[], samples: CalibrationPoint[]): Draft[] {
  return anchors.map((anchor, index) => ({
    observations: observationsOf(anchor, index, samples),
    reference: sourced(anchor.pinnedReferenceDbm, 'pinned'),
    exponent: sourced(anchor.pinnedExponent, 'pinned'),
  }));
}

function fittedExponent(drafts: Draft[]): Sourced {
  const series = drafts.map(({ observations, reference }) => ({
    observations,
    referenceDbm: reference?.value ?? null,
  }));
  return sourced(usable(fitExponent(series)), 'fitted');
}

/** Fits what the drafts leave open, and assumes what cannot be fitted. */
function complete(drafts: Draft[]): AnchorModel[] {
  const shared = fittedExponent(drafts.filter((draft) => !draft.exponent));
  const fitted = drafts.map((draft) => {
    const exponent = draft.exponent ?? shared ?? sourced(ASSUMED_MODEL.exponent, 'assumed')!;
    const referenceDbm = fitReferenceDbm(draft.observations, exponent.value);
    return { exponent, reference: draft.reference ?? sourced(referenceDbm, 'fitted') };
  });
  const usualDbm = mean(compact(fitted.map(({ reference }) => reference?.value)));
  return fitted.map(({ exponent, reference }) => ({
    referenceDbm: reference?.value ?? usualDbm ?? ASSUMED_MODEL.referenceDbm,
    referenceSource: reference?.source ?? 'assumed',
    exponent: exponent.value,
    exponentSource: exponent.source,
  }));
}

/** A reference level for each anchor. One whose own exponent is of no use takes the shared one. */
export function calibrateByLeastSquares(
  anchors: PlacedAnchor[],
  samples: CalibrationPoint[],
  exponents: AnalysisSettings['exponents'],
): AnchorModel[] {
  const drafts = draftsOf(anchors, samples);
  if (exponents === 'shared') return complete(drafts);
  const shared = fittedExponent(drafts.filter((draft) => !draft.exponent));
  return complete(
    drafts.map((draft) => ({
      ...draft,
      exponent: draft.exponent ?? fittedExponent([draft]) ?? shared,
    })),
  );
}

/** An anchor's exponents averaged along each group of points, and then over the groups. */
function exponentOverGroups({ observations, reference }: Draft): number | null {
  if (!reference) return null;
  const groups = [...groupBy(observations, (seen) => seen.groupId).values()];
  return mean(compact(groups.map((group) => meanExponent(reference.value, group))));
}

/** Each anchor's level at 1 m, and one anchor's mean exponent for all. Least squares fills gaps. */
export function calibrateAsInThesis(
  anchors: PlacedAnchor[],
  samples: CalibrationPoint[],
  exponentAnchorId: string | undefined,
): AnchorModel[] {
  const drafts = draftsOf(anchors, samples);
  for (const draft of drafts) {
    draft.reference ??= sourced(measuredReferenceDbm(draft.observations), 'measured');
  }
  const chosen = drafts[anchors.findIndex(({ id }) => id === exponentAnchorId)];
  const exponent = sourced(usable(chosen ? exponentOverGroups(chosen) : null), 'measured');
  for (const draft of drafts) draft.exponent ??= exponent;
  return complete(drafts);
}

/** How much of a calibration was pinned by the user instead of learned. */
export function pinnedExtent(models: AnchorModel[]): 'none' | 'some' | 'all' {
  const sources = models.flatMap((model) => [model.referenceSource, model.exponentSource]);
  if (!sources.includes('pinned')) return 'none';
  return sources.every((source) => source === 'pinned') ? 'all' : 'some';
}
