// What is merged into a campaign: a campaign file, or the campaign that some tables make.
import type { Recording, StoredCampaign } from '../recording';

/** What the importer knows of one table or log. */
export interface SheetFacts {
  name: string;
  /** Whether Baliza wrote it, as a plain table. */
  isExport: boolean;
  /** The origins of the stored sheets that are other stages of the same log. */
  stageOrigins: string[];
  /** Those that may be, which only the user can tell. */
  possibleStageOrigins: string[];
}

export interface Incoming extends StoredCampaign {
  /** By their origins. Only for tables, which have no history, no switches and no settings. */
  sheets?: Map<string, SheetFacts>;
  /** Whether a preview has read only some of the readings, so that sizes say nothing. */
  isPartial?: boolean;
}

/** An imported recording's origin is its sheet's, followed by its number in that sheet. */
export function sheetOriginOf({ origin = '' }: Recording): string {
  return origin.replace(/-\d+$/, '');
}

/** A large file's origin has a hash of all its bytes after a `+`. Format 1 had only the rest. */
export function withoutWholeHash(origin: string): string {
  return origin.replace(/\+[\dA-F]+/, '');
}
