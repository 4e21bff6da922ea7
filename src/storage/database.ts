// The IndexedDB schema. A change here is a new version, with a step in `upgrade` and a test.
import {
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type StoreNames,
  openDB,
} from 'idb';
import type { Campaign } from '../core/campaign/campaign';
import type { Readings } from '../core/campaign/readings';
import type { Recording } from '../core/campaign/recording';
import { type Failure, type Outcome, fail, succeed } from '../core/common/outcome';

export const DATABASE_NAME = 'baliza';
const DATABASE_VERSION = 2;

interface Schema extends DBSchema {
  campaigns: { key: string; value: Campaign };
  recordings: { key: [campaignId: string, recordingId: string]; value: Recording };
  chunks: { key: [campaignId: string, recordingId: string, index: number]; value: Readings };
  /** When a campaign was deleted. It stays whole until it is purged. */
  deletions: { key: string; value: number };
  /** The recordings whose chunks an import has stored, but not committed. */
  staged: { key: [campaignId: string, recordingId: string]; value: true };
  /** When a campaign was last exported whole, and as it was then. */
  exports: { key: string; value: { atMs: number; changedAtMs: number; recordings: number } };
}

const STORES = [
  'campaigns',
  'recordings',
  'chunks',
  'deletions',
  'staged',
  'exports',
] satisfies StoreNames<Schema>[];

export type ReadTransaction = IDBPTransaction<Schema, typeof STORES, 'readonly' | 'readwrite'>;
export type WriteTransaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

let connection: Promise<IDBPDatabase<Schema>> | null = null;

let isHeld = false;
let isInTheWay = false;
let reportBlocked = (): void => {};

/** While it is held, a newer Baliza in another tab has to wait before it upgrades the database. */
export function holdOpen(held: boolean): void {
  isHeld = held;
  if (!isHeld && isInTheWay) void disconnect();
}

export function onBlocked(report: () => void): void {
  reportBlocked = report;
}

function connect(): Promise<IDBPDatabase<Schema>> {
  return (connection ??= openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(database, oldVersion, _, transaction) {
      // If it breaks off, the opening fails too, and that is what gets reported.
      transaction.done.catch(() => {});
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
    },
    // A newer Baliza in another tab cannot upgrade the database while this one holds it open.
    blocking() {
      isInTheWay = true;
      holdOpen(isHeld);
    },
    blocked: () => reportBlocked(),
    terminated: () => (connection = null),
  }).catch((error: unknown) => {
    connection = null;
    throw error;
  }));
}

export async function disconnect(): Promise<void> {
  const closing = connection;
  [connection, isInTheWay] = [null, false];
  (await closing)?.close();
}

function explain(error: unknown): Failure {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') {
    return fail(
      'storage-full',
      'The browser’s storage is full. Free some disk space, or export and delete an old campaign.',
    );
  }
  if (name === 'VersionError') {
    return fail(
      'storage-newer',
      'A newer Baliza has stored these campaigns. Reload the page to update this one.',
    );
  }
  return fail(
    'storage-failed',
    `The browser’s storage failed (${message || name}). Check that this site may keep data, and try again.`,
  );
}

/** Every key that starts with these parts. An array sorts after any string or number. */
export function keysStartingWith(...parts: string[]): IDBKeyRange {
  return IDBKeyRange.bound(parts, [...parts, []]);
}

export async function read<T>(
  work: (transaction: ReadTransaction) => Promise<T>,
): Promise<Outcome<T>> {
  try {
    const transaction = (await connect()).transaction(STORES, 'readonly');
    const [value] = await Promise.all([work(transaction), transaction.done]);
    return succeed(value);
  } catch (error) {
    return explain(error);
  }
}

/** Does all of the work or none of it, and succeeds only once it is on disk. */
export async function write<T>(
  work: (transaction: WriteTransaction) => Promise<T>,
): Promise<Outcome<T>> {
  let transaction: WriteTransaction | undefined;
  try {
    transaction = (await connect()).transaction(STORES, 'readwrite', { durability: 'strict' });
    const [value] = await Promise.all([work(transaction), transaction.done]);
    return succeed(value);
  } catch (error) {
    try {
      transaction?.abort();
    } catch {
      // The failure has already ended it.
    }
    // A full disk shows on the transaction; its requests only say that they were aborted.
    return explain(transaction?.error ?? error);
  }
}

export const DAMAGED_CAMPAIGN = fail(
  'damaged-campaign',
  'Part of this campaign is damaged in the browser’s storage. Export what is left and import that, or import an earlier export.',
);
