// One import, from the preview to the commit. The page cancels it by ending this worker.
import { expose } from 'comlink';
import type { Outcome } from '../core/common/outcome';
import type { ReportProgress } from '../core/common/progress';
import { uniqueName } from '../core/common/text';
import type { LinePattern } from '../core/field/protocols/text/pattern';
import { type InputFile, catchProblem, inputFile, valueOrThrow } from '../core/files/file';
import type { Destination, ReadingsStore } from '../core/files/import/assemble/campaign-assembler';
import type { ImportChoices } from '../core/files/import/choices';
import { ledgerOf } from '../core/files/import/ledger-of';
import { type OpenFiles, openFiles } from '../core/files/import/open-files';
import { runImport } from '../core/files/import/run-import';
import type { Preview } from '../core/files/import/views';
import { sum } from '../core/maths/statistics';
import { loadAllCampaigns } from '../storage/campaigns';
import { newIdentity } from '../storage/identity';
import { commitImport, createChunkStager, sweepStaged, withImportLock } from '../storage/imports';
import { readingsOf, retally } from '../storage/recordings';
import { announceAlive } from './alive';

export interface GivenFile {
  file: File;
  /** Its folders, from the one that was given down. */
  folder: string;
}

const PROGRESS_INTERVAL_MS = 100;

let opened: Promise<Outcome<OpenFiles>>;
/** Opening reads every byte, to recognise a file that was imported before, and importing does again. */
let bytesRead = 0;

function throttled(report: ReportProgress): ReportProgress {
  let reportedAtMs = 0;
  return (share) => {
    if (performance.now() - reportedAtMs < PROGRESS_INTERVAL_MS) return;
    reportedAtMs = performance.now();
    report(Math.min(1, share));
  };
}

function withProgress(given: GivenFile[], report: ReportProgress): InputFile[] {
  const totalBytes = sum(given.map(({ file }) => file.size));
  return given.map(({ file, folder }): InputFile => {
    const input = inputFile(file.name, file, folder);
    const read = async (from: number, to: number): Promise<Uint8Array> => {
      const bytes = await input.read(from, to);
      bytesRead += bytes.length;
      report(bytesRead / (totalBytes || 1));
      return bytes;
    };
    return { ...input, read };
  });
}

async function destinationWith(
  store: Destination['store'],
  readsOnlySamples: boolean,
): Promise<Destination> {
  return {
    stored: valueOrThrow(await loadAllCampaigns()),
    readingsOf: async (id, recordings) => valueOrThrow(await readingsOf(id, recordings)),
    identify: newIdentity,
    store,
    readsOnlySamples,
  };
}

function databaseStore(): ReadingsStore {
  const stageChunks = createChunkStager();
  return {
    async put(campaignId, chunks) {
      valueOrThrow(await stageChunks(campaignId, chunks));
    },
    retally: async (campaignId, recordings) => valueOrThrow(await retally(campaignId, recordings)),
  };
}

async function importAndCommit(choices: ImportChoices): Promise<Preview> {
  const files = valueOrThrow(await opened);
  const destination = await destinationWith(databaseStore(), false);
  bytesRead = 0;
  const { preview, campaigns } = await runImport(files, choices, destination);
  // The whole files may raise a question that their first parts did not. The dialog then asks it.
  if (preview.obstacle) return preview;
  const ledger = ledgerOf(preview, choices.recipe, Date.now());
  const takenNames = destination.stored.map(({ campaign }) => campaign.name);
  for (const { campaign, isRestored } of campaigns) {
    if (!isRestored && ledger.tables.length > 0) campaign.ledgers = [...campaign.ledgers, ledger];
    if (campaign.id === choices.into) continue;
    campaign.name = uniqueName(campaign.name, takenNames);
    takenNames.push(campaign.name);
  }
  valueOrThrow(await commitImport(campaigns, Date.now()));
  return preview;
}

const api = {
  /** It is called first, and once. The other calls report it if it fails. */
  open(files: GivenFile[], patterns: LinePattern[], onprogress: ReportProgress): void {
    opened = catchProblem(() => openFiles(withProgress(files, throttled(onprogress)), patterns));
  },

  preview: (choices: ImportChoices, depth: 'samples' | 'whole'): Promise<Outcome<Preview>> =>
    catchProblem(async () => {
      const files = valueOrThrow(await opened);
      const destination = await destinationWith(null, depth === 'samples');
      return (await runImport(files, choices, destination)).preview;
    }),

  run: (choices: ImportChoices): Promise<Outcome<Preview>> =>
    withImportLock(() => catchProblem(() => importAndCommit(choices)).finally(sweepStaged)),
};

export type ImportApi = typeof api;
expose(api);
announceAlive();
