// An import's readings are stored as they are read, but stay invisible until one final commit.
// Whatever is never committed is swept away.
import type { Readings } from '../core/campaign/readings';
import type { Outcome } from '../core/common/outcome';
import type { ImportedCampaign } from '../core/files/import/campaign-assembler';
import { putCampaign } from './campaigns';
import { write } from './database';
import { keysStartingWith } from './schema';
import { putExport } from './exports';

const LOCK_NAME = 'import';

/** Returns a function that stores the next chunk of each recording, by recording id, as staged. */
export function createChunkStager(): (
  campaignId: string,
  chunks: Map<string, Readings>,
) => Promise<Outcome<unknown>> {
  let chunkIndex = 0;
  return (campaignId, chunks) => {
    chunkIndex += 1;
    return write((transaction) =>
      Promise.all(
        [...chunks].flatMap(([id, chunk]) => [
          transaction.objectStore('staged').put(true, [campaignId, id]),
          transaction.objectStore('chunks').add(chunk, [campaignId, id, chunkIndex]),
        ]),
      ),
    );
  };
}

export function commitImport(
  campaigns: ImportedCampaign[],
  nowMs: number,
): Promise<Outcome<unknown>> {
  return write((transaction) =>
    Promise.all(
      campaigns.flatMap((imported) => [
        putCampaign(transaction, imported.campaign, imported.added),
        ...imported.added.map(({ id }) =>
          transaction.objectStore('staged').delete([imported.campaign.id, id]),
        ),
        imported.isRestored && putExport(transaction, imported, nowMs),
      ]),
    ),
  );
}

/** Deletes the chunks that were staged but never committed. */
export function sweepStaged(): Promise<Outcome<void>> {
  return write(async (transaction) => {
    const staged = transaction.objectStore('staged');
    const chunks = transaction.objectStore('chunks');
    const stagedKeys = await staged.getAllKeys();
    await Promise.all(stagedKeys.map((key) => chunks.delete(keysStartingWith(...key))));
    await staged.clear();
  });
}

/** Imports and sweeps take turns across tabs, so that none sweeps away another's readings. */
export function withImportLock<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks ? navigator.locks.request(LOCK_NAME, work) : work();
}
