// Upgrades a campaign from any earlier format. Files and the database both go this way.
import { type Migration, MIGRATIONS } from './migration-table';
import type { StoredRecord } from './stored-record';

export const FIRST_FORMAT = 1;
/** The format that this Baliza writes. */
export const FORMAT_VERSION = FIRST_FORMAT + MIGRATIONS.length;

/**
 * Applies every migration after `format`, in order. One may throw on a damaged record, and what it
 * returns has still to be validated.
 */
export function migrate(kind: keyof Migration, record: StoredRecord, format: number): StoredRecord {
  const migrations = MIGRATIONS.slice(format - FIRST_FORMAT);
  return migrations.reduce((migrated, migration) => migration[kind](migrated), record);
}
