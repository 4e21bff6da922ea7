// Reads a campaign record by record, so that an unreadable record does not lose the others.
import { type Readings, firstReadings, isReadings, joinReadings } from '../core/campaign/readings';
import type { CampaignData, Recording, StoredCampaign } from '../core/campaign/recording';
import { repairCampaignData } from '../core/campaign/repair';
import { getOrAdd } from '../core/common/collections';
import { sum } from '../core/maths/statistics';
import { type ReadTransaction, read } from './database';
import { stagedKeys } from './imports';
import { recordIn } from './recordings';
import { keysStartingWith } from './schema';
import type { UnsavedTake } from './take-saver';

async function tryRead<T>(
  work: (transaction: ReadTransaction) => Promise<T>,
): Promise<T | undefined> {
  const outcome = await read(work);
  return outcome.ok ? outcome.value : undefined;
}

/** The packets that a recording's tallies count. A damaged tally counts as none. */
function talliedPackets(rawRecording: unknown): number {
  const links = (rawRecording as Partial<Recording> | undefined)?.links;
  if (!Array.isArray(links)) return 0;
  const counts = links.map((link) => link?.tally?.count + link?.tally?.implausible);
  return sum(counts.map((count) => count || 0));
}

/** The records by recording id, not validated. One that cannot be read is undefined. */
async function readRawRecordings(campaignId: string): Promise<Map<string, unknown>> {
  const keys = await tryRead((transaction) =>
    transaction.objectStore('recordings').getAllKeys(keysStartingWith(campaignId)),
  );
  const recordings = new Map<string, unknown>();
  for (const key of keys ?? []) {
    const [, recordingId] = key;
    const record = await tryRead((transaction) => recordIn(transaction, campaignId, recordingId));
    recordings.set(recordingId, record);
  }
  return recordings;
}

/** The valid chunks by recording id, without those of an import that was never committed. */
async function readChunks(campaignId: string): Promise<Map<string, Readings[]>> {
  const staged = (await tryRead(stagedKeys)) ?? [];
  const stagedIds = new Set(staged.filter(([id]) => id === campaignId).map(([, id]) => id));
  const keys = await tryRead((transaction) =>
    transaction.objectStore('chunks').getAllKeys(keysStartingWith(campaignId)),
  );
  const chunks = new Map<string, Readings[]>();
  for (const key of keys ?? []) {
    const [, recordingId] = key;
    if (stagedIds.has(recordingId)) continue;
    const chunk = await tryRead((transaction) => transaction.objectStore('chunks').get(key));
    if (isReadings(chunk)) getOrAdd(chunks, recordingId, () => []).push(chunk);
  }
  return chunks;
}

async function rescueReadings(
  campaignId: string,
  unsaved: UnsavedTake | null,
): Promise<CampaignData['readings']> {
  const chunksByRecording = await readChunks(campaignId);
  if (unsaved) {
    const { id } = unsaved.recording;
    const onDisk = joinReadings(chunksByRecording.get(id) ?? []);
    // A write may have succeeded since `unsaved` was made, and its readings must not count twice.
    const saved = firstReadings(onDisk, unsaved.savedReadings);
    chunksByRecording.set(id, [saved, ...unsaved.chunks]);
  }
  const readings: CampaignData['readings'] = new Map();
  for (const [recordingId, chunks] of chunksByRecording) {
    const joined = joinReadings(chunks);
    if (joined.level.length > 0) readings.set(recordingId, joined);
  }
  return readings;
}

/**
 * `inMemory` is the campaign as the page has it, and `unsaved` a take that could not be written.
 * Both take precedence over the stored records. `lost` counts the packets that were not found.
 */
export async function rescueCampaign(
  id: string,
  inMemory: StoredCampaign | null,
  unsaved: UnsavedTake | null,
): Promise<{ data: CampaignData; lost: number }> {
  const campaign =
    inMemory?.campaign ??
    (await tryRead((transaction) => transaction.objectStore('campaigns').get(id)));
  const recordings = await readRawRecordings(id);
  for (const recording of inMemory?.recordings ?? []) recordings.set(recording.id, recording);
  if (unsaved) recordings.set(unsaved.recording.id, unsaved.recording);

  const readings = await rescueReadings(id, unsaved);
  let lost = 0;
  for (const [recordingId, recording] of recordings) {
    const foundPackets = readings.get(recordingId)?.level.length ?? 0;
    lost += Math.max(0, talliedPackets(recording) - foundPackets);
  }
  return { data: repairCampaignData(id, campaign, [...recordings.values()], readings), lost };
}
