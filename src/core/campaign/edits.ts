// Changes to a campaign's layout. Each returns a new campaign.
import {
  type Anchor,
  type Campaign,
  type Group,
  type Point,
  newAnchor,
  newPoint,
} from './campaign';
import type { Recording } from './recording';

/** Yields prefix1, prefix2 and so on, starting above the highest that is taken. */
function numbering(prefix: string, taken: string[]): () => string {
  const numbers = taken.filter((name) => name.startsWith(prefix));
  let last = numbers.reduce((most, name) => Math.max(most, +name.slice(prefix.length) || 0), 0);
  return () => `${prefix}${++last}`;
}

const ids = (items: { id: string }[]): string[] => items.map((item) => item.id);
const names = (items: { name: string }[]): string[] => items.map((item) => item.name);

export function addAnchor(campaign: Campaign, known: Partial<Anchor> = {}): Campaign {
  const { anchors } = campaign;
  const anchor = newAnchor(numbering('a', ids(anchors))(), numbering('R', names(anchors))(), known);
  return { ...campaign, anchors: [...anchors, anchor] };
}

export function addGroup(campaign: Campaign, heightM: number | null, name?: string): Campaign {
  const { groups } = campaign;
  const id = numbering('g', ids(groups))();
  const group = { id, name: name ?? numbering('Group ', names(groups))(), heightM };
  return { ...campaign, groups: [...groups, group] };
}

export function heightName(heightM: number | null): string {
  return `height ${heightM} m`;
}

/** A group that is named after its height keeps in step with it. In ranging, so does an unnamed one. */
export function withHeight(
  { groups, kind }: Campaign,
  group: Group,
  heightM: number | null,
): Group {
  const name = heightName(heightM);
  const isUnnamed = kind === 'ranging' && /^Group \d+$/.test(group.name);
  const follows = heightM !== null && (isUnnamed || group.name === heightName(group.heightM));
  const isFree = groups.every((other) => other.name !== name);
  return { ...group, heightM, name: follows && isFree ? name : group.name };
}

/** Leaves out the places that a group has already. */
export function withoutRepeatedPositions(
  present: Point[],
  added: Partial<Point>[],
): Partial<Point>[] {
  const keyOf = ({ xM, yM, distanceM }: Partial<Point>): string => [xM, yM, distanceM].join();
  const taken = new Set(present.map(keyOf));
  return added.filter((point) => !taken.has(keyOf(point)));
}

/** Adds points at the end of their group, so that Measure finishes one group before the next. */
export function addPoints(campaign: Campaign, groupId: string, added: Partial<Point>[]): Campaign {
  const { points } = campaign;
  const nextId = numbering('p', ids(points));
  const nextName = campaign.kind === 'ranging' ? () => '' : numbering('P', names(points));
  const made = added.map((known) => newPoint(nextId(), groupId, { name: nextName(), ...known }));
  const at = points.findLastIndex((point) => point.groupId === groupId) + 1 || points.length;
  return {
    ...campaign,
    points: [...points.slice(0, at), ...made, ...points.slice(at)],
    cursor: campaign.cursor === 'end' ? null : campaign.cursor,
  };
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
  const points = new Set(recordings.map((recording) => recording.pointId));
  return {
    anchors: new Set(recordings.flatMap(({ links }) => links.map((link) => link.anchorId))),
    points,
    groups: new Set(campaign.points.filter(({ id }) => points.has(id)).map((p) => p.groupId)),
  };
}

/** Why an anchor, point or group cannot take a name. The plain tables tell them apart by name. */
export function nameProblem(
  siblings: { id: string; name: string }[],
  id: string,
  name: string,
): string | null {
  if (name === '') return 'Type a name.';
  const taken = siblings.some((other) => other.id !== id && other.name === name);
  return taken ? `“${name}” is already in use. Choose another name.` : null;
}

/** Simulated boards have no display, so there is nothing to type in from. */
export function withSimulation(campaign: Campaign, simulated: boolean): Campaign {
  const { capture } = campaign;
  const rig = simulated && capture.rig === 'typed' ? 'wired' : capture.rig;
  return { ...campaign, simulated, capture: { ...capture, rig } };
}

/** Makes a radio an anchor, taking its address from any other. A null anchor frees the address. */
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
  const others = campaign.capture.tags.filter((tag) => tag !== sender);
  const tags = role === 'measured' ? [sender, ...others] : role ? [...others, sender] : others;
  return { ...campaign, capture: { ...campaign.capture, tags } };
}
