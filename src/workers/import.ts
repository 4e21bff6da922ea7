// One import, from the preview to the commit. The page cancels it by ending this worker.
import { expose } from 'comlink';
import type { StoredCampaign } from '../core/campaign/recording';
import type { Outcome } from '../core/common/outcome';
import { uniqueName } from '../core/common/text';
import {
  type InputFile,
  ProblemError,
  catchProblem,
  inputFile,
  valueOrThrow,
} from '../core/files/file';
import { type Batch, batchPlanner } from '../core/files/import/batches';
import type { Destination } from '../core/files/import/campaign-assembler';
import type { ImportChoices } from '../core/files/import/choices';
import { type OpenFiles, openFiles } from '../core/files/import/open-files';
import { type ImportPreview, previewOf } from '../core/files/import/preview';
import { runImport } from '../core/files/import/run-import';
import { loadAllCampaigns } from '../storage/campaigns';
import { newIdentity } from '../storage/identity';
import { commitImport, createChunkStager, sweepStaged, withImportLock } from '../storage/imports';
import { readingsOf, retally } from '../storage/recordings';
import { announceAlive } from './alive';

export interface GivenFile {
  file: File;
  folder: string;
}

/** The opened files, which are reused until the choices' patterns change. */
interface OpenedCache {
  patternsJson: string;
  files: OpenFiles;
  planBatches(choices: ImportChoices): Batch[];
}

interface PreparedImport {
  files: OpenFiles;
  batches: Batch[];
  stored: StoredCampaign[];
}

const PROGRESS_INTERVAL_MS = 100;

let inputFiles: InputFile[] = [];
let opened: OpenedCache | undefined;
let onRead: (byteCount: number) => void = () => {};

const storedReadings: Destination['readingsOf'] = async (campaignId, recordings) =>
  valueOrThrow(await readingsOf(campaignId, recordings));

async function prepare(choices: ImportChoices): Promise<PreparedImport> {
  const patternsJson = JSON.stringify(choices.patterns);
  if (opened?.patternsJson !== patternsJson) {
    const patterns = [...Object.values(choices.patterns), ...choices.rememberedPatterns];
    const files = await openFiles(inputFiles, patterns);
    opened = { patternsJson, files, planBatches: batchPlanner(files.sources) };
  }
  const { files } = opened;
  const batches = opened.planBatches(choices);
  const stored = valueOrThrow(await loadAllCampaigns());
  return { files, batches, stored };
}

async function importAndCommit(choices: ImportChoices): Promise<ImportPreview> {
  const { files, batches, stored } = await prepare(choices);
  const stageChunks = createChunkStager();
  const result = await runImport(files, batches, choices, {
    stored,
    readingsOf: storedReadings,
    identify: newIdentity,
    store: {
      async put(campaignId, chunks) {
        valueOrThrow(await stageChunks(campaignId, chunks));
      },
      retally: async (campaignId, recordings) =>
        valueOrThrow(await retally(campaignId, recordings)),
    },
  });
  // The whole files may raise a question that their first parts did not. The dialog then asks it.
  if (result.obstacle?.kind === 'merge-question') {
    return previewOf(files, batches, result, stored, true);
  }
  if (result.obstacle) throw new ProblemError(result.obstacle.kind, result.obstacle.message);
  const takenNames = stored.map(({ campaign }) => campaign.name);
  for (const { campaign } of result.campaigns) {
    if (campaign.id === choices.into) continue;
    campaign.name = uniqueName(campaign.name, takenNames);
    takenNames.push(campaign.name);
  }
  valueOrThrow(await commitImport(result.campaigns, Date.now()));
  return previewOf(files, batches, result, stored, true);
}

const api = {
  take(givenFiles: GivenFile[]): void {
    inputFiles = givenFiles.map(({ file, folder }) => {
      const input = inputFile(file.name, file, folder);
      const read = async (from: number, to: number): Promise<Uint8Array> => {
        const bytes = await input.read(from, to);
        onRead(bytes.length);
        return bytes;
      };
      return { ...input, read };
    });
  },

  preview: (choices: ImportChoices): Promise<Outcome<ImportPreview>> =>
    catchProblem(async () => {
      const { files, batches, stored } = await prepare(choices);
      const destination: Destination = {
        stored,
        readingsOf: storedReadings,
        identify: newIdentity,
        store: null,
      };
      const result = await runImport(files, batches, choices, destination);
      return previewOf(files, batches, result, stored, false);
    }),

  run(
    choices: ImportChoices,
    reportProgress: (bytesRead: number) => void,
  ): Promise<Outcome<ImportPreview>> {
    let bytesRead = 0;
    let reportedAtMs = 0;
    onRead = (byteCount) => {
      bytesRead += byteCount;
      if (performance.now() - reportedAtMs < PROGRESS_INTERVAL_MS) return;
      reportedAtMs = performance.now();
      reportProgress(bytesRead);
    };
    return withImportLock(() => catchProblem(() => importAndCommit(choices)).finally(sweepStaged));
  },
};

export type ImportApi = typeof api;
expose(api);
announceAlive();
