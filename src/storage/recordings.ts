import { type Readings, isReadings, joinReadings } from '../core/campaign/readings';
import type { CampaignData, Recording } from '../core/campaign/recording';
import { packetCount, withTallies } from '../core/campaign/tally';
import { type Outcome, succeed } from '../core/common/outcome';
import { clamp, sum } from '../core/maths/statistics';
import { type ReadTransaction, DAMAGED_CAMPAIGN, read, write } from './database';
import { keysStartingWith } from './schema';

export async function recordingsIn(
  transaction: ReadTransaction,
  campaignId: string,
): Promise<Recording[]> {
  const recordings = await transaction
    .objectStore('recordings')
    .getAll(keysStartingWith(campaignId));
  return recordings.sort((a, b) => a?.number - b?.number);
}

/** Chunks are fetched a few at a time, since each is in memory twice while it is decoded. */
export const BATCH_READINGS = 1 << 16;

/** A chunk that is damaged is left out, which its recording's tallies then show. */
export async function readingsIn(
  transaction: ReadTransaction,
  prefix: [campaignId: string] | [campaignId: string, recordingId: string],
  keep = (chunk: Readings): Readings => chunk,
): Promise<CampaignData['readings']> {
  const store = transaction.objectStore('chunks');
  const keys = await store.getAllKeys(keysStartingWith(...prefix));
  const readings: CampaignData['readings'] = new Map();
  let own: Readings[] = [];
  for (let at = 0, count = 4; at < keys.length;) {
    const chunks = await store.getAll(IDBKeyRange.bound(keys[at], keys.at(-1)), count);
    for (const chunk of chunks) {
      const [, id] = keys[at++]!;
      if (isReadings(chunk)) own.push(keep(chunk));
      if (keys[at]?.[1] === id || own.length === 0) continue;
      readings.set(id, joinReadings(own));
      own = [];
    }
    const fetched = sum(chunks.map((chunk) => chunk?.level?.length ?? 0));
    count = clamp(
      Math.floor((count * BATCH_READINGS) / (fetched + 1)),
      1,
      Math.min(1024, 4 * count),
    );
  }
  return readings;
}

export function readingsOf(
  campaignId: string,
  recordings: Recording[],
): Promise<Outcome<CampaignData['readings']>> {
  return read(async (transaction) => {
    const each = await Promise.all(
      recordings.map(({ id }) => readingsIn(transaction, [campaignId, id])),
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

/** Makes one record of a recording's chunks from an index on. */
export function joinChunks(
  campaignId: string,
  recordingId: string,
  index: number,
): Promise<Outcome<void>> {
  const range = IDBKeyRange.bound(
    [campaignId, recordingId, index],
    [campaignId, recordingId, Infinity],
  );
  return write(async (transaction) => {
    const chunks = await transaction.objectStore('chunks').getAll(range);
    if (chunks.length < 2) return;
    await transaction.objectStore('chunks').delete(range);
    await transaction
      .objectStore('chunks')
      .add(joinReadings(chunks), [campaignId, recordingId, index]);
  });
}

/** Its tallies are the only sign that readings are missing. */
export function lacksReadings(recording: Recording, readings: Readings | undefined): boolean {
  return (readings?.level.length ?? 0) < packetCount(recording);
}

/** Derives recordings' tallies again from their stored readings, after their offsets changed. */
export async function retally(
  campaignId: string,
  recordings: Recording[],
): Promise<Outcome<Recording[]>> {
  const tallied: Recording[] = [];
  for (const recording of recordings) {
    const found = await readingsOf(campaignId, [recording]);
    if (!found.ok) return found;
    const readings = found.value.get(recording.id);
    if (lacksReadings(recording, readings)) return DAMAGED_CAMPAIGN;
    tallied.push(withTallies(recording, readings));
  }
  return succeed(tallied);
}
