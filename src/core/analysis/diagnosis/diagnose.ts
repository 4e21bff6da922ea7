// Finds what is wrong with a positioning campaign, judged from its levels. No estimate depends on
// any of it. diagnose-ranging.ts does the same for a ranging campaign.
//
// - survey-faults.ts: anchors' and points' coordinates that the levels contradict, and wild levels.
// - path-loss-faults.ts: levels that follow distance in an implausible way, or not at all.
// - clipping-faults.ts: levels at the receiver's floor or ceiling.
// - pin-faults.ts: pinned values that no radio can have.
// - outside-hull.ts: points far outside the area that the anchors enclose.
import { lossRate } from '../../campaign/tally';
import type { Problem } from '../../common/outcome';
import { slantDistanceM } from '../../maths/geometry/position';
import { NEAR_FIELD_M } from '../locating/calibration';
import { levelOf, ofFirstAnchors } from '../locating/fingerprint';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import { type ObservationWithLoss, clippingFaults } from './clipping-faults';
import type { Warning } from './cures';
import { layoutWarnings, pointWarning } from './layout-warnings';
import { outsideHullFaults } from './outside-hull';
import {
  type ObservationSeries,
  modelFault,
  outlyingExponentFaults,
  slopeFault,
} from './path-loss-faults';
import { pinFaults } from './pin-faults';
import { surveyFaults } from './survey-faults';

interface AnchorSeries extends ObservationSeries {
  observations: ObservationWithLoss[];
}

/** Each anchor's levels at the points that have a position outside its near field. */
function seriesByAnchor({ placedAnchors, points }: Survey): AnchorSeries[] {
  return placedAnchors.map((anchor, anchorIndex) => {
    const observations: ObservationWithLoss[] = [];
    for (const { position, fingerprint, links } of points) {
      const levelDbm = levelOf(fingerprint, anchorIndex);
      if (!position || levelDbm === null) continue;
      const distanceM = slantDistanceM(anchor, position);
      if (distanceM < NEAR_FIELD_M) continue;
      const loss = lossRate(links.get(anchorIndex)!.map(({ link }) => link));
      observations.push({ distanceM, levelDbm, loss });
    }
    return { name: anchor.name, observations };
  });
}

/** The exponent that every anchor is pinned to, if there is one. */
function sharedPinnedExponent({ placedAnchors: anchors }: Survey): number | null {
  const exponent = anchors[0]?.pinnedExponent ?? null;
  return anchors.every(({ pinnedExponent }) => pinnedExponent === exponent) ? exponent : null;
}

function pathLossFaults(survey: Survey, series: AnchorSeries[], isClipped: boolean): Problem[] {
  const sharedFault = slopeFault(series) ?? modelFault(series, sharedPinnedExponent(survey));
  if (sharedFault) return [sharedFault];
  // Clipping flattens the slope of the anchors that it affects, which could pass for outliers.
  return isClipped ? [] : outlyingExponentFaults(series);
}

function levelFaults(survey: Survey): Problem[] {
  const series = seriesByAnchor(survey);
  const observations = series.flatMap(({ observations }) => observations);
  const clipping = [...clippingFaults(observations, 'positioning')];
  return [...pathLossFaults(survey, series, clipping.length > 0), ...clipping];
}

export function diagnoseSurvey(survey: Survey): Warning[] {
  const anchors = survey.placedAnchors;
  const placed = survey.points
    .map((point) => ({ ...point, fingerprint: ofFirstAnchors(point.fingerprint, anchors.length) }))
    .filter((point) => calibrationPointsOf([point]).length > 0);
  const { layout, pointFaults } = surveyFaults(anchors, calibrationPointsOf(placed));
  const faulty = new Set(pointFaults.map(({ pointIndex }) => placed[pointIndex]!.point));
  // Wrong coordinates spoil every distance, so the rest is judged as if they were already mended.
  const points = survey.points.filter(({ point }) => !faulty.has(point));
  const mended = { ...survey, placedAnchors: layout.anchors, points };
  const isPlaceGuessed = layout.faults.some(({ mistake }) => mistake.kind === 'misplaced-anchor');
  return [
    ...layout.faults.flatMap(layoutWarnings),
    ...pointFaults.map((fault) => pointWarning(fault, placed[fault.pointIndex]!, anchors)),
    ...levelFaults(mended),
    ...pinFaults(anchors),
    ...(isPlaceGuessed ? [] : outsideHullFaults(mended)),
  ];
}
