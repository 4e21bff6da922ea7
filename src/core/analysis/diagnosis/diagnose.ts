// Finds what is wrong with a positioning campaign, judged from its levels. No estimate depends on
// any of it. diagnose-ranging.ts does the same for a ranging campaign.
//
// - anchor-floors.ts: anchors that are heard far better on another floor.
// - survey-faults.ts: anchors' and points' coordinates that the levels contradict, and wild levels.
// - path-loss-faults.ts: levels that follow distance in an implausible way, or not at all.
// - clipping-faults.ts: levels at the receiver's floor or ceiling.
// - pin-faults.ts: pinned values that no radio can have.
// - outside-hull.ts: points far outside the area that the anchors enclose.
import type { Floor } from '../../campaign/floors';
import { lossRate } from '../../campaign/tally';
import type { Problem } from '../../common/outcome';
import { slantDistanceM } from '../../maths/geometry/position';
import { NEAR_FIELD_M } from '../locating/calibration';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import { wrongFloorWarnings } from './anchor-floors';
import { type ObservationWithLoss, clippingFaults } from './clipping-faults';
import type { Warning } from './cures';
import { type FloorSurvey, floorSurveys } from './floor-surveys';
import { heardPointsByAnchor } from './heard-points';
import { layoutWarnings, onFloor, pointWarning } from './layout-warnings';
import { outsideHullFaults } from './outside-hull';
import {
  type ObservationSeries,
  modelFault,
  outlyingExponentFaults,
  slopeFault,
} from './path-loss-faults';
import { pinFaults } from './pin-faults';
import { surveyFaults, withoutFaulty } from './survey-faults';

interface AnchorSeries extends ObservationSeries {
  observations: ObservationWithLoss[];
}

/** Each anchor's levels at the points outside its near field. */
function seriesByAnchor({ anchors, points }: FloorSurvey): AnchorSeries[] {
  return heardPointsByAnchor(anchors.length, points).map((heard, anchorIndex) => {
    const anchor = anchors[anchorIndex]!;
    const observations = heard
      .map(({ point: { position, links }, levelDbm }) => ({
        distanceM: slantDistanceM(anchor, position!),
        levelDbm,
        loss: lossRate(links.get(anchorIndex)!.map(({ link }) => link)),
      }))
      .filter(({ distanceM }) => distanceM >= NEAR_FIELD_M);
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

function levelFaults(survey: Survey, series: AnchorSeries[]): Problem[] {
  const observations = series.flatMap(({ observations }) => observations);
  const clipping = [...clippingFaults(observations, 'positioning')];
  return [...pathLossFaults(survey, series, clipping.length > 0), ...clipping];
}

interface FloorFindings {
  warnings: Warning[];
  /** With its anchors where the levels put them, and without its faulty points. */
  mended: FloorSurvey;
  isPlaceGuessed: boolean;
}

function floorFindings(floorSurvey: FloorSurvey, floors: Floor[]): FloorFindings {
  const { floorId, anchors, points } = floorSurvey;
  const { layout, pointFaults } = surveyFaults(anchors, calibrationPointsOf(points));
  return {
    warnings: [
      ...layout.faults.flatMap(layoutWarnings).map((warning) => onFloor(warning, floors, floorId)),
      ...pointFaults.map((fault) => pointWarning(fault, points[fault.pointIndex]!, anchors)),
    ],
    mended: { floorId, anchors: layout.anchors, points: withoutFaulty(points, pointFaults) },
    isPlaceGuessed: layout.faults.some(({ mistake }) => mistake.kind === 'misplaced-anchor'),
  };
}

export function diagnoseSurvey(survey: Survey): Warning[] {
  const { floors, anchors, placedAnchors } = survey;
  const findings = floorSurveys(survey).map((floorSurvey) => floorFindings(floorSurvey, floors));
  // Wrong coordinates spoil every distance, so the rest is judged as if they were already mended.
  const series = findings.flatMap(({ mended }) => seriesByAnchor(mended));
  // The hull of only some of the anchors says nothing of what the rest cover.
  const withKnownHull = findings.filter(
    ({ isPlaceGuessed }) => !isPlaceGuessed && placedAnchors.length === anchors.length,
  );
  return [
    ...wrongFloorWarnings(survey),
    ...findings.flatMap(({ warnings }) => warnings),
    ...levelFaults(survey, series),
    ...pinFaults(placedAnchors),
    ...withKnownHull.flatMap(({ mended }) => outsideHullFaults(mended)),
  ];
}
