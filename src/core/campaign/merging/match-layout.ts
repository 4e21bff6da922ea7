// Finds which of the file's anchors, groups and points are which of the campaign's: by id where
// the two have a common origin, and then by name and place.
import { getOrAdd } from '../../common/collections';
import { coordinatesAgree } from '../../maths/geometry/position';
import type { Anchor, Group, Point } from '../campaign';
import { isBlank } from './field-merger';
import { type Field, ANCHOR_FIELDS, GROUP_FIELDS, POINT_FIELDS } from './fields';
import type { LayoutItem } from './history';
import { type Tracked, digest, digestIn, fieldKey, haveSameValue, versionsOf } from './versions';

/** Two items match if they share a key, and the rule accepts them. */
export interface MatchRule<Item> {
  keysOf(tracked: Tracked<Item>): string[];
  /** For their side, if that differs. */
  theirKeysOf?(tracked: Tracked<Item>): string[];
  accepts?(mine: Item, theirs: Item): boolean;
  /** Each of these must have had the same value on both sides, at some time. */
  sharedFields?: Field<Item>[];
  /** Whether a match needs the only acceptable item. */
  isOnlyChoice?: boolean;
}

/** Applies the rules in order, each to what is left. Returns my item for each of their ids. */
export function matchItems<Item extends LayoutItem>(
  mine: Tracked<Item>[],
  theirs: Tracked<Item>[],
  rules: MatchRule<Item>[],
): Map<string, Tracked<Item>> {
  const matches = new Map<string, Tracked<Item>>();
  const free = new Set(mine);
  for (const { keysOf, theirKeysOf = keysOf, accepts, sharedFields = [], isOnlyChoice } of rules) {
    const unmatched = theirs.filter(({ item }) => !matches.has(item.id));
    if (unmatched.length === 0) break;
    const byKey = new Map<string, Tracked<Item>[]>();
    for (const tracked of free) {
      for (const key of keysOf(tracked)) getOrAdd(byKey, key, () => []).push(tracked);
    }
    for (const tracked of unmatched) {
      const candidates = theirKeysOf(tracked)
        .flatMap((key) => byKey.get(key) ?? [])
        .filter((other) => free.has(other) && (accepts?.(other.item, tracked.item) ?? true))
        .filter((other) => sharedFields.every((field) => everAgreed(field, other, tracked)));
      const [match] = candidates;
      if (!match || (isOnlyChoice && candidates.length > 1)) continue;
      matches.set(tracked.item.id, match);
      free.delete(match);
    }
  }
  return matches;
}

function everAgreed<Item>(field: Field<Item>, mine: Tracked<Item>, theirs: Tracked<Item>): boolean {
  const hasHistory = fieldKey(field) in mine.versions || fieldKey(field) in theirs.versions;
  if (!hasHistory) return haveSameValue(field, mine.item, theirs.item);
  const myValues = new Set(versionsOf(mine, field).map(digestIn));
  return versionsOf(theirs, field).some((version) => myValues.has(digestIn(version)));
}

/**
 * Two format 1 copies may have given one id to different things, so an id counts at first only
 * together with all else that says which item it is.
 */
function byOriginAndIdentifyingFields<Item extends LayoutItem>(
  fields: Field<Item>[],
  accepts: (mine: Item, theirs: Item) => boolean = () => true,
): MatchRule<Item>[] {
  // Each side has its own ids for groups, so they cannot be compared by value.
  const sharedFields = fields.filter((field) => field.identifies && fieldKey(field) !== 'groupId');
  // An item that was kept as two has one origin and one past, but two places and a new name.
  const placeFields = sharedFields.filter((field) => fieldKey(field) !== 'name');
  const isInSamePlace = (mine: Item, theirs: Item): boolean =>
    accepts(mine, theirs) && placeFields.every((field) => haveSameValue(field, mine, theirs));
  return [
    { ...BY_ORIGIN, sharedFields, accepts: isInSamePlace },
    { ...BY_ORIGIN, sharedFields, accepts },
  ];
}

/** A rule for each of these fields: the same origin, and a value that both have known. */
function byOriginAndField<Item>(fields: Field<Item>[], ...keys: string[]): MatchRule<Item>[] {
  return keys.map((key) => {
    const field = fields.find((candidate) => fieldKey(candidate) === key)!;
    const keysOf = ({ item, origins }: Tracked<Item>): string[] =>
      isBlank(field, item) ? [] : origins;
    return { keysOf, sharedFields: [field] };
  });
}

const BY_ORIGIN = { keysOf: ({ origins }: Tracked<LayoutItem>): string[] => origins };
const BY_NAME = { keysOf: ({ item }: Tracked<LayoutItem>): string[] => [item.name] };
const ANY = { keysOf: (): string[] => [''] };

