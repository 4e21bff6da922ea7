import { expose } from 'comlink';
import { type CampaignData, type StoredCampaign, sourceOf } from '../core/campaign/recording';
import { readingCount } from '../core/campaign/tally';
import type { Outcome } from '../core/common/outcome';
import { writeArchive } from '../core/files/archive/archive';
import { EXAMPLES } from '../core/files/examples';
import { exportTable } from '../core/files/export/export-tables';
import { catchProblem, inputFile } from '../core/files/file';
import { importFiles } from '../core/files/import/import-files';
import { withEstimates } from '../core/files/import/read-estimates';
import { Backup } from '../storage/backup';
import { type ExportRequest, storedSource } from '../storage/campaign-source';
import { addCampaigns, duplicateCampaign } from '../storage/campaigns';
import { newIdentity } from '../storage/identity';
import { rescueCampaign } from '../storage/rescue';
import type { UnsavedTake } from '../storage/take-saver';
import { announceAlive } from './alive';

const ARCHIVE_TYPE = 'application/x-baliza';
/** Each Blob costs a round trip to the browser, so it is given at least this much. */
const MIN_BLOB_LENGTH = 1 << 17;

/** The browser can keep a Blob on disk, so each piece leaves memory as soon as it is made. */
async function blobOf(
  pieces: Iterable<string> | AsyncIterable<string | Uint8Array>,
  type: string,
): Promise<Blob> {
  const blobs: Blob[] = [];
  let pending: BlobPart[] = [];
  let pendingLength = 0;
  for await (const piece of pieces) {
    pending.push(piece as BlobPart);
    pendingLength += piece.length;
    if (pendingLength >= MIN_BLOB_LENGTH) {
      blobs.push(new Blob(pending));
      pending = [];
      pendingLength = 0;
    }
  }
  return new Blob([...blobs, ...pending], { type });
}

const api = {
  readEstimates: (stored: StoredCampaign, files: File[]): ReturnType<typeof withEstimates> =>
    withEstimates(
      stored,
      files.map((file) => inputFile(file.name, file)),
    ),

  duplicateCampaign,

  async importExample(
    exampleId: string,
    id: string,
    name: string,
    files: File[],
  ): Promise<Outcome<unknown>> {
    const { complete } = EXAMPLES.find((example) => example.id === exampleId)!;
    const inputs = files.map((file) => inputFile(file.name, file));
    const imported = await importFiles(inputs, newIdentity);
    if (!imported.ok) return imported;
    const [data] = imported.value.campaigns as [CampaignData];
    const campaign = { ...complete(data.campaign), id, name };
    return addCampaigns([{ ...data, campaign }]);
  },

  exportBackup: (
    ids: string[],
  ): Promise<Outcome<{ blob: Blob } & Pick<Backup, 'exported' | 'damagedNames'>>> =>
    catchProblem(async () => {
      const backup = new Backup();
      const blob = await blobOf(backup.write(ids), 'application/zip');
      return { blob, exported: backup.exported, damagedNames: backup.damagedNames };
    }),

  async rescue(
    id: string,
    inMemory: StoredCampaign | null,
    unsaved: UnsavedTake | null,
  ): Promise<{ blob: Blob; name: string; readings: number; lost: number }> {
    const { data, lost } = await rescueCampaign(id, inMemory, unsaved);
    return {
      blob: await blobOf(writeArchive(sourceOf(data)), ARCHIVE_TYPE),
      name: data.campaign.name,
      readings: readingCount(data.recordings),
      lost,
    };
  },

  exportArchive: (request: ExportRequest): Promise<Outcome<Blob>> =>
    catchProblem(() => blobOf(writeArchive(storedSource(request)), ARCHIVE_TYPE)),

  exportTable: (request: ExportRequest, name: string): Promise<Outcome<Blob>> =>
    catchProblem(() => blobOf(exportTable(storedSource(request), name).text(), 'text/csv')),
};

export type FilesApi = typeof api;
expose(api);
announceAlive();
