import { proxy } from 'comlink';
import { type Outcome, fail } from '../../core/common/outcome';
import type { ImportChoices } from '../../core/files/import/choices';
import type { Preview } from '../../core/files/import/views';
import { sweepStaged, withImportLock } from '../../storage/imports';
import type { GivenFile, ImportApi } from '../../workers/import';
import { taughtPatterns } from '../state/patterns';
import { WatchedWorker } from '../state/watched-worker';

function crashOutcome(cause: unknown): Outcome<never> {
  return fail(
    'import-failed',
    `The import stopped unexpectedly, and nothing was stored. Choose the files again, or fewer of them. (${String(cause)})`,
  );
}

/** A worker that has opened some files. Ending it cancels whatever it is doing. */
export class ImportWorker {
  readonly #worker = new WatchedWorker<ImportApi>(
    new Worker(new URL('../../workers/import.ts', import.meta.url), { type: 'module' }),
    () => void withImportLock(sweepStaged),
  );

  /** `onprogress` gets a share from 0 to 1: of opening the files, and later of reading them. */
  constructor(files: GivenFile[], onprogress: (share: number) => void) {
    void this.#worker.remote.open(files, taughtPatterns(), proxy(onprogress));
  }

  preview(choices: ImportChoices, depth: 'samples' | 'whole'): Promise<Outcome<Preview>> {
    return this.#worker.remote.preview(choices, depth).catch(crashOutcome);
  }

  run(choices: ImportChoices): Promise<Outcome<Preview>> {
    return this.#worker.remote.run(choices).catch(crashOutcome);
  }

  end(): void {
    this.#worker.end();
  }
}