/** Their name is one that my item had before it was renamed. */
const BY_FORMER_NAME = {
  keysOf: ({ versions }: Tracked<LayoutItem>): string[] => versions.name?.map(digestIn) ?? [],
  theirKeysOf: ({ item }: Tracked<LayoutItem>): string[] => [digest([item.name])],
};

/** From their ids to mine, as the recordings that both sides have tell it. */
export type PairedIds = Map<string, string>;

function byRecordings(pairedIds: PairedIds): MatchRule<LayoutItem> {
  return {
    keysOf: ({ item }) => [item.id],
    theirKeysOf: ({ item }) => (pairedIds.has(item.id) ? [pairedIds.get(item.id)!] : []),
  };
}

/** `areAlone` is for two ranging campaigns with one anchor each, which mean the same one. */
export function anchorRules(pairedIds: PairedIds, areAlone: boolean): MatchRule<Anchor>[] {
  const byAddress: MatchRule<Anchor> = {
    keysOf: ({ item }) => (item.address === '' ? [] : [item.address]),
    theirKeysOf: ({ item }) => [item.address, item.name],
  };
  const namesakes = [BY_NAME, byAddress, BY_FORMER_NAME];
  return [
    ...byOriginAndIdentifyingFields(ANCHOR_FIELDS),
    ...byOriginAndField(ANCHOR_FIELDS, 'xM,yM', 'name'),
    { ...BY_ORIGIN, accepts: (mine, theirs) => pairedIds.get(theirs.id) === mine.id },
    ...namesakes.map((rule) => ({ ...rule, accepts: coordinatesAgree })),
    BY_NAME,
    byAddress,
    byRecordings(pairedIds),
    BY_ORIGIN,
    ...(areAlone ? [ANY] : []),
  ];
}

export function groupRules(pairedIds: PairedIds): MatchRule<Group>[] {
  const heightsAgree = (mine: Group, theirs: Group): boolean =>
    mine.heightM === null || theirs.heightM === null || mine.heightM === theirs.heightM;
  return [
    ...byOriginAndIdentifyingFields(GROUP_FIELDS),
    byRecordings(pairedIds),
    ...byOriginAndField(GROUP_FIELDS, 'name'),
    { ...BY_NAME, accepts: heightsAgree },
    { ...BY_FORMER_NAME, accepts: heightsAgree },
    BY_NAME,
    BY_ORIGIN,
  ];
}

/** A floor that is not known agrees with any. */
export function floorsAgree(mine: Point, theirs: Point): boolean {
  return mine.floorId === null || theirs.floorId === null || mine.floorId === theirs.floorId;
}

/** How the points of the two sides compare, given how their groups were matched. */
export interface PointTests {
  areInSameGroup(mine: Point, theirs: Point): boolean;
  /** A point of an unnamed group may be any group's. */
  isUngrouped(theirs: Point): boolean;
  /** Whether their groups were one until the user said that they are two. */
  areSplitApart(mine: Point, theirs: Point): boolean;
  areInSamePlace(mine: Point, theirs: Point): boolean;
}

export function pointRules(
  pairedIds: PairedIds,
  { areInSameGroup, isUngrouped, areSplitApart, areInSamePlace }: PointTests,
): MatchRule<Point>[] {
  const byLabel: MatchRule<Point> = {
    keysOf: ({ item }) => [item.distanceM === null ? item.name : `${item.distanceM} m`],
  };
  const isNamesake = (mine: Point, theirs: Point): boolean =>
    theirs.name !== '' &&
    floorsAgree(mine, theirs) &&
    (areInSameGroup(mine, theirs) || isUngrouped(theirs));
  const agree = (mine: Point, theirs: Point): boolean =>
    areInSameGroup(mine, theirs) && areInSamePlace(mine, theirs);
  const unlessSplit = (rule: MatchRule<Point>): MatchRule<Point> => ({
    ...rule,
    accepts: (mine, theirs) => !areSplitApart(mine, theirs),
  });
  return [
    byRecordings(pairedIds),
    ...byOriginAndIdentifyingFields(POINT_FIELDS, areInSameGroup),
    ...byOriginAndField(POINT_FIELDS, 'xM,yM', 'distanceM', 'name').map(unlessSplit),
    { ...byLabel, accepts: agree },
    {
      ...byLabel,
      accepts: (mine, theirs) => isUngrouped(theirs) && areInSamePlace(mine, theirs),
      isOnlyChoice: true,
    },
    {
      ...BY_FORMER_NAME,
      accepts: (mine, theirs) =>
        isNamesake(mine, theirs) &&
        areInSamePlace(mine, theirs) &&
        mine.distanceM === theirs.distanceM,
    },
    {
      keysOf: ({ item }) => (item.name === '' ? [] : [item.name]),
      // A name at another distance is another point, as it is within a table.
      accepts: (mine, theirs) =>
        isNamesake(mine, theirs) && (mine.distanceM === null || theirs.distanceM === null),
      isOnlyChoice: true,
    },
    unlessSplit(BY_ORIGIN),
  ];
}
