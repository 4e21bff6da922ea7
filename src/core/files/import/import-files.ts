// Runs a whole import in memory, as `evaluate` and the examples do.
import type { Identity } from '../../campaign/campaign';
import { type Readings, joinReadings } from '../../campaign/readings';
import type { CampaignData, Recording, StoredCampaign } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import type { Outcome, Problem } from '../../common/outcome';
import { type InputFile, ProblemError, catchProblem } from '../file';
import type { ReadingsStore } from './assemble/campaign-assembler';
import { type ImportChoices, NO_CHOICES } from './choices';
import type { StoredReadings } from './assemble/describe-sheets';
import { openFiles } from './open-files';
import { runImport } from './run-import';
import type { Preview } from './views';

export interface ImportedData {
  campaigns: CampaignData[];
  /** Whatever was skipped or assumed. */
  warnings: Problem[];
  preview: Preview;
}

/** Holds the chunks of readings that the app would write to its database. */
class MemoryStore implements ReadingsStore {
  readonly #chunks = new Map<string, Readings[]>();

  async put(campaignId: string, chunks: Map<string, Readings>): Promise<void> {
    for (const [recordingId, chunk] of chunks) {
      getOrAdd(this.#chunks, `${campaignId} ${recordingId}`, () => []).push(chunk);
    }
  }

  async retally(campaignId: string, recordings: Recording[]): Promise<Recording[]> {
    return recordings.map((recording) =>
      withTallies(recording, this.#readingsOf(campaignId, recording.id)),
    );
  }

  withReadings({ campaign, recordings }: StoredCampaign): CampaignData {
    const readings = new Map<string, Readings>();
    for (const { id } of recordings) {
      const found = this.#readingsOf(campaign.id, id);
      if (found) readings.set(id, found);
    }
    return { campaign, recordings, readings };
  }

  #readingsOf(campaignId: string, recordingId: string): Readings | undefined {
    const chunks = this.#chunks.get(`${campaignId} ${recordingId}`);
    return chunks && joinReadings(chunks);
  }
}

export function readingsAmong(stored: CampaignData[]): StoredReadings {
  return async (id) => stored.find(({ campaign }) => campaign.id === id)?.readings ?? new Map();
}

/** The campaigns are sound only if the preview has no obstacle. */
export async function importInMemory(
  files: InputFile[],
  identify: () => Identity,
  choices: ImportChoices,
  stored: CampaignData[] = [],
): Promise<ImportedData> {
  const store = new MemoryStore();
  const target = stored.find(({ campaign }) => campaign.id === choices.into);
  if (target) await store.put(target.campaign.id, target.readings);
  const opened = await openFiles(files, choices.rememberedPatterns);
  const readingsOf = readingsAmong(stored);
  const destination = { stored, readingsOf, identify, store, readsOnlySamples: false };
  const result = await runImport(opened, choices, destination);
  return { ...result, campaigns: result.campaigns.map((campaign) => store.withReadings(campaign)) };
}

/** A question that the preview would ask is a failure here. */
export function importFiles(
  files: InputFile[],
  identify: () => Identity,
  choices: ImportChoices = NO_CHOICES,
  stored: CampaignData[] = [],
): Promise<Outcome<ImportedData>> {
  return catchProblem(async () => {
    const imported = await importInMemory(files, identify, choices, stored);
    const { obstacle } = imported.preview;
    if (obstacle) throw new ProblemError(obstacle.kind, obstacle.message);
    return imported;
  });
}
