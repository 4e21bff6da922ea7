// Brings an older database up to date. It all happens in one transaction, so an upgrade that is
// cut short leaves the old database whole.
import { type IDBPDatabase, type IDBPTransaction, type StoreNames, unwrap } from 'idb';
import type { Campaign } from '../core/campaign/campaign';
import { FIRST_FORMAT, FORMAT_VERSION, migrate } from '../core/campaign/migrations/migrate';
import type { Migration } from '../core/campaign/migrations/migration-table';
import type { StoredRecord } from '../core/campaign/migrations/stored-record';
import type { Recording } from '../core/campaign/recording';
import type { Schema } from './schema';

/** Versions 1 and 2 both hold format 1. Each later format is one more version. */
export const DATABASE_VERSION = FORMAT_VERSION + 1;

type UpgradeTransaction = IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>;

function createStores(database: IDBPDatabase<Schema>, oldVersion: number): void {
  if (oldVersion < 1) {
    database.createObjectStore('campaigns', { keyPath: 'id' });
    database.createObjectStore('recordings');
    database.createObjectStore('chunks');
    database.createObjectStore('deletions');
  }
  if (oldVersion < 2) {
    database.createObjectStore('staged');
    database.createObjectStore('exports');
  }
}

/**
 * Null for a record that cannot be read or migrated. It then stays as it is: it must not lock the
 * user out of the other campaigns, and what is left of it can still be rescued.
 */
async function readMigrated(
  kind: keyof Migration,
  request: Promise<unknown>,
  format: number,
): Promise<StoredRecord | null> {
  // A request that fails would otherwise abort its transaction.
  unwrap(request).addEventListener('error', (event) => {
    event.preventDefault();
    event.stopPropagation();
  });
  try {
    return migrate(kind, (await request) as StoredRecord, format);
  } catch {
    return null;
  }
}

/** The migrated records are validated when they are loaded, like any others. */
async function migrateRecords(transaction: UpgradeTransaction, format: number): Promise<void> {
  const campaigns = transaction.objectStore('campaigns');
  for (const key of await campaigns.getAllKeys()) {
    const campaign = await readMigrated('campaign', campaigns.get(key), format);
    if (campaign?.id === key) await campaigns.put(campaign as Campaign);
  }
  const recordings = transaction.objectStore('recordings');
  for (const key of await recordings.getAllKeys()) {
    const recording = await readMigrated('recording', recordings.get(key), format);
    if (recording) await recordings.put(recording as Recording, key);
  }
}

export async function upgrade(
  database: IDBPDatabase<Schema>,
  oldVersion: number,
  transaction: UpgradeTransaction,
): Promise<void> {
  createStores(database, oldVersion);
  const format = Math.max(FIRST_FORMAT, oldVersion - 1);
  if (format < FORMAT_VERSION) await migrateRecords(transaction, format);
}
