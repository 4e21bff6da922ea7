// Merges one list of a layout: its anchors, its groups or its points.
import { max } from 'd3-array';
import type { Campaign } from '../campaign';
import { type MergeContext, type Pair, mergeFields } from './field-merger';
import type { Field, LayoutKind } from './fields';
import {
  type History,
  type LayoutItem,
  afterEdit,
  layoutSlot,
  newOrigin,
  putHistory,
  removalTest,
  removedEntries,
  track,
} from './history';
import type { Incoming } from './incoming';
import { interleave } from './interleave';
import { type MatchRule, matchItems } from './match-layout';
import type { Tracked } from './versions';

/** What the items' kind adds to a pair. It may narrow the fields to those that the file states. */
export type PairFacts<Item> = Omit<Pair<Item>, 'id' | 'mine' | 'theirs'> & {
  fields?: Field<Item>[];
};

export interface ListSides<Item> {
  base: Campaign;
  other: Incoming;
  mine: Item[];
  theirs: Item[];
}

export class ListMerger<Item extends LayoutItem> {
  /** My item for each of their ids, until `mergeMatches` has split those that are two. */
  readonly matches: Map<string, Tracked<Item>>;
  /** By their ids in the merged campaign, mine first. */
  readonly merged = new Map<string, Tracked<Item>>();
  readonly #kind: LayoutKind;
  readonly #fields: Field<Item>[];
  readonly #sides: ListSides<Item>;
  readonly #context: MergeContext;
  readonly #theirs: Tracked<Item>[];
  /** From their ids to those in the merged campaign. */
  readonly #ids = new Map<string, string>();

  constructor(
    kind: LayoutKind,
    fields: Field<Item>[],
    sides: ListSides<Item>,
    rules: MatchRule<Item>[],
    context: MergeContext,
  ) {
    this.#kind = kind;
    this.#fields = fields;
    this.#sides = sides;
    this.#context = context;
    const { base, other } = sides;
    const trackIn = (campaign: Campaign, item: Item): Tracked<Item> =>
      track(campaign.history, layoutSlot(campaign, kind, item.id), item);
    const mine = sides.mine.map((item) => trackIn(base, item));
    this.#theirs = sides.theirs.map((item) =>
      other.sheets ? { item, origins: [], versions: {} } : trackIn(other.campaign, item),
    );
    for (const tracked of mine) this.merged.set(tracked.item.id, tracked);
    this.matches = matchItems(mine, this.#theirs, rules);
    for (const [theirId, { item }] of this.matches) this.#ids.set(theirId, item.id);
  }

  /** Null for an item that the merged campaign lacks, so far. */
  idOf(theirId: string | null): string | null {
    return this.#ids.get(theirId ?? '') ?? null;
  }

  /** Whether two items have one origin, and yet are not taken for the same. */
  areSplit(myId: string, theirId: string): boolean {
    if (this.idOf(theirId) === myId) return false;
    const theirs = this.#theirs.find(({ item }) => item.id === theirId)!;
    return this.merged.get(myId)!.origins.some((origin) => theirs.origins.includes(origin));
  }

