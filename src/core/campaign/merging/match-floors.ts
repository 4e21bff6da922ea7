// Finds which of the file's floors are which of the campaign's, and gives them the campaign's ids.
import { byId } from '../../common/collections';
import { labelSequence, idsOf } from '../edits';
import { withExplicitFloorIds } from '../floor-edits';
import { type Floor, FIRST_FLOOR_ID } from '../floors';
import type { Campaign } from '../campaign';
import type { StoredCampaign } from '../recording';
import { FLOORS, settingsOf } from './fields';
import { settingsSlot, track } from './history';
import type { Incoming } from './incoming';
import { changedSides, versionsOf } from './versions';

type OnFloor = { floorId: string | null };

/** Two copies both give the next id to a floor that they add, so then only the first id counts. */
function hasReliableId(floor: Floor, mine: Campaign, other: Incoming): boolean {
  if (other.sheets || mine.createdAtMs !== other.campaign.createdAtMs) return false;
  const versionsIn = (campaign: Campaign): string[] =>
    versionsOf(track(campaign.history, settingsSlot(campaign), settingsOf(campaign)), FLOORS);
  const changed = changedSides(versionsIn(mine), versionsIn(other.campaign));
  return floor.id === FIRST_FLOOR_ID || changed !== 'both';
}

/** From their ids to those in the merged campaign. A floor that I lack gets a new one. */
function matchFloors(mine: Campaign, other: Incoming): Map<string, string> {
  const theirFloors = other.campaign.floors;
  const areOnlyFloors = mine.floors.length + theirFloors.length === 2;
  const rules: ((myFloor: Floor, floor: Floor) => boolean)[] = [
    (myFloor, floor) => floor.name !== '' && myFloor.name === floor.name,
    (myFloor, floor) => myFloor.id === floor.id && hasReliableId(floor, mine, other),
    (myFloor, floor) => areOnlyFloors && (myFloor.name === '' || floor.name === ''),
  ];
  const ids = new Map<string, string>();
  const free = new Set(mine.floors);
  for (const rule of rules) {
    for (const floor of theirFloors.filter(({ id }) => !ids.has(id))) {
      const match = [...free].find((myFloor) => rule(myFloor, floor));
      if (!match) continue;
      ids.set(floor.id, match.id);
      free.delete(match);
    }
  }
  const myIds = idsOf(mine.floors);
  const nextId = labelSequence('floor-', [...myIds, ...idsOf(theirFloors)]);
  for (const { id } of theirFloors.filter((floor) => !ids.has(floor.id))) {
    ids.set(id, myIds.includes(id) ? nextId() : id);
  }
  return ids;
}

function withFloorIds(other: Incoming, ids: Map<string, string>): Incoming {
  if ([...ids].every(([theirId, id]) => theirId === id)) return other;
  const moved = <Item extends OnFloor>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, floorId: ids.get(item.floorId ?? '') ?? null }));
  const { campaign, recordings } = other;
  return {
    ...other,
    campaign: {
      ...campaign,
      floors: campaign.floors.map((floor) => ({ ...floor, id: ids.get(floor.id)! })),
      anchors: moved(campaign.anchors),
      points: moved(campaign.points),
      importedMethods: campaign.importedMethods?.map((method) => ({
        ...method,
        estimates: moved(method.estimates),
      })),
    },
    recordings: recordings.map((walk) =>
      walk.waypoints ? { ...walk, waypoints: moved(walk.waypoints) } : walk,
    ),
  };
}

/** As `withExplicitFloorIds`, but it returns all the recordings. */
function withOnlyFloorAssigned<Side extends StoredCampaign>(side: Side): Side {
  const { campaign, recordings } = withExplicitFloorIds(side);
  const walks = byId(recordings);
  return { ...side, campaign, recordings: side.recordings.map((one) => walks.get(one.id) ?? one) };
}

/** The two sides, with one id for each floor. */
export function onSameFloors(
  base: StoredCampaign,
  other: Incoming,
): { base: StoredCampaign; other: Incoming } {
  const ids = matchFloors(base.campaign, other);
  const theirs = withFloorIds(other, ids);
  const floorCount = new Set([...idsOf(base.campaign.floors), ...ids.values()]).size;
  // A table that names no floor does not say which of mine it is on.
  const namesNoFloor = other.sheets && other.campaign.floors.every(({ name }) => name === '');
  if (floorCount === 1 || namesNoFloor) return { base, other: theirs };
  return { base: withOnlyFloorAssigned(base), other: withOnlyFloorAssigned(theirs) };
}

/** Adds each of these floors that something is on, if the campaign lacks it. */
export function withFloorsInUse(
  { campaign, recordings }: StoredCampaign,
  floors: Floor[],
): Campaign {
  const waypoints = recordings.flatMap((walk) => walk.waypoints ?? []);
  const items: OnFloor[] = [...campaign.anchors, ...campaign.points, ...waypoints];
  const missingIds = new Set(items.map(({ floorId }) => floorId));
  for (const { id } of campaign.floors) missingIds.delete(id);
  const added = floors.filter(({ id }) => missingIds.delete(id));
  return added.length > 0 ? { ...campaign, floors: [...campaign.floors, ...added] } : campaign;
}
