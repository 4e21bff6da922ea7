// Adds, removes and moves the anchors of one floor, to the layout that covers it best.
import { type Anchor, type Campaign, enabledAnchors } from '../../campaign/campaign';
import { addAnchor, removeAnchor } from '../../campaign/edits';
import { floorIdToStore, itemsOnFloor } from '../../campaign/floor-edits';
import type { Floor } from '../../campaign/floors';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { wallsOf } from '../../campaign/walls';
import { compact, patchById } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { formatCount } from '../../common/text';
import { median } from '../../maths/statistics';
import { plannedArea } from './cramer-rao';
import { optimalPositions, positionsAnywhere, positionsOnWalls } from './optimal-positions';

export interface LayoutRequest {
  floor: Floor;
  anchorCount: number;
  /** The anchors that have readings. */
  measuredIds: Set<string | null>;
  onWalls?: boolean;
}

/** The median height of the points, or else the height of the first group. */
export function usualTagHeightM(campaign: Campaign): number | null {
  return (
    median(compact(pointsWithHeights(campaign).map(({ zM }) => zM))) ??
    campaign.groups[0]?.heightM ??
    null
  );
}

function staysPut(anchor: Anchor, measuredIds: Set<string | null>): boolean {
  return (anchor.locked && positionOf(anchor) !== null) || measuredIds.has(anchor.id);
}

/** The floor's anchors in use, but for any that were heard and never placed: those are not ours. */
export function plannedAnchors(
  campaign: Campaign,
  { floor, measuredIds }: Pick<LayoutRequest, 'floor' | 'measuredIds'>,
): Anchor[] {
  return itemsOnFloor(campaign.floors, floor.id, enabledAnchors(campaign)).filter(
    (anchor) => positionOf(anchor) || !measuredIds.has(anchor.id),
  );
}

/** The anchors that a suggested layout removes: the last of those that may move. */
export function surplusAnchors(campaign: Campaign, request: LayoutRequest): Anchor[] {
  const inUse = plannedAnchors(campaign, request);
  const movable = inUse.filter((anchor) => !staysPut(anchor, request.measuredIds));
  const keptCount = request.anchorCount - (inUse.length - movable.length);
  // With none left to place, no layout is suggested.
  return keptCount > 0 ? movable.slice(keptCount) : [];
}

function withAnchorCount(campaign: Campaign, request: LayoutRequest): Campaign {
  const floorId = floorIdToStore(campaign.floors, request.floor.id);
  let resized = campaign;
  for (const { id } of surplusAnchors(campaign, request)) resized = removeAnchor(resized, id);
  for (let count = plannedAnchors(campaign, request).length; count < request.anchorCount; count++) {
    resized = addAnchor(resized, { zM: resized.anchors.at(-1)?.zM ?? null, floorId });
  }
  return resized;
}

/** Locked anchors stay, and so do those with readings and those on other floors. */
export function suggestLayout(campaign: Campaign, request: LayoutRequest): Outcome<Campaign> {
  const { floor, anchorCount, measuredIds, onWalls } = request;
  const area = plannedArea(campaign, floor);
  if (!area) return fail('no-area', 'There is no area to cover. Draw its outline, and finish it.');
  const isFixed = (anchor: Anchor): boolean => staysPut(anchor, measuredIds);
  const fixed = plannedAnchors(campaign, request).filter(isFixed);
  if (anchorCount <= fixed.length) {
    return fail(
      'all-locked',
      `That leaves none to place, with ${formatCount(fixed.length, 'anchor')} locked or measured. Ask for more than ${fixed.length}.`,
    );
  }

  const resized = withAnchorCount(campaign, request);
  const movable = plannedAnchors(resized, request).filter((anchor) => !isFixed(anchor));
  const walls = wallsOf({ ...floor, outline: area });
  const positions = optimalPositions(
    area,
    onWalls ? positionsOnWalls(area, walls) : positionsAnywhere(area),
    compact(fixed.map(positionOf)),
    movable.map(({ zM }) => zM),
    usualTagHeightM(campaign),
  );
  let { anchors } = resized;
  for (const [index, { id }] of movable.entries()) {
    anchors = patchById(anchors, id, positions[index]!);
  }
  return succeed({ ...resized, anchors });
}
