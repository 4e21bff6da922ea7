import type { GivenFile } from '../../workers/import';
import type { Tab } from './route.svelte';

export interface PendingImport {
  files: GivenFile[];
  /** The id of the campaign to add them to; null if none has been chosen. */
  into: string | null;
  /** The screen that they were dropped on, to go back to if they are not imported. */
  cameFrom: { campaignId: string; tab: Tab } | null;
}

/**
 * The files that wait for Home's import dialog, whether picked, dropped, pasted or opened from the
 * operating system. There is one instance, which lives as long as the page.
 */
class ImportInbox {
  waiting = $state.raw<PendingImport | null>(null);

  put(
    files: GivenFile[],
    into: string | null = null,
    cameFrom: PendingImport['cameFrom'] = null,
  ): void {
    this.waiting = { files, into, cameFrom };
  }
}

export const importInbox = new ImportInbox();
