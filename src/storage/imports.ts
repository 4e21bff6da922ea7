// An import's readings are stored as they are read, but stay invisible until one final commit.
// Whatever is never committed is swept away.
import type { Readings } from '../core/campaign/readings';
import type { Outcome } from '../core/common/outcome';
import type { ImportedCampaign } from '../core/files/import/run-import';
import { putCampaign } from './campaigns';
import { write } from './database';
import { keysStartingWith } from './schema';
import { putExport } from './exports';

const LOCK = 'import';

/** Returns the function that stores an import's chunks, one lot after another. */
export function createChunkStager(): (
  campaignId: string,
  chunks: Map<string, Readings>,
) => Promise<Outcome<unknown>> {
  let index = 0;
  return (campaignId, chunks) => {
    index += 1;
    return write((transaction) =>
      Promise.all(
        [...chunks].flatMap(([id, chunk]) => [
          transaction.objectStore('staged').put(true, [campaignId, id]),
          transaction.objectStore('chunks').add(chunk, [campaignId, id, index]),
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
      campaigns.flatMap((each) => [
        putCampaign(transaction, each.campaign, each.added),
        ...each.added.map(({ id }) =>
          transaction.objectStore('staged').delete([each.campaign.id, id]),
        ),
        each.isRestored && putExport(transaction, each, nowMs),
      ]),
    ),
  );
}

export function sweepStaged(): Promise<Outcome<void>> {
  return write(async (transaction) => {
    const staged = transaction.objectStore('staged');
    const chunks = transaction.objectStore('chunks');
    await Promise.all(
      (await staged.getAllKeys()).map((key) => chunks.delete(keysStartingWith(...key))),
    );
    await staged.clear();
  });
}

/** Imports and sweeps take turns across tabs, so that none sweeps away another's readings. */
export function withImportLock<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks ? navigator.locks.request(LOCK, work) : work();
}
