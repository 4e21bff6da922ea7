// The IndexedDB stores. A change here needs a new version, a step in upgrade.ts and a test.
import type { DBSchema, StoreNames } from 'idb';
import type { Campaign } from '../core/campaign/campaign';
import type { Readings } from '../core/campaign/readings';
import type { Motion, Recording } from '../core/campaign/recording';

export interface Schema extends DBSchema {
  campaigns: { key: string; value: Campaign };
  recordings: { key: [campaignId: string, recordingId: string]; value: Recording };
  chunks: {
    key: [campaignId: string, recordingId: string, index: number];
    value: Readings | Motion;
  };
  /** When a campaign was deleted. It stays whole until it is purged. */
  deletions: { key: string; value: number };
  /**
   * The ids of recordings whose chunks an import has stored, but not committed, a batch to a record.
   * Format 1 had a record for each, with its id in the key and `true` for a value.
   */
  staged: { key: [campaignId: string, batch: string]; value: string[] | true };
  /** When a campaign was last exported whole, and as it was then. */
  exports: { key: string; value: { atMs: number; changedAtMs: number; recordings: number } };
}

export const STORES = [
  'campaigns',
  'recordings',
  'chunks',
  'deletions',
  'staged',
  'exports',
] satisfies StoreNames<Schema>[];

/** Every key that starts with these parts. An array sorts after any string or number. */
export function keysStartingWith(...parts: string[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}
