import { partSharer } from '../core/campaign/link-memory';
import { type Readings, isReadings, joinReadings } from '../core/campaign/readings';
import {
  type CampaignData,
  type Motion,
  type Recording,
  isRecording,
} from '../core/campaign/recording';
import { packetCount, withTallies } from '../core/campaign/tally';
import { type Outcome, succeed } from '../core/common/outcome';
import { clamp, sum } from '../core/maths/statistics';
import { type ReadTransaction, DAMAGED_CAMPAIGN, read, write } from './database';
import { saveMotionPart, withMotionParts } from './motion-parts';
import { keysStartingWith } from './schema';

/** Records are decoded and checked a batch at a time, so that a large campaign never freezes the page. */
const BATCH_RECORDS = 250;

/** One recording's record, which may be damaged. */
export async function recordIn(
  transaction: ReadTransaction,
  campaignId: string,
  id: string,
): Promise<unknown> {
  const record = await transaction.objectStore('recordings').get([campaignId, id]);
  return isRecording(record) ? withMotionParts(transaction, campaignId, record) : record;
}

/** In the order of their numbers; null if any of them is damaged. */
export async function recordingsIn(
  transaction: ReadTransaction,
  campaignId: string,
): Promise<Recording[] | null> {
  const store = transaction.objectStore('recordings');
  const keys = await store.getAllKeys(keysStartingWith(campaignId));
  const recordings: Recording[] = [];
  const shareParts = partSharer();
  for (let start = 0; start < keys.length; start += BATCH_RECORDS) {
    const batch = await store.getAll(IDBKeyRange.bound(keys[start], keys.at(-1)), BATCH_RECORDS);
    if (!batch.every(isRecording)) return null;
    for (const { links } of batch) shareParts(links);
    recordings.push(
      ...(await Promise.all(
        batch.map((record) => withMotionParts(transaction, campaignId, record)),
      )),
    );
  }
  return recordings.sort((a, b) => a.number - b.number);
}

/** Chunks are fetched in batches of about this size, since decoding holds each in memory twice. */
export const BATCH_READINGS = 1 << 16;
const FIRST_BATCH_CHUNKS = 4;
const MAX_BATCH_CHUNKS = 1024;
const MAX_BATCH_GROWTH = 4;

/** How many chunks should hold `BATCH_READINGS`, judging by the batch that was just fetched. */
function nextBatchSize(batchSize: number, batch: unknown[]): number {
  const fetchedReadings = sum(batch.filter(isReadings).map(({ level }) => level.length));
  const idealSize = Math.floor((batchSize * BATCH_READINGS) / (fetchedReadings + 1));
  return clamp(idealSize, 1, Math.min(MAX_BATCH_CHUNKS, MAX_BATCH_GROWTH * batchSize));
}

export type SelectColumns = (chunk: Readings, recordingId: string) => Readings;

/** A damaged chunk is left out. `lacksReadings` then finds the loss from the recording's tallies. */
export async function readingsIn(
  transaction: ReadTransaction,
  prefix: [campaignId: string] | [campaignId: string, recordingId: string],
  selectColumns: SelectColumns = (chunk) => chunk,
): Promise<CampaignData['readings']> {
  const store = transaction.objectStore('chunks');
  const keys = await store.getAllKeys(keysStartingWith(...prefix));
  const readings: CampaignData['readings'] = new Map();
  let recordingChunks: Readings[] = [];
  let keyIndex = 0;
  let batchSize = FIRST_BATCH_CHUNKS;
  while (keyIndex < keys.length) {
    const batch = await store.getAll(IDBKeyRange.bound(keys[keyIndex], keys.at(-1)), batchSize);
    for (const chunk of batch) {
      const [, recordingId] = keys[keyIndex]!;
      keyIndex += 1;
      if (isReadings(chunk)) recordingChunks.push(selectColumns(chunk, recordingId));
      const nextRecordingId = keys[keyIndex]?.[1];
      if (nextRecordingId === recordingId || recordingChunks.length === 0) continue;
      readings.set(recordingId, joinReadings(recordingChunks));
      recordingChunks = [];
    }
    batchSize = nextBatchSize(batchSize, batch);
  }
  return readings;
}

export function readingsOf(
  campaignId: string,
  recordings: Recording[],
): Promise<Outcome<CampaignData['readings']>> {
  return read(async (transaction) => {
    const perRecording = await Promise.all(
      recordings.map(({ id }) => readingsIn(transaction, [campaignId, id])),
    );
    return new Map(perRecording.flatMap((readings) => [...readings]));
  });
}

/** Adds readings to a recording, and saves the recording with them so that the two always agree. */
export function appendReadings(
  campaignId: string,
  recording: Recording,
  chunkIndex: number,
  chunk: Readings | null,
  motionPart: Motion | null = null,
): Promise<Outcome<void>> {
  return write(async (transaction) => {
    await transaction.objectStore('recordings').put(recording, [campaignId, recording.id]);
    const chunks = transaction.objectStore('chunks');
    if (chunk) await chunks.add(chunk, [campaignId, recording.id, chunkIndex]);
    await saveMotionPart(transaction, campaignId, recording, chunkIndex, motionPart);
  });
}

/** Makes one record of a recording's chunks from an index on. */
export function joinChunks(
  campaignId: string,
  recordingId: string,
  firstIndex: number,
): Promise<Outcome<void>> {
  const range = IDBKeyRange.bound(
    [campaignId, recordingId, firstIndex],
    [campaignId, recordingId, Infinity],
  );
  return write(async (transaction) => {
    const store = transaction.objectStore('chunks');
    const chunks = (await store.getAll(range)) as Readings[];
    if (chunks.length < 2) return;
    await store.delete(range);
    await store.add(joinReadings(chunks), [campaignId, recordingId, firstIndex]);
  });
}

/** A recording's tallies are the only sign that readings are missing. */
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
