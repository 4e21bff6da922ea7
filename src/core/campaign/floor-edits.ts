// Changes to a campaign's floors and rooms. None of them loses an anchor, a point or a reading.
import type { Position } from '../maths/geometry/position';
import type { Anchor, Campaign, Point } from './campaign';
import { idsInUse, idsOf, labelSequence, namesOf } from './edits';
import { floorName } from './floor-labels';
import { type Floor, type Room, floorOf, newFloor } from './floors';
import type { Recording, StoredCampaign } from './recording';

export function itemsOnFloor<Item extends { floorId: string | null }>(
  floors: Floor[],
  floorId: string,
  items: Item[],
): Item[] {
  return items.filter((item) => floorOf(floors, item)?.id === floorId);
}

/** The `floorId` for something new on a floor. A campaign with one floor names none. */
export function floorIdToStore(floors: Floor[], floorId: string): string | null {
  return floors.length > 1 ? floorId : null;
}

/** An unnamed floor is shown as its number from the lowest, so that is stored before they move. */
function withNames(floors: Floor[]): Floor[] {
  return floors.map((floor) => ({ ...floor, name: floorName(floors, floor.id)! }));
}

/**
 * A campaign with one floor need not store floor ids. This fills them in, before it gains another.
 * It returns only the recordings that it changed.
 */
export function withExplicitFloorIds({ campaign, recordings }: StoredCampaign): StoredCampaign {
  if (campaign.floors.length > 1) return { campaign, recordings: [] };
  const floorId = campaign.floors[0]!.id;
  const onFloor = <Item>(items: Item[]): Item[] => items.map((item) => ({ ...item, floorId }));
  // An anchor that was heard but never placed may be on any floor of the building.
  const heardIds = idsInUse(campaign, recordings).anchors;
  const anchors = campaign.anchors.map((anchor) => ({
    ...anchor,
    floorId: anchor.xM === null && heardIds.has(anchor.id) ? null : floorId,
  }));
  return {
    campaign: { ...campaign, anchors, points: onFloor(campaign.points) },
    recordings: recordings.flatMap((walk) =>
      walk.waypoints ? [{ ...walk, waypoints: onFloor(walk.waypoints) }] : [],
    ),
  };
}

/**
 * Adds a floor on top, with the outline of the one below so that the two line up. It returns only
 * the recordings that it changed.
 */
export function addFloor(stored: StoredCampaign): StoredCampaign {
  const { campaign, recordings } = withExplicitFloorIds(stored);
  const floors = withNames(campaign.floors);
  const nextId = labelSequence('floor-', idsOf(floors));
  const nextName = labelSequence('', namesOf(floors));
  const floor = newFloor(nextId(), nextName(), { outline: floors.at(-1)!.outline });
  return { campaign: { ...campaign, floors: [...floors, floor] }, recordings };
}

/** Swaps a floor with the one above (1) or below (−1). What is on it goes with it. */
export function moveFloor(floors: Floor[], id: string, step: 1 | -1): Floor[] {
  const named = withNames(floors);
  const index = named.findIndex((floor) => floor.id === id);
  const other = named[index + step];
  return other ? named.with(index, other).with(index + step, named[index]!) : floors;
}

/** A waypoint cannot be switched off by itself, so a floor that a walk visits must stay. */
export function isFloorWalked(recordings: Recording[], id: string): boolean {
  return recordings.some(({ waypoints = [] }) => waypoints.some(({ floorId }) => floorId === id));
}

/** Its anchors and points are kept, but switched off, or they would count as on another floor. */
export function removeFloor(campaign: Campaign, id: string): Campaign {
  const release = <Item extends Anchor | Point>(items: Item[]): Item[] =>
    items.map((item) => (item.floorId === id ? { ...item, floorId: null, enabled: false } : item));
  return {
    ...campaign,
    floors: withNames(campaign.floors).filter((floor) => floor.id !== id),
    anchors: release(campaign.anchors),
    points: release(campaign.points),
  };
}

/** Its id and its name are used on no floor, so that a result can name a room by either alone. */
export function newRoom(floors: Floor[], corners: Position[]): Room {
  const rooms = floors.flatMap((floor) => floor.rooms);
  const nextId = labelSequence('room-', idsOf(rooms));
  const nextName = labelSequence('Room ', namesOf(rooms));
  return { id: nextId(), name: nextName(), corners };
}
