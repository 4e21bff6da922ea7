// The connection to IndexedDB, and its transactions.
import { type IDBPDatabase, type IDBPTransaction, openDB, unwrap, wrap } from 'idb';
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

/** These come from what was asked of the database, and not from the state of the browser's storage. */
const MISUSE_NAMES = ['DataCloneError', 'DataError', 'ReadOnlyError', 'TransactionInactiveError'];

/**
 * A bug is returned like a failure of storage, so that whoever holds unsaved readings keeps them and
 * offers to export them. It is called what it is, since no free disk space will cure it.
 */
function explainInTransaction(error: unknown): Failure {
  const isFromStorage =
    error instanceof DOMException
      ? !MISUSE_NAMES.includes(error.name)
      : error instanceof Error && error.name === 'QuotaExceededError';
  if (isFromStorage) return explain(error);
  console.error(error);
  return fail(
    'program-fault',
    `Baliza has a bug (${String(error)}). What was stored before is unchanged. Export anything that is unsaved, reload the page, and report this message.`,
  );
}

/** Does all of the work or none of it. */
async function transact<Transaction extends ReadTransaction, T>(
  begin: (database: IDBPDatabase<Schema>) => Transaction,
  work: (transaction: Transaction) => Promise<T>,
): Promise<Outcome<T>> {
  let transaction: Transaction;
  try {
    transaction = begin(await connect());
  } catch (error) {
    return explain(error);
  }
  try {
    const [, value] = await Promise.all([transaction.done, (async () => work(transaction))()]);
    return succeed(value);
  } catch (error) {
    abort(transaction);
    // A full disk shows on the transaction; its requests only say that they were aborted.
    return explainInTransaction(transaction.error ?? error);
  }
}

export function read<T>(work: (transaction: ReadTransaction) => Promise<T>): Promise<Outcome<T>> {
  return transact((database): ReadTransaction => database.transaction(STORES, 'readonly'), work);
}

/** Succeeds only once the work is on disk. */
export function write<T>(work: (transaction: WriteTransaction) => Promise<T>): Promise<Outcome<T>> {
  return transact(
    (database) => database.transaction(STORES, 'readwrite', { durability: 'strict' }),
    work,
  );
}

/** A record that waits to be written is in memory twice, so only this many wait at a time. */
const MAX_PENDING_PUTS = 500;

/** Makes a promise for each batch and not for each record. Any failure aborts the transaction. */
export async function putMany<Name extends 'recordings' | 'chunks'>(
  transaction: WriteTransaction,
  name: Name,
  entries: { key: IDBValidKey; value: Schema[Name]['value'] }[],
): Promise<void> {
  const store = unwrap(transaction).objectStore(name);
  for (let start = 0; start < entries.length; start += MAX_PENDING_PUTS) {
    const batch = entries.slice(start, start + MAX_PENDING_PUTS);
    const requests = batch.map(({ key, value }) => store.put(value, key));
    await wrap(requests.at(-1)!);
  }
}

export const DAMAGED_CAMPAIGN = fail(
  'damaged-campaign',
  'Part of this campaign is damaged in the browser’s storage. Export what is left and import that, or import an earlier export.',
);