  mergeMatches(factsOf: (mine: Item, theirs: Item) => PairFacts<Item>): void {
    for (const theirs of this.#theirs) {
      const mine = this.matches.get(theirs.item.id);
      if (!mine) continue;
      const { fields = this.#fields, ...facts } = factsOf(mine.item, theirs.item);
      const pair = { ...facts, id: `${this.#kind} ${theirs.item.id}`, mine, theirs };
      const merged = mergeFields(fields, pair, this.#context);
      if (merged) this.merged.set(mine.item.id, merged);
      else this.#ids.delete(theirs.item.id);
    }
  }

  /**
   * Adds their items that I lack. `needOf` says that one is `needed` even if I removed it, that it
   * is `unwanted`, or (null) neither.
   */
  addUnmatched(
    needOf: (theirs: Item) => 'needed' | 'unwanted' | null,
    translate: (theirs: Item) => Item = (item) => item,
  ): void {
    const wasRemoved = removalTest(this.#sides.base.history, this.#kind, [...this.merged.values()]);
    const prefix = this.#kind[0]!;
    let lastNumber = Math.max(0, max(this.merged.keys(), (id) => Number(id.slice(1))) ?? 0);
    for (const theirs of this.#theirs) {
      if (this.#ids.has(theirs.item.id)) continue;
      const need = needOf(theirs.item);
      if (need === 'unwanted' || (need === null && wasRemoved(theirs))) continue;
      lastNumber += 1;
      const item = { ...translate(theirs.item), id: `${prefix}${lastNumber}` };
      const origins =
        theirs.origins.length > 0 ? theirs.origins : [newOrigin(item, this.#context.nowMs)];
      this.merged.set(item.id, { ...theirs, item, origins });
      this.#ids.set(theirs.item.id, item.id);
    }
  }

  /** Makes their item mean one of mine, with nothing merged. */
  alias(theirId: string, myId: string): void {
    this.#ids.set(theirId, myId);
  }

  /** Removes my items that they removed, unless they are in use. Returns those that went. */
  removeAsTheyDid(isInUse: (mine: Item) => boolean): Item[] {
    const wasRemoved = removalTest(this.#sides.other.campaign.history, this.#kind, this.#theirs);
    const matchedIds = new Set(this.#ids.values());
    const removed = [...this.merged.values()]
      .filter((mine) => !matchedIds.has(mine.item.id) && !isInUse(mine.item) && wasRemoved(mine))
      .map(({ item }) => item);
    for (const { id } of removed) this.merged.delete(id);
    return removed;
  }

  /** The plain tables tell siblings apart by name. Returns the names that were used twice. */
  makeNamesUnique(parentOf: (item: Item) => string = () => ''): string[] {
    const labelOf = (item: Item, name = item.name): string => `${parentOf(item)}\n${name}`;
    const myLabels = new Map(this.#sides.mine.map((item) => [item.id, labelOf(item)]));
    const isAsItWas = ({ item }: Tracked<Item>): boolean => myLabels.get(item.id) === labelOf(item);
    const all = [...this.merged.values()];
    const taken = new Set(all.filter(isAsItWas).map(({ item }) => labelOf(item)));
    const clashingNames: string[] = [];
    for (const tracked of all) {
      const { item } = tracked;
      const goesByDistance = 'distanceM' in item && item.distanceM !== null;
      if (isAsItWas(tracked) || item.name === '' || goesByDistance) continue;
      let { name } = item;
      for (let copy = 2; taken.has(labelOf(item, name)); copy++) name = `${item.name} (${copy})`;
      taken.add(labelOf(item, name));
      if (name === item.name) continue;
      clashingNames.push(item.name);
      const renamed = afterEdit(tracked, { ...item, name }, this.#fields, this.#context.nowMs);
      this.merged.set(item.id, renamed);
    }
    return clashingNames;
  }

  /** Writes the items' histories, and returns the items in an order that both sides would reach. */
  finish(history: History): Item[] {
    const { base, other, mine } = this.#sides;
    for (const [key, entry] of removedEntries(other.campaign.history, this.#kind)) {
      history[key] ??= entry;
    }
    for (const { id } of mine) delete history[layoutSlot(base, this.#kind, id).key];
    for (const [id, tracked] of this.merged) {
      putHistory(history, layoutSlot(base, this.#kind, id), tracked);
    }
    const trackedOf = (ids: (string | null)[]): Tracked<Item>[] =>
      ids.flatMap((id) => this.merged.get(id ?? '') ?? []);
    const myOrder = trackedOf(mine.map(({ id }) => id));
    const theirOrder = trackedOf(this.#theirs.map(({ item }) => this.idOf(item.id)));
    const ordered = other.sheets ? [...this.merged.values()] : interleave(myOrder, theirOrder);
    return ordered.map(({ item }) => item);
  }
}
