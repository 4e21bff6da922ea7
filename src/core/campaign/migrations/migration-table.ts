// The history of the stored format. docs/architecture.md says how to add to it.
import { campaignToFormat2 } from './campaign-to-format-2';
import { recordingToFormat2 } from './recording-to-format-2';
import type { StoredRecord } from './stored-record';

/**
 * Turns the records of one format into those of the next. It returns new records, and keeps every
 * field that it does not know: the database adds tallies to a recording, and a file adds a count.
 * Each record is migrated by itself, so that a damaged one costs no other.
 */
export interface Migration {
  campaign(campaign: StoredRecord): StoredRecord;
  recording(recording: StoredRecord): StoredRecord;
}

/** The first leads from format 1 to format 2, and so on. A released migration never changes. */
export const MIGRATIONS: Migration[] = [
  { campaign: campaignToFormat2, recording: recordingToFormat2 },
];
