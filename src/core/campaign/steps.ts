// The order in which Measure goes through a campaign.
import { group as groupBy } from 'd3-array';
import { type Anchor, type Campaign, type Step, enabledAnchors } from './campaign';
import type { Recording } from './recording';
import { RIGS } from './rigs';

/** Time to carry the tag to the next point, and the board to the next anchor. */
const MOVE_TAG_S = 20;
const MOVE_BOARD_S = 60;

export function stepsOf(campaign: Campaign): Step[] {
  const anchors = enabledAnchors(campaign);
  if (anchors.length === 0) return [];
  const points = campaign.points.filter((point) => point.enabled);
  const { oneAnchorAtATime } = RIGS[campaign.capture.rig];
  const rounds = oneAnchorAtATime ? anchors.map(({ id }) => id) : [null];
  return rounds.flatMap((anchorId) => points.map(({ id }) => ({ pointId: id, anchorId })));
}

export function anchorsOfStep(campaign: Campaign, step: Step): Anchor[] {
  return enabledAnchors(campaign).filter(
    ({ id }) => step.anchorId === null || step.anchorId === id,
  );
}

/** The step that a take measured. */
export function stepOfTake({ capture }: Campaign, { pointId, links }: Recording): Step {
  const anchorId = RIGS[capture.rig].oneAnchorAtATime ? (links[0]?.anchorId ?? null) : null;
  return { pointId: pointId!, anchorId };
}

export function indexOfStep(steps: Step[], { pointId, anchorId }: Step): number {
  return steps.findIndex((step) => step.pointId === pointId && step.anchorId === anchorId);
}

export function takesAt({ pointId, anchorId }: Step, recordings: Recording[]): Recording[] {
  return recordings.filter(
    (take) =>
      take.pointId === pointId &&
      (anchorId === null || take.links.some((link) => link.anchorId === anchorId)),
  );
}

/** For each step, whether it has a finished take that is switched on. */
export function measuredSteps(steps: Step[], recordings: Recording[]): boolean[] {
  const usable = recordings.filter((take) => take.enabled && take.finished);
  const takesByPoint = groupBy(usable, (take) => take.pointId);
  return steps.map((step) => takesAt(step, takesByPoint.get(step.pointId) ?? []).length > 0);
}

/** Where Measure stands, or null when it is past the last step. */
export function currentIndex(
  cursor: Campaign['cursor'],
  steps: Step[],
  measured: boolean[],
): number | null {
  if (cursor === 'end') return null;
  const cursorIndex = cursor ? indexOfStep(steps, cursor) : -1;
  const index = cursorIndex >= 0 ? cursorIndex : measured.indexOf(false);
  return index >= 0 ? index : null;
}

export function cursorAfter(index: number, steps: Step[], measured: boolean[]): Step | 'end' {
  const nextUnmeasuredIndex = measured.indexOf(false, index + 1);
  return steps[nextUnmeasuredIndex] ?? 'end';
}

function takeDurationS({ capture }: Campaign, periodMs: number): number {
  return capture.endBy === 'time'
    ? capture.secondsPerPoint
    : (capture.packetsPerPoint * periodMs) / 1000;
}

/** How long one step takes, walking included. */
export function pointDurationS(campaign: Campaign, periodMs: number): number {
  return takeDurationS(campaign, periodMs) + campaign.capture.countdownS + MOVE_TAG_S;
}

/** How long some steps will take, walking included. */
export function campaignDurationS(campaign: Campaign, steps: Step[], periodMs: number): number {
  const roundCount = new Set(steps.map((step) => step.anchorId)).size;
  const boardMoves = Math.max(0, roundCount - 1);
  return steps.length * pointDurationS(campaign, periodMs) + boardMoves * MOVE_BOARD_S;
}
