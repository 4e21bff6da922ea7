import {
  type Anchor,
  type Campaign,
  type Step,
  addressOf,
  enabledAnchors,
} from '../../campaign/campaign';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { RIGS } from '../../campaign/rigs';
import type { Position3D } from '../../maths/geometry/position';
import type { Scene, SimulatedBoard } from './simulated-rig';

/** Where the tag goes when the campaign does not say. */
const DEFAULT_TAG_POSITION: Position3D = { xM: 1, yM: 1, zM: null };

/** The anchors that have a simulated board beside them at a step. */
export function anchorsWithBoards(campaign: Campaign, step: Step | null): Anchor[] {
  const anchors = enabledAnchors(campaign);
  const { isTyped, oneAnchorAtATime } = RIGS[campaign.capture.rig];
  if (isTyped) return [];
  if (!oneAnchorAtATime) return anchors;
  const carriedToId = step?.anchorId ?? anchors[0]?.id;
  return anchors.filter(({ id }) => id === carriedToId);
}

/** A ranging campaign's anchor is at the origin, level with the tag. So is one with no position. */
export function boardAt(campaign: Campaign, anchor: Anchor, tagZM: number | null): SimulatedBoard {
  const position = campaign.kind === 'ranging' ? null : positionOf(anchor);
  return {
    name: addressOf(anchor),
    receiverId: campaign.anchors.indexOf(anchor),
    position: { ...(position ?? { xM: 0, yM: 0, zM: tagZM }), floorId: anchor.floorId },
  };
}

/** Puts the tag and the boards where a step of the campaign wants them. */
export function sceneAt(campaign: Campaign, step: Step | null): Scene {
  const points = pointsWithHeights(campaign);
  const point = points.find(({ id }) => id === step?.pointId) ?? points.at(-1);
  const isRanging = campaign.kind === 'ranging';
  const zM = point?.zM ?? null;
  const tag = isRanging ? { xM: point?.distanceM ?? 1, yM: 0, zM } : point && positionOf(point);
  return {
    tag: { ...(tag ?? DEFAULT_TAG_POSITION), floorId: point?.floorId ?? campaign.floors[0]!.id },
    boards: anchorsWithBoards(campaign, step).map((anchor) => boardAt(campaign, anchor, zM)),
    floors: campaign.floors,
    periodMs: campaign.capture.periodMs,
    sendsBursts: campaign.capture.endBy === 'burst',
    namedAs: RIGS[campaign.capture.rig].anchorNamedAs,
  };
}
