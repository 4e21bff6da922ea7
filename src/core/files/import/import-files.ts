// The importer turns whatever files a user has into campaigns, in five steps.
//
// 1. Open the files as sheets (open-files.ts). Whatever its format, a file becomes rows of text
//    cells, and its first rows are kept as a sample. A campaign file (.baliza) needs no inference,
//    and goes straight to step 5.
// 2. Infer how each batch of alike sheets is read (batches.ts), from their samples: what each
//    column holds (guess-columns.ts), how its numbers become dBm (batch-levels.ts), and whether its
//    rows are a track (track-detection.ts).
// 3. Decide where each sheet was measured (placement.ts): its kind of campaign (campaign-kind.ts),
//    and the distance, height and group that its name and its folder give.
// 4. Read the rows into one campaign of each kind (import-sheets.ts, ../tables/sheet-reader.ts).
// 5. Keep those campaigns apart, or merge them into one (campaign-assembler.ts).
//
// A guess that the user may not expect is reported as an assumption. Where the evidence leaves two
// answers open, the batch has a question, and nothing is imported until it is answered or left out.
// The user's answers and corrections (choices.ts) override the guesses. The app shows a preview by
// running the same steps on the samples alone (preview.ts).
//
// run-import.ts drives steps 3 to 5. This file runs all five at once, in memory, with no preview.
import type { Identity } from '../../campaign/campaign';
import { type Readings, joinReadings } from '../../campaign/readings';
import type { CampaignData, Recording, StoredCampaign } from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import type { Outcome, Problem } from '../../common/outcome';
import { type InputFile, ProblemError, catchProblem } from '../file';
import { batchPlanner } from './batches';
import type { ReadingsStore } from './campaign-assembler';
import { type ImportChoices, NO_CHOICES } from './choices';
import type { StoredReadings } from './describe-sheets';
import { openFiles } from './open-files';
import { runImport, unreadableSheetProblems } from './run-import';

export interface ImportedData {
  campaigns: CampaignData[];
  /** Whatever was skipped or assumed. */
  warnings: Problem[];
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

/** A question that the preview would ask is a failure here. */
export function importFiles(
  files: InputFile[],
  identify: () => Identity,
  choices: ImportChoices = NO_CHOICES,
  stored: CampaignData[] = [],
): Promise<Outcome<ImportedData>> {
  return catchProblem(async () => {
    const store = new MemoryStore();
    const target = stored.find(({ campaign }) => campaign.id === choices.into);
    if (target) await store.put(target.campaign.id, target.readings);
    const opened = await openFiles(files, choices.rememberedPatterns);
    const batches = batchPlanner(opened.sources)(choices);
    const result = await runImport(opened, batches, choices, {
      stored,
      readingsOf: readingsAmong(stored),
      identify,
      store,
    });
    if (result.obstacle) throw new ProblemError(result.obstacle.kind, result.obstacle.message);

    const rowWarnings = opened.sources.flatMap(({ key, name }) => {
      const report = result.reports.get(key);
      return report && report.keptRows > 0 ? report.problems(name) : [];
    });
    return {
      campaigns: result.campaigns.map((campaign) => store.withReadings(campaign)),
      warnings: [
        ...unreadableSheetProblems(batches, result.reports),
        ...batches.flatMap(({ assumptions }) => assumptions),
        ...rowWarnings,
        ...result.warnings,
      ],
    };
  });
}
