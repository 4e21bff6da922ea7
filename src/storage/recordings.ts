import { type Readings, joinReadings } from '../core/campaign/readings';
import type { CampaignData, Recording } from '../core/campaign/recording';
import { withTallies } from '../core/campaign/tally';
import { groupBy } from '../core/collections';
import type { Outcome } from '../core/outcome';
import { type Reader, read, within, write } from './database';

export async function recordingsIn(transaction: Reader, campaignId: string): Promise<Recording[]> {
  const recordings = await transaction.objectStore('recordings').getAll(within(campaignId));
  return recordings.sort((a, b) => a.number - b.number);
}

export async function readingsIn(
  transaction: Reader,
  ...prefix: [campaignId: string] | [campaignId: string, recordingId: string]
): Promise<CampaignData['readings']> {
  const store = transaction.objectStore('chunks');
  const [keys, chunks] = await Promise.all([
    store.getAllKeys(within(...prefix)),
    store.getAll(within(...prefix)),
  ]);
  const indexes = groupBy(keys.keys(), (index) => keys[index]![1]);
  return new Map(
    [...indexes].map(([id, own]) => [id, joinReadings(own.map((index) => chunks[index]!))]),
  );
}

export function readingsOf(
  campaignId: string,
  recordings: Recording[],
): Promise<Outcome<CampaignData['readings']>> {
  return read(async (transaction) => {
    const each = await Promise.all(
      recordings.map(({ id }) => readingsIn(transaction, campaignId, id)),
    );
    return new Map(each.flatMap((readings) => [...readings]));
  });
}

/** Adds readings to a recording, and saves the recording with them so that the two always agree. */
export function appendReadings(
  campaignId: string,
  recording: Recording,
  index: number,
  chunk: Readings | null,
): Promise<Outcome<void>> {
  return write(async (transaction) => {
    await transaction.objectStore('recordings').put(recording, [campaignId, recording.id]);
    const chunks = transaction.objectStore('chunks');
    if (chunk) await chunks.add(chunk, [campaignId, recording.id, index]);
  });
}

/** Makes one record of a finished recording's many small ones, which take far more room. */
export function joinChunks(campaignId: string, recordingId: string): Promise<Outcome<void>> {
  return write(async (transaction) => {
    const joined = (await readingsIn(transaction, campaignId, recordingId)).get(recordingId);
    if (!joined) return;
    await transaction.objectStore('chunks').delete(within(campaignId, recordingId));
    await transaction.objectStore('chunks').add(joined, [campaignId, recordingId, 0]);
  });
}

/** Derives recordings' tallies again from their stored readings, after their offsets changed. */
export function retally(
  campaignId: string,
  recordings: Recording[],
): Promise<Outcome<Recording[]>> {
  return read(async (transaction) => {
    const tallied: Recording[] = [];
    for (const recording of recordings) {
      const readings = await readingsIn(transaction, campaignId, recording.id);
      tallied.push(withTallies(recording, readings.get(recording.id)));
    }
    return tallied;
  });
}
