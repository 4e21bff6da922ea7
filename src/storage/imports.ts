// An import's readings are stored as they are read, but stay invisible until one final commit.
// Whatever is never committed is swept away.
import type { Readings } from '../core/campaign/readings';
import type { Outcome } from '../core/common/outcome';
import type { ImportedCampaign } from '../core/files/import/assemble/campaign-assembler';
import { putCampaign } from './campaigns';
import { type ReadTransaction, type WriteTransaction, putMany, write } from './database';
import { keysStartingWith } from './schema';
import { putExport, stateOf } from './exports';

const LOCK_NAME = 'import';

/** Returns a function that stores the next chunk of each recording, by recording id, as staged. */
export function createChunkStager(): (
  campaignId: string,
  chunks: Map<string, Readings>,
) => Promise<Outcome<unknown>> {
  let chunkIndex = 0;
  return (campaignId, chunks) => {
    chunkIndex += 1;
    const ids = [...chunks.keys()];
    return write(async (transaction) => {
      await transaction.objectStore('staged').put(ids, [campaignId, `${ids[0]} ${chunkIndex}`]);
      const entries = [...chunks].map(([id, chunk]) => ({
        key: [campaignId, id, chunkIndex],
        value: chunk,
      }));
      await putMany(transaction, 'chunks', entries);
    });
  };
}

/** The recordings whose chunks are staged. */
export async function stagedKeys(
  transaction: ReadTransaction,
): Promise<[campaignId: string, recordingId: string][]> {
  const staged = transaction.objectStore('staged');
  const keys = await staged.getAllKeys();
  const values = await staged.getAll();
  return keys.flatMap(([campaignId, keyId], index) => {
    const listed = values[index];
    const ids = Array.isArray(listed) ? listed : [keyId];
    return ids.map((id): [string, string] => [campaignId, id]);
  });
}

/** Deletes the staged chunks, but for those of the recordings that are kept. */
async function clearStaged(transaction: WriteTransaction, kept: Set<string>): Promise<void> {
  const chunks = transaction.objectStore('chunks');
  const unwanted = (await stagedKeys(transaction)).filter((key) => !kept.has(key.join()));
  await Promise.all(unwanted.map((key) => chunks.delete(keysStartingWith(...key))));
  await transaction.objectStore('staged').clear();
}

export function commitImport(
  campaigns: ImportedCampaign[],
  nowMs: number,
): Promise<Outcome<unknown>> {
  return write(async (transaction) => {
    const kept = campaigns.flatMap(({ campaign, added }) =>
      added.map(({ id }) => [campaign.id, id].join()),
    );
    await clearStaged(transaction, new Set(kept));
    for (const imported of campaigns) {
      const { campaign, added, edited, outgrown } = imported;
      for (const { id } of outgrown) {
        await transaction.objectStore('recordings').delete([campaign.id, id]);
        await transaction.objectStore('chunks').delete(keysStartingWith(campaign.id, id));
      }
      await putCampaign(transaction, campaign, [...added, ...edited]);
      if (imported.isRestored) await putExport(transaction, stateOf(imported), nowMs);
    }
  });
}

/** Deletes the chunks that were staged but never committed. */
export function sweepStaged(): Promise<Outcome<void>> {
  return write((transaction) => clearStaged(transaction, new Set()));
}

/** Imports and sweeps take turns across tabs, so that none sweeps away another's readings. */
export function withImportLock<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks ? navigator.locks.request(LOCK_NAME, work) : work();
}
