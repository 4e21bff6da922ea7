// Changes to a campaign's layout. Each returns a new campaign.
import { max } from 'd3-array';
import {
  type Anchor,
  type Campaign,
  type Group,
  type Point,
  newAnchor,
  newPoint,
} from './campaign';
import type { Recording } from './recording';

/** Returns a function that gives prefix1, prefix2 and so on, from above the highest in use. */
export function labelSequence(prefix: string, labelsInUse: string[]): () => string {
  const prefixed = labelsInUse.filter((label) => label.startsWith(prefix));
  const highest = max(prefixed, (label) => Number(label.slice(prefix.length))) ?? 0;
  let lastNumber = Math.max(0, highest);
  return () => {
    lastNumber += 1;
    return `${prefix}${lastNumber}`;
  };
}

export const idsOf = (items: { id: string }[]): string[] => items.map((item) => item.id);
export const namesOf = (items: { name: string }[]): string[] => items.map((item) => item.name);

export function addAnchor(campaign: Campaign, fields: Partial<Anchor> = {}): Campaign {
  const { anchors } = campaign;
  const nextId = labelSequence('a', idsOf(anchors));
  const nextName = labelSequence('R', namesOf(anchors));
  const anchor = newAnchor(nextId(), nextName(), fields);
  return { ...campaign, anchors: [...anchors, anchor] };
}

export function addGroup(campaign: Campaign, heightM: number | null, name?: string): Campaign {
  const { groups } = campaign;
  const nextId = labelSequence('g', idsOf(groups));
  const nextName = labelSequence('Group ', namesOf(groups));
  const group = { id: nextId(), name: name ?? nextName(), heightM };
  return { ...campaign, groups: [...groups, group] };
}

export function heightName(heightM: number | null): string {
  return `height ${heightM} m`;
}

/**
 * Sets a group's height, and renames the group if it is named after its height. In a ranging
 * campaign, a group that still has its default name is renamed too.
 */
export function withHeight(
  { groups, kind }: Campaign,
  group: Group,
  heightM: number | null,
): Group {
  const name = heightName(heightM);
  const hasDefaultName = kind === 'ranging' && /^Group \d+$/.test(group.name);
  const nameFollowsHeight =
    heightM !== null && (hasDefaultName || group.name === heightName(group.heightM));
  const isNameFree = groups.every((other) => other.name !== name);
  return { ...group, heightM, name: nameFollowsHeight && isNameFree ? name : group.name };
}

/** Leaves out the added points whose position or distance an existing point already has. */
export function withoutRepeatedPositions(
  existing: Point[],
  added: Partial<Point>[],
): Partial<Point>[] {
  const keyOf = ({ xM, yM, distanceM }: Partial<Point>): string => [xM, yM, distanceM].join();
  const taken = new Set(existing.map(keyOf));
  return added.filter((point) => !taken.has(keyOf(point)));
}

/** Adds points at the end of their group, so that Measure finishes one group before the next. */
export function addPoints(campaign: Campaign, groupId: string, added: Partial<Point>[]): Campaign {
  const { points } = campaign;
  const nextId = labelSequence('p', idsOf(points));
  const nextName = campaign.kind === 'ranging' ? () => '' : labelSequence('P', namesOf(points));
  const newPoints = added.map((fields) =>
    newPoint(nextId(), groupId, { name: nextName(), ...fields }),
  );
  const lastInGroup = points.findLastIndex((point) => point.groupId === groupId);
  const insertIndex = lastInGroup >= 0 ? lastInGroup + 1 : points.length;
  return {
    ...campaign,
    points: [...points.slice(0, insertIndex), ...newPoints, ...points.slice(insertIndex)],
    cursor: campaign.cursor === 'end' ? null : campaign.cursor,
  };
}

/** Switches many anchors or points on or off in one edit. */
export function withSwitched<Item extends Anchor | Point>(
  items: Item[],
  switchedIds: Iterable<string>,
  enabled: boolean,
): Item[] {
  const ids = new Set(switchedIds);
  return items.map((item) => (ids.has(item.id) ? { ...item, enabled } : item));
}

export function removeAnchor(campaign: Campaign, id: string): Campaign {
  return { ...campaign, anchors: campaign.anchors.filter((anchor) => anchor.id !== id) };
}

export function removePoint(campaign: Campaign, id: string): Campaign {
  return { ...campaign, points: campaign.points.filter((point) => point.id !== id) };
}

export function removeGroup(campaign: Campaign, id: string): Campaign {
  return {
    ...campaign,
    groups: campaign.groups.filter((group) => group.id !== id),
    points: campaign.points.filter((point) => point.groupId !== id),
  };
}

/** The anchors, points and groups that recordings refer to, which can only be switched off. */
export function idsInUse(
  campaign: Campaign,
  recordings: Recording[],
): Record<'anchors' | 'points' | 'groups', Set<string | null>> {
  const links = recordings.flatMap((recording) => recording.links);
  const pointIds = new Set(recordings.map((recording) => recording.pointId));
  const measuredPoints = campaign.points.filter(({ id }) => pointIds.has(id));
  return {
    anchors: new Set(links.map((link) => link.anchorId)),
    points: pointIds,
    groups: new Set(measuredPoints.map((point) => point.groupId)),
  };
}

/** Why an anchor, point or group cannot take a name. The plain tables tell them apart by name. */
export function nameProblem(
  siblings: { id: string; name: string }[],
  id: string,
  name: string,
): string | null {
  if (name === '') return 'Type a name.';
  const isTaken = siblings.some((other) => other.id !== id && other.name === name);
  return isTaken ? `“${name}” is already in use. Choose another name.` : null;
}

/** Simulated boards have no display, so there is nothing to type in from. */
export function withSimulation(campaign: Campaign, simulated: boolean): Campaign {
  const { capture } = campaign;
  const rig = simulated && capture.rig === 'typed' ? 'wired' : capture.rig;
  return { ...campaign, simulated, capture: { ...capture, rig } };
}

/** Gives an address to one anchor (or, with null, to none), and clears it from any other. */
export function withAddress(
  campaign: Campaign,
  address: string,
  anchorId: string | null,
): Campaign {
  const anchors = campaign.anchors.map((anchor) => {
    if (anchor.id === anchorId) return { ...anchor, address };
    return anchor.address === address ? { ...anchor, address: '' } : anchor;
  });
  return { ...campaign, anchors };
}

/** Makes a sender the tag that is measured, a tag that is only followed, or neither. */
export function withTag(
  campaign: Campaign,
  sender: string,
  role: 'measured' | 'followed' | null,
): Campaign {
  // The first tag is the measured one, and a new one replaces it.
  const kept = role === 'measured' ? campaign.capture.tags.slice(1) : campaign.capture.tags;
  const tags = kept.filter((tag) => tag !== sender);
  if (role === 'measured') tags.unshift(sender);
  if (role === 'followed') tags.push(sender);
  return { ...campaign, capture: { ...campaign.capture, tags } };
}
