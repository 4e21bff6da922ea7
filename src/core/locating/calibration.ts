// Finds each anchor's One Slope model from points whose places are known.
import { MIN_EXPONENT } from '../campaign/campaign';
import { slantDistanceM } from '../campaign/geometry';
import { groupBy, known } from '../collections';
import { type Observation, fitExponent, fitReferenceDbm } from '../ranging/least-squares';
import type { OneSlope } from '../ranging/propagation';
import { meanExponent, measuredReferenceDbm } from '../ranging/thesis-steps';
import { mean } from '../statistics';
import type { PlacedAnchor, SurveyPoint } from './survey';

export type ValueSource = 'pinned' | 'measured' | 'fitted' | 'assumed';

export interface AnchorModel extends OneSlope {
  referenceSource: ValueSource;
  exponentSource: ValueSource;
}

export type Calibrate = (anchors: PlacedAnchor[], points: SurveyPoint[]) => AnchorModel[];

/** Free space, and a usual level at 1 m for a low-power radio at 2.4 GHz. */
export const ASSUMED: OneSlope = { referenceDbm: -40, exponent: 2 };
/** Closer than a wavelength the model does not hold, and at 0 m it has no logarithm. */
const NEAR_FIELD_M = 0.125;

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

function draftsOf(anchors: PlacedAnchor[], points: SurveyPoint[]): Draft[] {
  return anchors.map((anchor, index) => ({
    observations: points.flatMap(({ point, place, levelsDbm }) => {
      const levelDbm = levelsDbm[index] ?? null;
      const distanceM = place ? slantDistanceM(anchor, place) : 0;
      if (levelDbm === null || distanceM < NEAR_FIELD_M) return [];
      return [{ distanceM, levelDbm, groupId: point.groupId }];
    }),
    reference: sourced(anchor.pinnedReferenceDbm, 'pinned'),
    exponent: sourced(anchor.pinnedExponent, 'pinned'),
  }));
}

/** Fits what the drafts leave open, and assumes what cannot be fitted. */
function complete(drafts: Draft[]): AnchorModel[] {
  const open = drafts
    .filter((draft) => !draft.exponent)
    .map(({ observations, reference }) => ({
      observations,
      referenceDbm: reference?.value ?? null,
    }));
  const shared = sourced(usable(fitExponent(open)), 'fitted');
  const fitted = drafts.map((draft) => {
    const exponent = draft.exponent ?? shared ?? sourced(ASSUMED.exponent, 'assumed')!;
    const referenceDbm = fitReferenceDbm(draft.observations, exponent.value);
    return { exponent, reference: draft.reference ?? sourced(referenceDbm, 'fitted') };
  });
  const usualDbm = mean(known(fitted.map(({ reference }) => reference?.value)));
  return fitted.map(({ exponent, reference }) => ({
    referenceDbm: reference?.value ?? usualDbm ?? ASSUMED.referenceDbm,
    referenceSource: reference?.source ?? 'assumed',
    exponent: exponent.value,
    exponentSource: exponent.source,
  }));
}

/** One exponent for all anchors, and a reference level for each. */
export const byLeastSquares: Calibrate = (anchors, points) => complete(draftsOf(anchors, points));

/** An anchor's exponents averaged along each group of points, and then over the groups. */
function exponentOverGroups({ observations, reference }: Draft): number | null {
  if (!reference) return null;
  const groups = [...groupBy(observations, (seen) => seen.groupId).values()];
  return mean(known(groups.map((group) => meanExponent(reference.value, group))));
}

/** Each anchor's level at 1 m, and one anchor's mean exponent for all. Least squares fills gaps. */
export function byThesisSteps(exponentAnchorId: string | undefined): Calibrate {
  return (anchors, points) => {
    const drafts = draftsOf(anchors, points);
    for (const draft of drafts) {
      draft.reference ??= sourced(measuredReferenceDbm(draft.observations), 'measured');
    }
    const chosen = drafts[anchors.findIndex(({ id }) => id === exponentAnchorId)];
    const exponent = sourced(usable(chosen ? exponentOverGroups(chosen) : null), 'measured');
    for (const draft of drafts) draft.exponent ??= exponent;
    return complete(drafts);
  };
}
