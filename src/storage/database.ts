// The connection to IndexedDB, and its transactions.
import { type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { type Failure, type Outcome, fail, succeed } from '../core/common/outcome';
import { type Schema, STORES } from './schema';
import { DATABASE_VERSION, upgrade } from './upgrade';

export const DATABASE_NAME = 'baliza';

export type ReadTransaction = IDBPTransaction<Schema, typeof STORES, 'readonly' | 'readwrite'>;
export type WriteTransaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

let connection: Promise<IDBPDatabase<Schema>> | null = null;

let isHeld = false;
let isBlockingUpgrade = false;
let reportBlocked = (): void => {};

/** While it is held, a newer Baliza in another tab has to wait before it upgrades the database. */
export function holdOpen(held: boolean): void {
  isHeld = held;
  if (!isHeld && isBlockingUpgrade) void disconnect();
}

export function onBlocked(report: () => void): void {
  reportBlocked = report;
}

/** Does nothing if a failure has already ended the transaction. */
function abort(transaction: { abort(): void }): void {
  try {
    transaction.abort();
  } catch {
    // It has ended.
  }
}

function open(): Promise<IDBPDatabase<Schema>> {
  // If the upgrade breaks off, the opening fails too, but says only that it was aborted.
  let upgradeError: unknown;
  const opening = openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(database, oldVersion, _newVersion, transaction) {
      const upgrading = upgrade(database, oldVersion, transaction);
      Promise.all([upgrading, transaction.done]).catch((error: unknown) => {
        upgradeError = transaction.error ?? error;
        abort(transaction);
      });
    },
    // A newer Baliza in another tab cannot upgrade the database while this one holds it open.
    blocking() {
      isBlockingUpgrade = true;
      holdOpen(isHeld);
    },
    blocked: () => reportBlocked(),
    terminated: () => (connection = null),
  });
  return opening.catch((error: unknown) => {
    throw upgradeError ?? error;
  });
}

function connect(): Promise<IDBPDatabase<Schema>> {
  connection ??= open().catch((error: unknown) => {
    connection = null;
    throw error;
  });
  return connection;
}

export async function disconnect(): Promise<void> {
  const closing = connection;
  connection = null;
  isBlockingUpgrade = false;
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
    if (transaction) abort(transaction);
    // A full disk shows on the transaction; its requests only say that they were aborted.
    return explain(transaction?.error ?? error);
  }
}

export const DAMAGED_CAMPAIGN = fail(
  'damaged-campaign',
  'Part of this campaign is damaged in the browser’s storage. Export what is left and import that, or import an earlier export.',
);
