// Reads a stored campaign for export, a chunk at a time.
import { type Readings, firstReadings, isReadings } from '../core/campaign/readings';
import type { CampaignSource, Recording, StoredCampaign } from '../core/campaign/recording';
import { packetCount } from '../core/campaign/tally';
import { catchProblem, valueOrThrow } from '../core/files/file';
import { DAMAGED_CAMPAIGN, read } from './database';
import { keysStartingWith } from './schema';
import { BATCH_READINGS, readingsIn } from './recordings';

async function* storedChunks(campaignId: string, recording: Recording): AsyncGenerator<Readings> {
  // The chunks of a take that another tab is recording may be joined between two
  // transactions, so an unfinished take is read in one.
  if (!recording.finished || packetCount(recording) <= BATCH_READINGS) {
    const readings = await read((transaction) =>
      readingsIn(transaction, [campaignId, recording.id]),
    );
    yield* valueOrThrow(readings).values();
    return;
  }
  const keys = await read((transaction) =>
    transaction.objectStore('chunks').getAllKeys(keysStartingWith(campaignId, recording.id)),
  );
  for (const key of valueOrThrow(keys)) {
    const chunk = valueOrThrow(
      await read((transaction) => transaction.objectStore('chunks').get(key)),
    );
    if (isReadings(chunk)) yield chunk;
  }
}

/** Reading its chunks throws a `ProblemError` where storage fails, or has lost readings. */
export function storedSource(stored: StoredCampaign): CampaignSource {
  return {
    ...stored,
    async *chunksOf(recording) {
      let remaining = packetCount(recording);
      if (remaining === 0) return;
      for await (const chunk of storedChunks(stored.campaign.id, recording)) {
        yield chunk.level.length > remaining ? firstReadings(chunk, remaining) : chunk;
        remaining -= chunk.level.length;
        if (remaining <= 0) return;
      }
      valueOrThrow(DAMAGED_CAMPAIGN);
    },
  };
}

/** Reads every chunk, which is the only way to find that one is missing. */
export async function hasAllReadings(source: CampaignSource): Promise<boolean> {
  const checked = await catchProblem(async () => {
    for (const recording of source.recordings) {
      for await (const chunk of source.chunksOf(recording)) void chunk;
    }
  });
  return checked.ok;
}
