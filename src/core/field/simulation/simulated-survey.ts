// Measures a simulated campaign's points all at once, with no boards and no clock.
import { range } from 'd3-array';
import { type Identity, type Point, enabledAnchors } from '../../campaign/campaign';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import type { Link, Recording, StoredCampaign } from '../../campaign/recording';
import { newTake, typedLink } from '../../campaign/takes';
import { compact } from '../../common/collections';
import type { Position3D } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { DEFAULT_WORLD, RadioWorld } from './radio-world';
import { boardAt } from './scene';

/** More packets than this would not change a mean by a tenth of a decibel. */
const MAX_PACKETS = 100;

function placeAlongLine({ distanceM, zM }: Point): Position3D | null {
  return distanceM === null ? null : { xM: distanceM, yM: 0, zM };
}

/**
 * A take for each point that has a place or a distance, and no take yet. It is heard in the world
 * that the simulated boards live in, and keeps each link's mean but not its packets.
 */
export function simulatedSurvey(
  { campaign, recordings }: StoredCampaign,
  newIdentity: () => Identity,
): Recording[] {
  const world = new RadioWorld(DEFAULT_WORLD);
  const packetCount = Math.min(campaign.capture.packetsPerPoint, MAX_PACKETS);
  const measuredIds = new Set(recordings.map(({ pointId }) => pointId));
  const takes: Recording[] = [];
  for (const point of pointsWithHeights(campaign)) {
    const position = campaign.kind === 'ranging' ? placeAlongLine(point) : positionOf(point);
    if (!position || !point.enabled || measuredIds.has(point.id)) continue;
    const tag = { ...position, floorId: point.floorId };
    const links = enabledAnchors(campaign).map((anchor): Link => {
      const board = boardAt(campaign, anchor, position.zM);
      const trueDbm = world.meanLevelDbm(board.receiverId, board.position, tag, campaign.floors);
      const levelsDbm = compact(
        range(packetCount).map(() => world.packetAround(board.receiverId, trueDbm)),
      );
      const meanLevel = mean(levelsDbm);
      const summaries = meanLevel === null ? [] : [{ packets: levelsDbm.length, meanLevel }];
      return typedLink(anchor, summaries);
    });
    const earlier = takes.length > 0 ? takes.slice(-1) : recordings;
    const fields = { pointId: point.id, source: 'simulated' as const, links };
    takes.push(newTake(campaign, earlier, newIdentity(), fields));
  }
  return takes;
}
