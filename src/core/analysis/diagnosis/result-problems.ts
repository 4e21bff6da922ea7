// What a user must know before trusting a positioning result.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatFixed, formatList } from '../../common/text';
import type { Position } from '../../maths/geometry/position';
import { ASSUMED_MODEL, pinnedExtent } from '../locating/calibration';
import { trilateration } from '../locating/methods/trilateration';
import type { Survey } from '../locating/survey';
import type { PositioningResult } from '../scoring/analyse-positioning';

function* calibrationProblems({ heldOut }: PositioningResult, survey: Survey): Generator<Problem> {
  const learners = heldOut.trainingPointCount - (heldOut.scoring === 'leave-one-out' ? 1 : 0);
  if (learners <= 0 && pinnedExtent(heldOut.models) !== 'all') {
    const message =
      'There is no calibration from other points, so positions rest on an assumed model. On the sites in the manual that made the error up to about three times as large. Measure a few points at known places, or pin a model under Calibration.';
    yield { kind: 'no-calibration', message };
  } else if (heldOut.models.some((model) => model.exponentSource === 'assumed')) {
    const message = `The points give no usable exponent, so ${ASSUMED_MODEL.exponent} is assumed. Measure known places at several distances, or pin an exponent.`;
    yield { kind: 'assumed-exponent', message };
  }
  const silent = survey.anchors.filter((_, index) =>
    survey.points.every(({ levelsDbm }) => levelsDbm[index] === null),
  );
  if (silent.length > 0) {
    const message = `${formatList(silent.map(({ name }) => name))} heard no point. Check the board and its anchor under Takes, or switch the anchor off.`;
    yield { kind: 'silent-anchors', message };
  }
}

function* hearingProblems(
  { points, anchors }: PositioningResult,
  campaign: Campaign,
): Generator<Problem> {
  const heardBy = (wanted: (count: number) => boolean): string[] =>
    points.filter(({ levelsDbm }) => wanted(compact(levelsDbm).length)).map(({ name }) => name);
  const [unheard, thin] = [
    heardBy((count) => count === 0),
    heardBy((count) => count > 0 && count < 3),
  ];
  const { firstPackets } = campaign.analysis;
  if (unheard.length > 0) {
    const message =
      firstPackets === null
        ? `No anchor in use heard ${formatList(unheard)}, so there is no position. Retake, or switch an anchor on.`
        : `There is no mean of the first ${formatCount(firstPackets, 'packet')} for ${formatList(unheard)}. Summaries hold only the counts that were written down; choose one of those, or all packets.`;
    yield { kind: 'not-located', message };
  }
  if (thin.length > 0 && anchors.length >= 3) {
    const message = `Fewer than three anchors heard ${formatList(thin)}, so ${thin.length > 1 ? 'their positions are' : 'its position is'} weak. Retake, or raise the transmit power.`;
    yield { kind: 'few-anchors-heard', message };
  }
}

export function resultProblems(
  result: PositioningResult,
  survey: Survey,
  campaign: Campaign,
): Problem[] {
  if (result.points.length === 0 || result.anchors.length === 0) return [];
  return [...calibrationProblems(result, survey), ...hearingProblems(result, campaign)];
}

/** Adds the first point's two images to the warning about anchors in a line. */
export function withMirrorExample(
  problem: Problem,
  { methods, points }: PositioningResult,
): Problem {
  if (problem.kind !== 'collinear-anchors') return problem;
  const at = ({ xM, yM }: Position): string => `(${formatFixed(xM, 2)}, ${formatFixed(yM, 2)})`;
  const [example] = methods
    .find(({ id }) => id === trilateration.id)!
    .estimates.flatMap(({ fix }, index) =>
      fix.ok && fix.value.mirror
        ? [
            `${points[index]!.name} fits both ${at(fix.value.position)} and ${at(fix.value.mirror)}.`,
          ]
        : [],
    );
  return example ? { ...problem, message: `${problem.message} ${example}` } : problem;
}
