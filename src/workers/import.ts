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
import type { ImportChoices } from '../core/files/import/choices';
import { type OpenFiles, openFiles } from '../core/files/import/open-files';
import { type ImportPreview, previewOf } from '../core/files/import/preview';
import { runImport } from '../core/files/import/run-import';
import { loadAllCampaigns } from '../storage/campaigns';
import { newIdentity } from '../storage/identity';
import { commitImport, createChunkStager, sweepStaged, withImportLock } from '../storage/imports';
import { announceAlive } from './alive';

export interface GivenFile {
  file: File;
  folder: string;
}

const REPORT_MS = 100;

let files: InputFile[] = [];
let opened:
  { patterns: string; files: OpenFiles; plan(choices: ImportChoices): Batch[] } | undefined;
let onRead: (bytes: number) => void = () => {};

async function prepare(choices: ImportChoices): Promise<[OpenFiles, Batch[], StoredCampaign[]]> {
  const patterns = JSON.stringify(choices.patterns);
  if (opened?.patterns !== patterns) {
    const fresh = await openFiles(files, choices);
    opened = { patterns, files: fresh, plan: batchPlanner(fresh.sources) };
  }
  return [opened.files, opened.plan(choices), valueOrThrow(await loadAllCampaigns())];
}

async function store(choices: ImportChoices): Promise<ImportPreview> {
  const [given, batches, stored] = await prepare(choices);
  const stage = createChunkStager();
  const result = await runImport(given, batches, choices, {
    stored,
    identify: newIdentity,
    put: async (campaignId, chunks) => void valueOrThrow(await stage(campaignId, chunks)),
  });
  if (result.obstacle) throw new ProblemError(result.obstacle.kind, result.obstacle.message);
  const names = stored.map(({ campaign }) => campaign.name);
  for (const { campaign } of result.campaigns.filter((each) => each.campaign.id !== choices.into)) {
    names.push((campaign.name = uniqueName(campaign.name, names)));
  }
  valueOrThrow(await commitImport(result.campaigns, Date.now()));
  return previewOf(given, batches, result, stored, true);
}

const api = {
  take(given: GivenFile[]): void {
    files = given.map(({ file, folder }) => {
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
      const [given, batches, stored] = await prepare(choices);
      const to = { stored, identify: newIdentity, put: null };
      return previewOf(given, batches, await runImport(given, batches, choices, to), stored, false);
    }),

  run(
    choices: ImportChoices,
    report: (bytesRead: number) => void,
  ): Promise<Outcome<ImportPreview>> {
    let [total, reportedMs] = [0, 0];
    onRead = (bytes) => {
      total += bytes;
      if (performance.now() - reportedMs < REPORT_MS) return;
      reportedMs = performance.now();
      report(total);
    };
    return withImportLock(() => catchProblem(() => store(choices)).finally(sweepStaged));
  },
};

export type ImportApi = typeof api;
expose(api);
announceAlive();
