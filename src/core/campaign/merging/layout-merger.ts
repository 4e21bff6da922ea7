// Merges the anchors, groups and points of two campaigns.
import { group as groupBy } from 'd3-array';
import { byId } from '../../common/collections';
import { coordinatesAgree } from '../../maths/geometry/position';
import { type Anchor, type Group, type Point, groupLabel, pointLabel } from '../campaign';
import { idsInUse } from '../edits';
import { pointsWithHeights } from '../positions';
import type { Recording, StoredCampaign } from '../recording';
import { type MergeContext, isBlank } from './field-merger';
import { type Field, type LayoutKind, ANCHOR_FIELDS, GROUP_FIELDS, POINT_FIELDS } from './fields';
import type { Incoming } from './incoming';
import { ListMerger } from './list-merger';
import { type PairedIds, anchorRules, floorsAgree, groupRules, pointRules } from './match-layout';
import { type RecordingMatches, sharedRecordings } from './match-recordings';
import { pointConflictRules, statedPointFields } from './point-pairs';
import { fieldKey } from './versions';

const TABLE_ANCHOR_KEYS = ['xM,yM', 'zM', 'floorId', 'pinnedReferenceDbm', 'pinnedExponent'];

/** A recording that both sides have shows which of their items is which of mine. */
function idsPairedByRecordings(
  base: StoredCampaign,
  other: Incoming,
  matches: RecordingMatches,
): Record<LayoutKind, PairedIds> {
  const pairedIds = { anchor: new Map(), group: new Map(), point: new Map() };
  const myPoints = byId(base.campaign.points);
  const theirPoints = byId(other.campaign.points);
  for (const theirs of other.recordings) {
    const mine = matches.get(theirs.id)?.mine;
    if (!mine) continue;
    theirs.links.forEach(({ anchorId }, index) => {
      const myAnchorId = mine.links[index]?.anchorId;
      if (anchorId && myAnchorId) pairedIds.anchor.set(anchorId, myAnchorId);
    });
    const myPoint = myPoints.get(mine.pointId ?? '');
    const theirPoint = theirPoints.get(theirs.pointId ?? '');
    if (!myPoint || !theirPoint) continue;
    pairedIds.point.set(theirPoint.id, myPoint.id);
    pairedIds.group.set(theirPoint.groupId, myPoint.groupId);
  }
  return pairedIds;
}

/** The fields that a table of anchors states, where that is more than a rounding away from mine. */
function statedAnchorFields(mine: Anchor, theirs: Anchor): Field<Anchor>[] {
  const agree = coordinatesAgree(mine, theirs);
  return ANCHOR_FIELDS.filter((field) => {
    if (!TABLE_ANCHOR_KEYS.includes(fieldKey(field)) || isBlank(field, theirs)) return false;
    return !(field.identifies && agree) || isBlank(field, mine);
  });
}

export class LayoutMerger {
  readonly anchors: ListMerger<Anchor>;
  readonly groups: ListMerger<Group>;
  readonly points: ListMerger<Point>;
  readonly #base: StoredCampaign;
  readonly #other: Incoming;
  readonly #pairedIds: Record<LayoutKind, PairedIds>;
  /** Each point with its height filled in. */
  readonly #myPoints: Map<string, Point>;
  readonly #theirPoints: Map<string, Point>;

