// Matches the anchors and points of one campaign to those of another, by name and position.
import { group as groupBy } from 'd3-array';
import { getOrAdd } from '../common/collections';
import { uniqueName } from '../common/text';
import { coordinatesAgree } from '../maths/geometry/position';
import type { Anchor, Campaign, Group, Point } from './campaign';
import { addAnchor, addGroup, addPoints } from './edits';
import { pointsWithHeights } from './positions';

/** Fills in the plan coordinates that an item lacks. */
function withCoordinatesFrom<Item extends Anchor | Point>(item: Item, source: Item): Item {
  return { ...item, xM: item.xM ?? source.xM, yM: item.yM ?? source.yM };
}

/** Points are matched by distance where they have one, and otherwise by name. */
function matchKeyOf({ name, distanceM }: Point): string {
  return distanceM === null ? name : `${distanceM} m`;
}

/** Gives the base's id for an anchor or point of the other campaign, adding it if nothing matches. */
export class LayoutMerger {
  /** The base, with what has been added so far. */
  campaign: Campaign;
  /** Names that stand for different places in the two campaigns. */
  readonly clashingNames = new Set<string>();
  readonly #other: Campaign;
  readonly #basePointsByKey: Map<string, Point[]>;
  /** From ids in the other campaign to ids in the base. */
  readonly #anchorIds = new Map<string, string>();
  readonly #pointIds = new Map<string, string>();

  constructor(base: Campaign, other: Campaign) {
    this.campaign = base;
    this.#other = other;
    this.#basePointsByKey = groupBy(pointsWithHeights(base), matchKeyOf);
  }

  anchorId(anchor: Anchor): string {
    return getOrAdd(this.#anchorIds, anchor.id, () => this.#mergeAnchor(anchor));
  }

  /** The point must have its height filled in, as `pointsWithHeights` does. */
  pointId(point: Point): string {
    return getOrAdd(this.#pointIds, point.id, () => this.#mergePoint(point));
  }

  #mergeAnchor(anchor: Anchor): string {
    const namesakes = this.#namesakesOf(anchor);
    const match = namesakes.find((namesake) => coordinatesAgree(namesake, anchor));
    if (match) {
      const merged = { ...withCoordinatesFrom(match, anchor), zM: match.zM ?? anchor.zM };
      const anchors = this.campaign.anchors.map((existing) =>
        existing === match ? merged : existing,
      );
      this.campaign = { ...this.campaign, anchors };
      return match.id;
    }
    const { id, ...fields } = anchor;
    const name = this.#freeName(anchor.name, this.campaign.anchors);
    const address = namesakes.length > 0 ? '' : anchor.address;
    this.campaign = addAnchor(this.campaign, { ...fields, name, address });
    return this.campaign.anchors.at(-1)!.id;
  }

  /** The base's anchors that have this one's name or address. */
  #namesakesOf(anchor: Anchor): Anchor[] {
    const { anchors, kind } = this.campaign;
    // Two ranging campaigns with one anchor each mean the same anchor, whatever they call it.
    if (kind === 'ranging' && anchors.length === 1 && this.#other.anchors.length === 1) {
      return anchors;
    }
    return anchors.filter(({ name, address }) => {
      const hasSameAddress = address !== '' && [anchor.address, anchor.name].includes(address);
      return name === anchor.name || hasSameAddress;
    });
  }

  #mergePoint(point: Point): string {
    const otherGroup = this.#other.groups.find(({ id }) => id === point.groupId)!;
    const match = this.#matchingPoint(point, otherGroup);
    if (!match) return this.#addPoint(point, this.#findOrAddGroup(otherGroup));
    if (match.xM === null && point.xM !== null) {
      const points = this.campaign.points.map((existing) =>
        existing.id === match.id ? withCoordinatesFrom(existing, point) : existing,
      );
      this.campaign = { ...this.campaign, points };
    }
    return match.id;
  }

  /** A point of an unnamed group may match one in any group, provided that only one fits. */
  #matchingPoint(point: Point, otherGroup: Group): Point | undefined {
    const withSameKey = this.#basePointsByKey.get(matchKeyOf(point)) ?? [];
    const candidates = withSameKey.filter((candidate) => coordinatesAgree(candidate, point));
    const baseGroup = this.#groupNamed(otherGroup.name);
    const inSameGroup = candidates.find(({ groupId }) => groupId === baseGroup?.id);
    if (inSameGroup) return inSameGroup;
    return otherGroup.name === '' && candidates.length === 1 ? candidates[0] : undefined;
  }

  #groupNamed(name: string): Group | undefined {
    return this.campaign.groups.find((group) => group.name === name);
  }

  #findOrAddGroup({ name, heightM }: Group): Group {
    const namesake = this.#groupNamed(name);
    if (namesake) return namesake;
    const joinsOnlyGroup = name === '' && heightM === null && this.campaign.groups.length === 1;
    if (!joinsOnlyGroup) this.campaign = addGroup(this.campaign, heightM, name);
    return this.campaign.groups.at(-1)!;
  }

  #addPoint(point: Point, group: Group): string {
    const isInGroup = (existing: Point): boolean => existing.groupId === group.id;
    const { id, groupId, ...fields } = point;
    const name = point.name && this.#freeName(point.name, this.campaign.points.filter(isInGroup));
    const zM = point.zM === group.heightM ? null : point.zM;
    this.campaign = addPoints(this.campaign, group.id, [{ ...fields, name, zM }]);
    return this.campaign.points.findLast(isInGroup)!.id;
  }

  #freeName(name: string, siblings: { name: string }[]): string {
    const takenNames = siblings.map((sibling) => sibling.name);
    const freeName = uniqueName(name, takenNames);
    if (freeName !== name) this.clashingNames.add(name);
    return freeName;
  }
}
