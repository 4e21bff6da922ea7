// What a user must know before trusting a positioning result.
import type { Campaign } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import type { Problem } from '../../common/outcome';
import { formatCount, formatFixed, formatList } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import { ASSUMED_MODEL, pinnedExtent } from '../locating/calibration';
import { heardCount } from '../locating/fingerprint';
import { DEFAULT_METHOD } from '../locating/methods/method-table';
import { trilateration } from '../locating/methods/trilateration';
import { type Survey, trainingPointsOf } from '../locating/survey';
import { MIN_UNSURVEYED_ANCHORS } from '../locating/zones/whereabouts';
import type { PositioningResult } from '../scoring/analyse-positioning';

/** Only the methods that use the anchors' positions have a path-loss model. */
function* modelProblems({ heldOut }: PositioningResult): Generator<Problem> {
  if (heldOut.models.length === 0) return;
  const leftOutCount = heldOut.scoring === 'leave-one-out' ? 1 : 0;
  const hasTrainingPoints = heldOut.trainingPointCount > leftOutCount;
  if (!hasTrainingPoints && pinnedExtent(heldOut.models) !== 'all') {
    const message =
      'There is no calibration from other points, so positions rest on an assumed model. On the sites in the manual that made the error up to about three times as large. Measure a few points at known places, or pin a model under Calibration.';
    yield { kind: 'no-calibration', message };
  } else if (heldOut.models.some((model) => model.exponentSource === 'assumed')) {
    const message = `The points give no usable exponent, so ${ASSUMED_MODEL.exponent} is assumed. Measure known places at several distances, or pin an exponent.`;
    yield { kind: 'assumed-exponent', message };
  }
}

function* silenceProblems({ placedAnchors, points }: Survey): Generator<Problem> {
  const heard = new Set(points.flatMap(({ fingerprint }) => fingerprint.anchorIndexes));
  const silentAnchors = placedAnchors.filter((_, anchorIndex) => !heard.has(anchorIndex));
  if (silentAnchors.length === 0) return;
  const message = `${formatList(silentAnchors.map(({ name }) => name))} heard no point. Check the board and its anchor under Takes, or switch the anchor off.`;
  yield { kind: 'silent-anchors', message };
}

function* coverageProblems(
  { points, anchors }: PositioningResult,
  campaign: Campaign,
): Generator<Problem> {
  const heardCounts = points.map(({ name, fingerprint }) => ({
    name,
    count: heardCount(fingerprint),
  }));
  const unheard = heardCounts.filter(({ count }) => count === 0).map(({ name }) => name);
  const heardByFew = heardCounts
    .filter(({ count }) => count > 0 && count < 3)
    .map(({ name }) => name);
  const { firstPackets } = campaign.analysis;
  if (unheard.length > 0) {
    const message =
      firstPackets === null
        ? `No anchor in use heard ${formatList(unheard)}, so there is no position. Retake, or switch an anchor on.`
        : `There is no mean of the first ${formatCount(firstPackets, 'packet')} for ${formatList(unheard)}. Summaries hold only the counts that were written down; choose one of those, or all packets.`;
    yield { kind: 'not-located', message };
  }
  if (heardByFew.length > 0 && anchors.length >= 3) {
    const subject = heardByFew.length > 1 ? 'their positions are' : 'its position is';
    const message = `Fewer than three anchors heard ${formatList(heardByFew)}, so ${subject} weak. Retake, or raise the transmit power.`;
    yield { kind: 'few-anchors-heard', message };
  }
}

function* unknownAnchorProblems({ methods, points }: PositioningResult): Generator<Problem> {
  const { estimates } = methods.find(({ id }) => id === DEFAULT_METHOD.id)!;
  const names = points.flatMap(({ name }, index) => {
    const { fix } = estimates[index]!;
    return !fix.ok && fix.problem.kind === 'no-common-anchor' ? [name] : [];
  });
  if (names.length === 0) return;
  const message = `No anchor that was heard at ${formatList(names)} has a position or was heard at a calibration point, so there is no estimate. Survey that area too.`;
  yield { kind: 'no-common-anchor', message };
}

/** It goes by where the user says that anchors and points are, and changes no estimate. */
function* unsurveyedFloorProblems({ floors, placedAnchors, points }: Survey): Generator<Problem> {
  const surveyedIds = new Set(trainingPointsOf(points).map(({ floorId }) => floorId));
  if (floors.length === 1 || surveyedIds.size === 0) return;
  for (const { id } of floors.filter((floor) => !surveyedIds.has(floor.id))) {
    const anchorCount = placedAnchors.filter(({ floorId }) => floorId === id).length;
    const effect =
      anchorCount >= MIN_UNSURVEYED_ANCHORS
        ? 'positions there rest on an assumed model'
        : 'a tag there is put on another floor';
    const message = `${floorLabel(floors, id)} has no calibration points, so ${effect}. Measure a few points at known places on it.`;
    yield { kind: 'uncalibrated-floor', message };
  }
}

export function resultProblems(
  result: PositioningResult,
  survey: Survey,
  campaign: Campaign,
): Problem[] {
  if (result.points.length === 0 || result.anchors.length === 0) return [];
  return [
    ...modelProblems(result),
    ...silenceProblems(survey),
    ...coverageProblems(result, campaign),
    ...unknownAnchorProblems(result),
    ...unsurveyedFloorProblems(survey),
  ];
}

function formatPosition({ xM, yM }: Position): string {
  return `(${formatFixed(xM, 2)}, ${formatFixed(yM, 2)})`;
}

/** Adds an example to the warning about anchors in a line: the first fix that has a mirror image. */
export function withMirrorExample(
  problem: Problem,
  { methods, points }: PositioningResult,
): Problem {
  if (problem.kind !== 'collinear-anchors') return problem;
  const { estimates } = methods.find(({ id }) => id === trilateration.id)!;
  for (const [index, { fix }] of estimates.entries()) {
    if (!fix.ok || !fix.value.mirror) continue;
    const { position, mirror } = fix.value;
    const example = `${points[index]!.name} fits both ${formatPosition(position)} and ${formatPosition(mirror)}.`;
    return { ...problem, message: `${problem.message} ${example}` };
  }
  return problem;
}