  /** Matches the items, and merges the anchors and groups. `matches` are those by origin. */
  constructor(
    base: StoredCampaign,
    other: Incoming,
    matches: RecordingMatches,
    context: MergeContext,
  ) {
    this.#base = base;
    this.#other = other;
    this.#pairedIds = idsPairedByRecordings(base, other, matches);
    const mine = base.campaign;
    const theirs = other.campaign;
    this.#myPoints = byId(pointsWithHeights(mine));
    this.#theirPoints = byId(pointsWithHeights(theirs));
    const sides = { base: mine, other };

    const areAlone = mine.kind === 'ranging' && mine.anchors.length + theirs.anchors.length === 2;
    this.anchors = new ListMerger(
      'anchor',
      ANCHOR_FIELDS,
      { ...sides, mine: mine.anchors, theirs: theirs.anchors },
      anchorRules(this.#pairedIds.anchor, areAlone),
      context,
    );
    this.anchors.mergeMatches((myAnchor, anchor) => ({
      subject: `Anchor ${myAnchor.name}`,
      translated: anchor,
      canSplit: !this.#pairedIds.anchor.has(anchor.id),
      fields: other.sheets && statedAnchorFields(myAnchor, anchor),
    }));

    this.groups = new ListMerger(
      'group',
      GROUP_FIELDS,
      { ...sides, mine: mine.groups, theirs: theirs.groups },
      groupRules(this.#pairedIds.group),
      context,
    );
    // A table's heights are those of its points, which are compared one by one.
    this.groups.mergeMatches((myGroup, group) => ({
      subject: `Group ${groupLabel(myGroup)}`,
      translated: group,
      canSplit: !this.#pairedIds.group.has(group.id),
      fields: other.sheets && [],
    }));

    const theirGroups = byId(theirs.groups);
    const rules = pointRules(this.#pairedIds.point, {
      areInSameGroup: (myPoint, point) => this.groups.idOf(point.groupId) === myPoint.groupId,
      isUngrouped: ({ groupId }) => theirGroups.get(groupId)!.name === '',
      areSplitApart: (myPoint, point) => this.groups.areSplit(myPoint.groupId, point.groupId),
      areInSamePlace: (myPoint, point) =>
        floorsAgree(myPoint, point) &&
        coordinatesAgree(this.#myPoints.get(myPoint.id)!, this.#theirPoints.get(point.id)!),
    });
    const points = { ...sides, mine: mine.points, theirs: theirs.points };
    this.points = new ListMerger('point', POINT_FIELDS, points, rules, context);
  }

  /** Adds what I lack, and merges the points. `matches` are all the recordings that both have. */
  complete(matches: RecordingMatches): void {
    const { campaign, recordings, sheets } = this.#other;
    const isNew = ({ id }: Recording): boolean => matches.get(id)?.isLonger ?? true;
    // A campaign file may have corrected the takes that I have, so it needs all that it uses.
    const needed = idsInUse(campaign, sheets ? recordings.filter(isNew) : recordings);
    const inUse = idsInUse(campaign, recordings);
    const needOf = (list: keyof typeof needed) => (item: { id: string }) => {
      if (needed[list].has(item.id)) return 'needed';
      return inUse[list].has(item.id) ? 'unwanted' : null;
    };
    this.anchors.addUnmatched(needOf('anchors'));
    if (!sheets) this.groups.addUnmatched(needOf('groups'));
    this.#mergePoints(matches);

    const isAdded = (point: Point): boolean =>
      this.points.idOf(point.id) === null && (!sheets || needOf('points')(point) !== 'unwanted');
    const groupIds = new Set(campaign.points.filter(isAdded).map(({ groupId }) => groupId));
    if (sheets) {
      this.#joinOnlyGroup();
      this.groups.addUnmatched(({ id }) => (groupIds.has(id) ? 'needed' : 'unwanted'));
    }
    this.points.addUnmatched(
      (point) => (this.groups.idOf(point.groupId) ? needOf('points')(point) : 'unwanted'),
      (point) => this.#translate(point),
    );
  }

  /** A table with no groups and no heights adds to the campaign's only group. */
  #joinOnlyGroup(): void {
    const [onlyGroup, ...others] = this.#base.campaign.groups;
    if (!onlyGroup || others.length > 0) return;
    for (const { id, name, heightM } of this.#other.campaign.groups) {
      if (name === '' && heightM === null) this.groups.alias(id, onlyGroup.id);
    }
  }

  /** Their point in my group. A table's point keeps its height, whatever that group's is. */
  #translate(point: Point, fallbackGroupId = ''): Point {
    const groupId = this.groups.idOf(point.groupId) ?? fallbackGroupId;
    if (!this.#other.sheets) return { ...point, groupId };
    const { zM } = this.#theirPoints.get(point.id)!;
    const groupHeightM = this.groups.merged.get(groupId)?.item.heightM;
    return { ...point, groupId, zM: zM === groupHeightM ? null : zM };
  }

  #mergePoints(matches: RecordingMatches): void {
    const { recordings, sheets } = this.#other;
    const shared = sharedRecordings(matches);
    const myTakes = groupBy(this.#base.recordings, ({ pointId }) => pointId);
    const theirTakes = groupBy(recordings, ({ pointId }) => pointId);
    const myGroups = byId(this.#base.campaign.groups);
    this.points.mergeMatches((mine, point) => {
      const takes = theirTakes.get(point.id) ?? [];
      const hasSharedTakes = takes.some(({ id }) => matches.has(id));
      const hasOwnTakes = {
        mine: (myTakes.get(mine.id) ?? []).some((take) => !shared.has(take)),
        theirs: takes.some(({ id }) => !matches.has(id)),
      };
      const theirs = this.#translate(point, mine.groupId);
      const inGroup = myGroups.size > 1 ? ` in ${groupLabel(myGroups.get(mine.groupId))}` : '';
      const facts = {
        subject: `Point ${pointLabel(mine)}${inGroup}`,
        translated: theirs,
        canSplit: !hasSharedTakes,
      };
      if (!sheets) {
        const rules = pointConflictRules({ mine, theirs }, { hasSharedTakes, hasOwnTakes });
        return { ...facts, ...rules };
      }
      const fields = statedPointFields(
        this.#myPoints.get(mine.id)!,
        this.#theirPoints.get(point.id)!,
        this.#pairedIds.point.has(point.id),
      );
      const presume = (field: Field<Point>): 'theirs' | null =>
        fieldKey(field) === 'role' && mine.role === 'none' ? 'theirs' : null;
      return { ...facts, fields, presume };
    });
  }
}
