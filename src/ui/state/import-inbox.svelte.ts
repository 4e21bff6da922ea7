import type { GivenFile } from '../../workers/import';

/** The files that Home is to import, from wherever they came. */
class Inbox {
  waiting = $state.raw<{ files: GivenFile[]; into: string | null } | null>(null);

  put(files: GivenFile[], into: string | null = null): void {
    this.waiting = { files, into };
  }
}

export const importInbox = new Inbox();
