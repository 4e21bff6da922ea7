// The versions of a field. Each is a digest of a value and, for all but the first, the time of the
// edit. The first has no time so that two copies which never edited a field agree on it with
// nothing stored, as the copies of a format 1 campaign must.
import CRC32 from 'crc-32';
import type { ItemHistory } from '../campaign';
import type { Field } from './fields';

/** An item with its history, whose origins are filled in. */
export interface Tracked<Item> extends ItemHistory {
  item: Item;
}

export function digest(value: unknown): string {
  return (CRC32.str(JSON.stringify(value)) >>> 0).toString(36);
}

export function fieldKey<Item>({ properties }: Field<Item>): string {
  return properties.join();
}

export function valuesOf<Item>({ properties }: Field<Item>, item: Item): unknown[] {
  return properties.map((property) => item[property]);
}

export function haveSameValue<Item>({ properties }: Field<Item>, a: Item, b: Item): boolean {
  return properties.every(
    (name) => a[name] === b[name] || JSON.stringify(a[name]) === JSON.stringify(b[name]),
  );
}

export function digestIn(version: string): string {
  return version.split('@')[0]!;
}

/** Adds a version for the item's value, unless the last one has that value. */
export function withCurrentVersion<Item>(
  versions: string[],
  field: Field<Item>,
  item: Item,
  nowMs: number,
): string[] {
  const valueDigest = digest(valuesOf(field, item));
  const last = versions.at(-1);
  if (last === undefined) return [valueDigest];
  if (digestIn(last) === valueDigest) return versions;
  // The count keeps apart two edits in one millisecond.
  return [...versions, `${valueDigest}@${nowMs.toString(36)}.${versions.length}`];
}

/** They end in today's value, even if that was set with no record, as in a file edited by hand. */
export function versionsOf<Item>({ item, versions }: Tracked<Item>, field: Field<Item>): string[] {
  return withCurrentVersion(versions[fieldKey(field)] ?? [], field, item, 0);
}

/** Which sides have changed a field since the last version that both know. */
export function changedSides(
  mine: string[],
  theirs: string[],
): 'mine' | 'theirs' | 'both' | 'unknown' {
  const lastSharedDigest = (versions: string[], others: string[]): string | undefined => {
    const known = new Set(others);
    const shared = versions.findLast((version) => known.has(version));
    return shared && digestIn(shared);
  };
  const base = lastSharedDigest(mine, theirs);
  if (base === undefined) return 'unknown';
  // Each side has settled the same difference, and in its own favour.
  if (base !== lastSharedDigest(theirs, mine)) return 'both';
  const isMineChanged = digestIn(mine.at(-1)!) !== base;
  const isTheirsChanged = digestIn(theirs.at(-1)!) !== base;
  if (isMineChanged === isTheirsChanged) return isMineChanged ? 'both' : 'unknown';
  return isMineChanged ? 'mine' : 'theirs';
}

/** The versions that were not chosen come first, so that a later merge finds them outdated. */
export function joinVersions(outdated: string[], chosen: string[]): string[] {
  const known = new Set(outdated);
  const shared = chosen.filter((version) => known.has(version));
  const isAncestor = shared.length === known.size && shared.at(-1) === outdated.at(-1);
  if (isAncestor) return chosen;
  return [...outdated, ...chosen.filter((version) => !known.has(version))];
}
