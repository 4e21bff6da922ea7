// docs/file-formats.md lists what format 2 adds to a campaign.
import type { StoredRecord } from './stored-record';

export function campaignToFormat2(campaign: StoredRecord): StoredRecord {
  return { firmware: null, history: {}, ...campaign };
}
