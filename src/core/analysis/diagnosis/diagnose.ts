// Finds what is wrong with a campaign, judged from its levels. No estimate depends on any of it.
//
// - layout-faults.ts: anchors' coordinates that the levels contradict.
// - path-loss-faults.ts: levels that follow distance in an implausible way, or not at all.
// - clipping-faults.ts: levels at the receiver's floor or ceiling.
// - outside-hull.ts: points far outside the area that the anchors enclose.
import { lossRate } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { slantDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { NEAR_FIELD_M } from '../locating/calibration';
import { type Bin, binsOf } from '../locating/radio-map/bins';
import type { CalibrationPoint } from '../locating/site';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import type { GroupRangingResult } from '../ranging/analyse-ranging';
import type { PathLossFit } from '../ranging/least-squares';
import { type ObservationWithLoss, clippingFaults } from './clipping-faults';
import { layoutFaults } from './layout-faults';
import { outsideHullFaults } from './outside-hull';
import {
  type ObservationSeries,
  MAX_PLAUSIBLE_EXPONENT,
  MIN_PLAUSIBLE_EXPONENT,
  modelFault,
  outlyingExponentFaults,
  slopeFault,
} from './path-loss-faults';

interface AnchorSeries extends ObservationSeries {
  observations: ObservationWithLoss[];
}

/** In a dense survey, the mean of a bin shows the layout more clearly than its noisy points do. */
function meanPointOf({ xM, yM, points }: Bin): CalibrationPoint {
  const first = points[0]!;
  const levelsDbm = first.levelsDbm.map((_, anchorIndex) =>
    mean(compact(points.map((point) => point.levelsDbm[anchorIndex]))),
  );
  return { ...first, position: { ...first.position, xM, yM }, levelsDbm };
}

/** Each anchor's levels at the points that have a position outside its near field. */
function seriesByAnchor({ anchors, points }: Survey): AnchorSeries[] {
  return anchors.map((anchor, anchorIndex) => {
    const observations: ObservationWithLoss[] = [];
    for (const { position, levelsDbm, links } of points) {
      const levelDbm = levelsDbm[anchorIndex] ?? null;
      if (!position || levelDbm === null) continue;
      const distanceM = slantDistanceM(anchor, position);
      if (distanceM < NEAR_FIELD_M) continue;
      const loss = lossRate(links[anchorIndex]!.map(({ link }) => link));
      observations.push({ distanceM, levelDbm, loss });
    }
    return { name: anchor.name, observations };
  });
}

function isImplausiblePin(exponent: number | null): boolean {
  if (exponent === null) return false;
  return exponent < MIN_PLAUSIBLE_EXPONENT || exponent > MAX_PLAUSIBLE_EXPONENT;
}

function pinFaults({ anchors }: Survey): Problem[] {
  const mispinned = anchors.filter(({ pinnedExponent }) => isImplausiblePin(pinnedExponent));
  const [first] = mispinned;
  if (!first) return [];
  const message = `The exponent of ${formatList(mispinned.map(({ name }) => name))} is pinned to ${first.pinnedExponent}, where 1.6 to 6 is usual. Correct or remove the pin under Calibration.`;
  return [{ kind: 'implausible-exponent', message }];
}

/** The exponent that every anchor is pinned to, if there is one. */
function sharedPinnedExponent({ anchors }: Survey): number | null {
  const exponent = anchors[0]?.pinnedExponent ?? null;
  return anchors.every(({ pinnedExponent }) => pinnedExponent === exponent) ? exponent : null;
}

function pathLossFaults(survey: Survey, series: AnchorSeries[], isClipped: boolean): Problem[] {
  const sharedFault = slopeFault(series) ?? modelFault(series, sharedPinnedExponent(survey));
  if (sharedFault) return [sharedFault];
  // Clipping flattens the slope of the anchors that it affects, which could pass for outliers.
  return isClipped ? [] : outlyingExponentFaults(series);
}

export function diagnoseSurvey(survey: Survey): Problem[] {
  const series = seriesByAnchor(survey);
  const observations = series.flatMap(({ observations }) => observations);
  const binnedPoints = binsOf(calibrationPointsOf(survey.points)).map(meanPointOf);
  const layout = layoutFaults(survey.anchors, binnedPoints);
  const clipping = [...clippingFaults(observations, 'positioning')];
  // A wrong layout spoils every distance, so the faults that would follow from it are left out.
  if (layout.length > 0) return [...layout, ...clipping, ...pinFaults(survey)];
  return [
    ...pathLossFaults(survey, series, clipping.length > 0),
    ...clipping,
    ...pinFaults(survey),
    ...outsideHullFaults(survey),
  ];
}

/** A fit that no radio can give, which is a fault however few points it rests on. */
function impossibleFitFault(fit: PathLossFit | null, inGroup: string): Problem | null {
  if (!fit) return null;
  if (fit.exponent < 0) {
    const message = `The levels${inGroup} rise with distance. Check that each distance belongs to its readings.`;
    return { kind: 'uninformative-levels', message };
  }
  if (fit.referenceDbm <= 0) return null;
  const message = `The points${inGroup} imply ${formatQuantity(fit.referenceDbm, 0, 'dBm')} at 1 m, where −60 to −30 is usual. Check that the distances are in metres, and not in centimetres.`;
  return { kind: 'implausible-reference', message };
}

export function diagnoseRanging(groups: GroupRangingResult[]): Problem[] {
  return groups.flatMap(({ name, levels, fit }) => {
    const inGroup = groups.length > 1 ? ` in ${name}` : '';
    const observations: ObservationWithLoss[] = [];
    for (const { distanceM, levelDbm, loss } of levels) {
      if (levelDbm !== null) observations.push({ distanceM, levelDbm, loss });
    }
    const fault = slopeFault([{ name, observations }], inGroup) ?? impossibleFitFault(fit, inGroup);
    return compact([fault, ...clippingFaults(observations, 'ranging', inGroup)]);
  });
}
