// Reads a stored campaign for export, a few recordings at a time. Each request to the database has a
// fixed cost, so short takes are fetched together.
import type { Campaign } from '../core/campaign/campaign';
import { type Readings, firstReadings, isReadings } from '../core/campaign/readings';
import { type Recording, isRecording } from '../core/campaign/recording';
import { packetCount } from '../core/campaign/tally';
import type { ExportSource } from '../core/files/export-source';
import { catchProblem, valueOrThrow } from '../core/files/file';
import { sum } from '../core/maths/statistics';
import { DAMAGED_CAMPAIGN, read } from './database';
import { BATCH_READINGS, readingsIn, readingsOf, recordIn } from './recordings';
import { keysStartingWith } from './schema';

export interface ExportRequest {
  campaign: Campaign;
  /** Or their ids, where there are too many links to copy to a worker at once. */
  recordings: Recording[] | string[];
}

type ReadingsById = Map<string, Readings>;

const BATCH_RECORDINGS = 64;
/** Up to this many packets, some 20 MB, a campaign's chunks are fetched in one sweep. */
const MAX_SWEPT_READINGS = 1e6;

function areIds(recordings: ExportRequest['recordings']): recordings is string[] {
  return typeof recordings[0] === 'string';
}

async function* recordingBatches({
  campaign,
  recordings,
}: ExportRequest): AsyncGenerator<Recording[]> {
  for (let start = 0; start < recordings.length; start += BATCH_RECORDINGS) {
    const batch = recordings.slice(start, start + BATCH_RECORDINGS);
    if (!areIds(batch)) {
      yield batch;
      continue;
    }
    const loaded = await read((transaction) =>
      Promise.all(batch.map((id) => recordIn(transaction, campaign.id, id))),
    );
    const records = valueOrThrow(loaded);
    yield records.every(isRecording) ? records : valueOrThrow(DAMAGED_CAMPAIGN);
  }
}

/**
 * The chunks of a take that another tab is recording may be joined between two transactions, so an
 * unfinished take is read in one, like a short take.
 */
function isReadAtOnce(recording: Recording): boolean {
  return !recording.finished || packetCount(recording) <= BATCH_READINGS;
}

async function* chunkByChunk(campaignId: string, { id }: Recording): AsyncGenerator<Readings> {
  const keys = await read((transaction) =>
    transaction.objectStore('chunks').getAllKeys(keysStartingWith(campaignId, id)),
  );
  for (const key of valueOrThrow(keys)) {
    const chunk = await read((transaction) => transaction.objectStore('chunks').get(key));
    const readings = valueOrThrow(chunk);
    if (isReadings(readings)) yield readings;
  }
}

/** Reading it throws a `ProblemError` where storage fails, or has lost readings. */
export function storedSource(request: ExportRequest): ExportSource {
  const { campaign, recordings } = request;
  const isSmall =
    !areIds(recordings) &&
    recordings.every(isReadAtOnce) &&
    sum(recordings.map(packetCount)) <= MAX_SWEPT_READINGS;
  /** The batch that the recordings are being taken from. */
  let batch: Recording[] = [];
  let fetched: ReadingsById | null = null;

  async function fetchAround(recording: Recording): Promise<ReadingsById> {
    if (isSmall) {
      return valueOrThrow(await read((transaction) => readingsIn(transaction, [campaign.id])));
    }
    const isWanted = (other: Recording): boolean => packetCount(other) > 0 && isReadAtOnce(other);
    const wanted = batch.includes(recording) ? batch.filter(isWanted) : [recording];
    return valueOrThrow(await readingsOf(campaign.id, wanted));
  }

  async function* storedChunks(recording: Recording): AsyncGenerator<Readings> {
    if (!isReadAtOnce(recording)) return yield* chunkByChunk(campaign.id, recording);
    if (!fetched?.has(recording.id)) fetched = await fetchAround(recording);
    const readings = fetched.get(recording.id);
    if (readings) yield readings;
  }

  return {
    campaign,
    recordings: {
      async *[Symbol.asyncIterator]() {
        for await (const next of recordingBatches(request)) {
          batch = next;
          yield* next;
        }
      },
    },
    async *chunksOf(recording) {
      let remaining = packetCount(recording);
      if (remaining === 0) return;
      for await (const chunk of storedChunks(recording)) {
        yield chunk.level.length > remaining ? firstReadings(chunk, remaining) : chunk;
        remaining -= chunk.level.length;
        if (remaining <= 0) return;
      }
      valueOrThrow(DAMAGED_CAMPAIGN);
    },
  };
}

/** Reads every chunk, which is the only way to find that one is missing. */
export async function hasAllReadings(source: ExportSource): Promise<boolean> {
  const checked = await catchProblem(async () => {
    for await (const recording of source.recordings) {
      for await (const chunk of source.chunksOf(recording)) void chunk;
    }
  });
  return checked.ok;
}
