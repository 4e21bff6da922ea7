// Reads a stored campaign for export, a chunk at a time.
import { type Readings, firstReadings, isReadings } from '../core/campaign/readings';
import type { CampaignSource, Recording, StoredCampaign } from '../core/campaign/recording';
import { packetCount } from '../core/campaign/tally';
import { catchProblem, valueOrThrow } from '../core/files/file';
import { DAMAGED_CAMPAIGN, read } from './database';
import { keysStartingWith } from './schema';
import { BATCH_READINGS, readingsIn } from './recordings';

async function* storedChunks(campaignId: string, recording: Recording): AsyncGenerator<Readings> {
  // The chunks of a take that another tab is recording may be joined between two reads.
  if (!recording.finished || packetCount(recording) <= BATCH_READINGS) {
    return yield* valueOrThrow(
      await read((t) => readingsIn(t, [campaignId, recording.id])),
    ).values();
  }
  const keys = await read((t) =>
    t.objectStore('chunks').getAllKeys(keysStartingWith(campaignId, recording.id)),
  );
  for (const key of valueOrThrow(keys)) {
    const chunk = valueOrThrow(await read((t) => t.objectStore('chunks').get(key)));
    if (isReadings(chunk)) yield chunk;
  }
}

/** Its chunks end in a `Refusal` where storage fails, or has lost readings. */
export function storedSource(stored: StoredCampaign): CampaignSource {
  return {
    ...stored,
    async *chunksOf(recording) {
      let left = packetCount(recording);
      if (left === 0) return;
      for await (const chunk of storedChunks(stored.campaign.id, recording)) {
        yield chunk.level.length > left ? firstReadings(chunk, left) : chunk;
        if ((left -= chunk.level.length) <= 0) return;
      }
      valueOrThrow(DAMAGED_CAMPAIGN);
    },
  };
}

export async function hasAllReadings(source: CampaignSource): Promise<boolean> {
  const checked = await catchProblem(async () => {
    for (const recording of source.recordings) {
      for await (const chunk of source.chunksOf(recording)) void chunk;
    }
  });
  return checked.ok;
}
