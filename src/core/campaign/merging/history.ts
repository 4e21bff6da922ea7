// A campaign's history: what was added, edited and removed, so that a merge of two copies can tell
// which of them changed a thing. record-edit.ts writes it.
import type { Anchor, Campaign, Group, ItemHistory, Point } from '../campaign';
import type { Recording } from '../recording';
import type { Field, LayoutKind } from './fields';
import {
  type Tracked,
  digest,
  fieldKey,
  haveSameValue,
  versionsOf,
  withCurrentVersion,
} from './versions';

export type History = Campaign['history'];
export type LayoutItem = Anchor | Group | Point;

/** Where an item's history is kept, and what the item goes by if that names no origin. */
export interface HistorySlot {
  key: string;
  defaultOrigin: string | undefined;
}

const REMOVED_PREFIX = 'removed ';

/** A recording's id across campaigns, if it has one. An id such as r7 is unique only in its own. */
export function originOf({ origin, id }: Recording): string | undefined {
  const isLocalId = /(^|-)r\d+$/.test(id);
  return origin ?? (isLocalId ? undefined : id);
}

/** A copy of a campaign gets a new id, but keeps the time of its creation. */
export function settingsSlot({ createdAtMs }: Campaign): HistorySlot {
  return { key: 'campaign', defaultOrigin: `${createdAtMs}` };
}

export function layoutSlot({ createdAtMs }: Campaign, kind: LayoutKind, id: string): HistorySlot {
  return { key: `${kind} ${id}`, defaultOrigin: `${createdAtMs} ${id}` };
}

/** By its number, since an import may give it another id. */
export function recordingSlot(recording: Recording): HistorySlot {
  return { key: `recording ${recording.number}`, defaultOrigin: originOf(recording) };
}

export function originsIn(history: History, { key, defaultOrigin }: HistorySlot): string[] {
  const origins = history[key]?.origins ?? [];
  return origins.length > 0 || defaultOrigin === undefined ? origins : [defaultOrigin];
}

export function track<Item>(history: History, slot: HistorySlot, item: Item): Tracked<Item> {
  return { item, origins: originsIn(history, slot), versions: history[slot.key]?.versions ?? {} };
}

/** Stores only what `track` would not give by itself. */
export function putHistory(history: History, slot: HistorySlot, entry: ItemHistory): void {
  const { versions } = entry;
  const origins = entry.origins.every((origin) => origin === slot.defaultOrigin)
    ? []
    : entry.origins;
  if (origins.length + Object.keys(versions).length > 0) history[slot.key] = { origins, versions };
  else delete history[slot.key];
}

/** Two copies both give the next id to whatever they add, so the id alone would confuse the two. */
export function newOrigin(item: LayoutItem, nowMs: number): string {
  return `${nowMs} ${digest(item)}`;
}

/** The key depends on the item's content, so that only an Undo brings its history back. */
export function removedKey(kind: LayoutKind, item: LayoutItem): string {
  return `${REMOVED_PREFIX}${kind} ${digest(item)}`;
}

export function removedEntries(history: History, kind: LayoutKind): [string, ItemHistory][] {
  return Object.entries(history).filter(([key]) => key.startsWith(REMOVED_PREFIX + kind));
}

/** Returns whether a side removed an item, knowing every edit that it has had. */
export function removalTest(
  history: History,
  kind: LayoutKind,
  remaining: Tracked<unknown>[],
): (tracked: Tracked<unknown>) => boolean {
  const entries = removedEntries(history, kind).map(([, entry]) => entry);
  const byOrigin = new Map(entries.flatMap((entry) => entry.origins.map((key) => [key, entry])));
  // An item that was kept as two has one origin, which cannot say which of them was removed.
  for (const origin of remaining.flatMap(({ origins }) => origins)) byOrigin.delete(origin);
  return ({ origins, versions }) =>
    origins.some((origin) => {
      const known = byOrigin.get(origin)?.versions;
      const isKnown = ([key, list]: [string, string[]]): boolean =>
        list.length === 1 || (known![key] ?? []).includes(list.at(-1)!);
      return known !== undefined && Object.entries(versions).every(isKnown);
    });
}

/** The item after an edit, with a new version of each field that the edit changed. */
export function afterEdit<Item>(
  before: Tracked<Item>,
  item: Item,
  fields: Field<Item>[],
  nowMs: number,
): Tracked<Item> {
  const versions = { ...before.versions };
  for (const field of fields) {
    if (haveSameValue(field, before.item, item)) continue;
    versions[fieldKey(field)] = withCurrentVersion(versionsOf(before, field), field, item, nowMs);
  }
  return { item, origins: before.origins, versions };
}
