// docs/file-formats.md lists what format 2 adds to a recording.
import type { StoredRecord } from './stored-record';

export function recordingToFormat2(recording: StoredRecord): StoredRecord {
  return recording;
}
